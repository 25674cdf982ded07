"""From a Llama-like model in a GGUF file to an ONNX graph whose products are of 8-bit integers.

Such a model has a few huge activations, which 8 bits would round the rest away for. So the input of each product is
first turned by a fixed rotation, which spreads them out and which the matrix turns back (Ashkboos et al. 2024).
"""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import gguf
import numpy as np
import onnx
from onnx import TensorProto, helper, numpy_helper

from spellchan.arrays import Floats, Ints
from spellchan.deep.layout import EMBEDDINGS, GRAPH, HEAD_SIZE, KEY_HEADS, LAYERS, PROBE, SCALES, TOKENS, WEIGHTS
from spellchan.deep.tokens import write_tokens

_HEADS, _WIDTH = 9, 576
_GROUP = _HEADS // KEY_HEADS  # query heads that share a key head
_BLOCK = 32  # activations that are rotated together
_RUNTIME = "com.microsoft"


def convert(source: Path, folder: Path, step_done: Callable[[], object] = lambda: None) -> None:
    """`step_done` is called LAYERS + 1 times."""
    file = gguf.GGUFReader(source)
    tensors = {tensor.name: tensor for tensor in file.tensors}

    def weights(*names: str) -> Floats:
        tensor = tensors[".".join([*names, "weight"])]
        return np.array(gguf.dequantize(tensor.data, tensor.tensor_type), np.float32)

    graph, stream = _Graph(), "embedded"
    for layer in range(LAYERS):
        stream = _layer(graph, stream, layer, partial(weights, "blk", str(layer)))
        step_done()
    table = weights("token_embd")
    centred = table - table.mean(axis=0)  # what all logits share changes no probability, and would use up the bits
    asked = graph.node("Gather", stream, "asked")
    graph.node("Identity", graph.product(graph.normalised(asked, weights("output_norm")), centred), name="logits")
    codes, scales = _quantised(table)
    np.save(folder / EMBEDDINGS, codes)
    np.save(folder / SCALES, scales)
    onnx.save(graph.model(), folder / GRAPH, save_as_external_data=True, location=WEIGHTS)
    onnx.save(_probe(), folder / PROBE)
    write_tokens(file.fields["tokenizer.ggml.tokens"].contents(), folder / TOKENS)
    step_done()


def _layer(graph: "_Graph", stream: str, layer: int, weights: Callable[[str], Floats]) -> str:
    """The stream is [every token of every text, _WIDTH], and each matrix [outputs, inputs]."""
    projections = np.vstack([weights("attn_q") / HEAD_SIZE**0.5, weights("attn_k"), weights("attn_v")])
    attended = _attention(graph, graph.product(graph.normalised(stream, weights("attn_norm")), projections), layer)
    stream = graph.node("Add", stream, graph.product(attended, weights("attn_output")))

    codes, scales = graph.quantised(graph.normalised(stream, weights("ffn_norm")), _WIDTH)
    gate, up = (graph.integer_product(codes, weights(name)) for name in ("ffn_gate", "ffn_up"))
    opened = graph.node("QuickGelu", graph.node("Mul", gate, scales), alpha=1.0, domain=_RUNTIME)
    # The scale of `up` waits until the rows are narrow again.
    return graph.node("Add", stream, graph.product(graph.node("Mul", opened, up), weights("ffn_down"), scales))


def _attention(graph: "_Graph", projected: str, layer: int) -> str:
    """From each token's queries, keys and values, side by side."""
    heads = graph.node("Transpose", graph.node("Reshape", projected, "shape of heads"), perm=[0, 2, 1, 3])
    to_place, values = graph.split(heads, _HEADS + KEY_HEADS, KEY_HEADS)
    placed = graph.node("RotaryEmbedding", to_place, "positions", "cosines", "sines", interleaved=1, domain=_RUNTIME)
    queries, keys = graph.split(placed, _HEADS, KEY_HEADS)
    keys = graph.node("Concat", f"earlier keys {layer}", keys, axis=2, name=f"keys {layer}")
    values = graph.node("Concat", f"earlier values {layer}", values, axis=2, name=f"values {layer}")

    grouped = graph.reshaped(queries, 0, KEY_HEADS, -1, HEAD_SIZE)  # a key head's queries, one after another
    scores = graph.node("Add", graph.node("FusedMatMul", grouped, keys, transB=1, domain=_RUNTIME), "masks")
    mixed = graph.node("MatMul", graph.node("Softmax", scores, axis=-1), values)
    by_token = graph.node("Transpose", graph.reshaped(mixed, 0, _HEADS, -1, HEAD_SIZE), perm=[0, 2, 1, 3])
    return graph.reshaped(by_token, -1, _WIDTH)


