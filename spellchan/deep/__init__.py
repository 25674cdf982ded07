"""SmolLM2, a pretrained language model, on ONNX Runtime. It only ever scores text that we give it.

Only `installed` and `layout` can be imported without the `deep` extra.
"""
