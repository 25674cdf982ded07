"""Pretrained language models, on ONNX Runtime. They only ever score text that we give them.

`interface` has what correction and prediction ask, and each model has a folder. `install` gets and converts them.
The modules that convert or run a model need the `deep` extra, and are imported late.
"""