class _Graph:
    """Each method adds nodes, and returns the name of their result."""

    def __init__(self) -> None:
        self._nodes: list[onnx.NodeProto] = []
        self._constants: list[TensorProto] = []
        self._zero = self.constant(np.array(128, np.uint8))
        self._turn, self._one = self.constant(_rotation()), self.constant(np.float32(1))
        self._step, self._tiny = self.constant(np.float32(1 / 127)), self.constant(np.float32(1e-12))
        self.node("Tile", "mask", self.constant(np.array([1, 1, _GROUP, 1])), name="masks")
        sizes = self.node("Shape", "positions"), self.constant(np.array([-1, HEAD_SIZE]))
        self.node("Concat", *sizes, axis=0, name="shape of heads")

    def node(self, operator: str, *inputs: str, name: str = "", **attributes: Any) -> str:
        name = name or f"n{len(self._nodes)}"
        self._nodes.append(helper.make_node(operator, inputs, [name], **attributes))
        return name

    def constant(self, value: Any) -> str:
        self._constants.append(numpy_helper.from_array(np.asarray(value), f"c{len(self._constants)}"))
        return self._constants[-1].name

    def reshaped(self, value: str, *shape: int) -> str:
        """A size of 0 stays as it was."""
        return self.node("Reshape", value, self.constant(np.array(shape, np.int64)))

    def split(self, heads: str, *sizes: int) -> list[str]:
        names = [f"n{len(self._nodes)}.{part}" for part in range(len(sizes))]
        self._nodes.append(helper.make_node("Split", [heads, self.constant(np.array(sizes, np.int64))], names, axis=1))
        return names

    def normalised(self, value: str, weights: Floats) -> str:
        return self.node("SimplifiedLayerNormalization", value, self.constant(weights), epsilon=1e-5, axis=-1)

    def product(self, value: str, matrix: Floats, factors: str = "") -> str:
        """`factors` has one more for each token."""
        codes, scales = self.quantised(value, matrix.shape[1])
        return self.node("Mul", self.integer_product(codes, matrix), self.node("Mul", scales, factors or self._one))

    def quantised(self, value: str, width: int) -> tuple[str, str]:
        """Turned. Each token has a scale of its own, so that its result does not depend on the others in its batch."""
        turned = self.reshaped(self.node("MatMul", self.reshaped(value, -1, _BLOCK), self._turn), -1, width)
        largest = self.node("ReduceMax", self.node("Abs", turned), axes=[-1])
        scales = self.node("Mul", self.node("Add", largest, self._tiny), self._step)
        by_token = self.reshaped(scales, -1)
        zeros = self.node("Expand", self._zero, self.node("Shape", by_token))
        return self.node("QuantizeLinear", turned, by_token, zeros, axis=0), scales

    def integer_product(self, codes: str, matrix: Floats) -> str:
        weights, scales = _quantised((matrix.reshape(-1, _BLOCK) @ _rotation()).reshape(matrix.shape))
        inputs = codes, self.constant(np.ascontiguousarray(weights.T)), self._one, self.constant(scales), self._zero
        return self.node("MatMulIntegerToFloat", *inputs, domain=_RUNTIME)

    def model(self) -> onnx.ModelProto:
        def described(name: str, *shape: int | str, kind: int = TensorProto.FLOAT) -> onnx.ValueInfoProto:
            return helper.make_tensor_value_info(name, kind, shape)

        cached = [f"{kind} {layer}" for layer in range(LAYERS) for kind in ("keys", "values")]
        inputs = [
            described("embedded", "all tokens", _WIDTH),
            described("positions", "texts", "tokens", kind=TensorProto.INT64),
            described("mask", "texts", 1, "tokens", "seen"),
            described("asked", "rows", kind=TensorProto.INT64),
            *(described(name, "longest", HEAD_SIZE // 2) for name in ("cosines", "sines")),
            *(described(f"earlier {name}", "texts", KEY_HEADS, "earlier", HEAD_SIZE) for name in cached),
        ]
        outputs = [described("logits", "rows", "vocabulary")]
        outputs += [described(name, "texts", KEY_HEADS, "seen", HEAD_SIZE) for name in cached]
        graph = helper.make_graph(self._nodes, "smollm2", inputs, outputs, self._constants)
        return _model_of(graph)


def _probe() -> onnx.ModelProto:
    """One product of the same kind, by which to tell whether a processor gets it right."""
    kinds = {"codes": TensorProto.UINT8, "weights": TensorProto.INT8, "sums": TensorProto.INT32}
    *inputs, output = (helper.make_tensor_value_info(name, kind, ["rows", "columns"]) for name, kind in kinds.items())
    product = helper.make_node("MatMulInteger", ["codes", "weights"], ["sums"])
    return _model_of(helper.make_graph([product], "probe", inputs, [output]))


def _model_of(graph: onnx.GraphProto) -> onnx.ModelProto:
    versions = [helper.make_opsetid("", 17), helper.make_opsetid(_RUNTIME, 1)]
    return helper.make_model(graph, opset_imports=versions, ir_version=8)


def _rotation() -> Floats:
    """Hadamard's."""
    signs = np.bitwise_count(np.arange(_BLOCK) & np.arange(_BLOCK)[:, None]) % 2
    turn: Floats = (np.where(signs, -1, 1) / _BLOCK**0.5).astype(np.float32)
    return turn


def _quantised(matrix: Floats) -> tuple[Ints, Floats]:
    """With a scale for each row."""
    scales = (np.abs(matrix).max(axis=1) / 127).astype(np.float32)
    return np.round(matrix / scales[:, None]).astype(np.int8), scales
