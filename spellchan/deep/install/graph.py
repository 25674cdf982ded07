"""Building an ONNX graph whose products are of 8-bit integers.

A transformer has a few huge activations, which 8 bits would round the rest away for. So the input of a product may
first be turned by a fixed rotation, which spreads them out and which the matrix turns back (Ashkboos et al. 2024).
"""

from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import onnx
from onnx import TensorProto, helper, numpy_helper

from spellchan.arrays import Floats, Ints
from spellchan.deep.folder import EMBEDDINGS, GRAPH, PROBE, SCALES, WEIGHTS

RUNTIME, INT32, INT64 = "com.microsoft", TensorProto.INT32, TensorProto.INT64
_BLOCK = 32  # activations that are rotated together


class Codes(NamedTuple):
    """Activations in 8 bits. Each token has a scale of its own, so that its result does not depend on its batch."""

    codes: str
    scales: str
    is_turned: bool


class Graph:
    """Each method adds nodes, and returns the name of their result. A matrix is [outputs, inputs]."""

    def __init__(self) -> None:
        self._nodes: list[onnx.NodeProto] = []
        self._constants: list[TensorProto] = []
        self._zero = self.constant(np.array(128, np.uint8))
        self._turn, self._one = self.constant(_rotation()), self.constant(np.float32(1))
        self._step, self._tiny = self.constant(np.float32(1 / 127)), self.constant(np.float32(1e-12))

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

    def split(self, value: str, *sizes: int) -> list[str]:
        names = [f"n{len(self._nodes)}.{part}" for part in range(len(sizes))]
        self._nodes.append(helper.make_node("Split", [value, self.constant(np.array(sizes, np.int64))], names, axis=1))
        return names

    def quantised(self, value: str, turned_width: int | None = None) -> Codes:
        """It is turned if its width is given."""
        if turned_width:
            value = self.reshaped(self.node("MatMul", self.reshaped(value, -1, _BLOCK), self._turn), -1, turned_width)
        largest = self.node("ReduceMax", self.node("Abs", value), axes=[-1])
        scales = self.node("Mul", self.node("Add", largest, self._tiny), self._step)
        by_token = self.reshaped(scales, -1)
        zeros = self.node("Expand", self._zero, self.node("Shape", by_token))
        return Codes(self.node("QuantizeLinear", value, by_token, zeros, axis=0), scales, bool(turned_width))

    def product(self, value: Codes, matrix: Floats) -> str:
        if value.is_turned:
            matrix = (matrix.reshape(-1, _BLOCK) @ _rotation()).reshape(matrix.shape)
        weights, scales = _quantised(matrix)
        constants = self.constant(np.ascontiguousarray(weights.T)), self._one, self.constant(scales), self._zero
        sums = self.node("MatMulIntegerToFloat", value.codes, *constants, domain=RUNTIME)
        return self.node("Mul", sums, value.scales)

    def save(
        self, folder: Path, table: Floats, inputs: list[onnx.ValueInfoProto], outputs: list[onnx.ValueInfoProto]
    ) -> None:
        """With the `table` of embeddings. Every graph takes `embedded` and `asked`, and gives `logits`."""
        inputs = [described("embedded", "all tokens", table.shape[1]), described("asked", "rows", kind=INT64), *inputs]
        outputs = [described("logits", "rows", "vocabulary"), *outputs]
        model = _model_of(helper.make_graph(self._nodes, folder.name, inputs, outputs, self._constants))
        onnx.save(model, folder / GRAPH, save_as_external_data=True, location=WEIGHTS)
        onnx.save(_probe(), folder / PROBE)
        codes, scales = _quantised(table)
        np.save(folder / EMBEDDINGS, codes)
        np.save(folder / SCALES, scales)


def described(name: str, *shape: int | str, kind: int = TensorProto.FLOAT) -> onnx.ValueInfoProto:
    return helper.make_tensor_value_info(name, kind, shape)


def centred(table: Floats) -> Floats:
    """What all logits share changes no probability, and would use up the bits."""
    rest: Floats = table - table.mean(axis=0)
    return rest


def _probe() -> onnx.ModelProto:
    """One product of the same kind, by which to tell whether a processor gets it right."""
    kinds = {"codes": TensorProto.UINT8, "weights": TensorProto.INT8, "sums": TensorProto.INT32}
    *inputs, output = (described(name, "rows", "columns", kind=kind) for name, kind in kinds.items())
    product = helper.make_node("MatMulInteger", ["codes", "weights"], ["sums"])
    return _model_of(helper.make_graph([product], "probe", inputs, [output]))


def _model_of(graph: onnx.GraphProto) -> onnx.ModelProto:
    versions = [helper.make_opsetid("", 17), helper.make_opsetid(RUNTIME, 1)]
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
