"""From its GGUF file to an ONNX graph."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import gguf
import numpy as np

from spellchan.arrays import Floats
from spellchan.deep.folder import TOKENS
from spellchan.deep.install.graph import INT64, RUNTIME, Codes, Graph, centred, described
from spellchan.deep.smollm2.layout import CACHED, HEAD_SIZE, KEY_HEADS, LAYERS
from spellchan.deep.tokens import write_tokens

_HEADS, _WIDTH, _INNER_WIDTH = 9, 576, 1536
_GROUP = _HEADS // KEY_HEADS  # query heads that share a key head


def convert(source: Path, folder: Path) -> Iterator[float]:
    """It yields the share that it has done."""
    file = gguf.GGUFReader(source)
    tensors = {tensor.name: tensor for tensor in file.tensors}

    def weights(*names: str) -> Floats:
        tensor = tensors[".".join([*names, "weight"])]
        return np.array(gguf.dequantize(tensor.data, tensor.tensor_type), np.float32)

    graph, stream = Graph(), "embedded"
    graph.node("Tile", "mask", graph.constant(np.array([1, 1, _GROUP, 1])), name="masks")
    sizes = graph.node("Shape", "positions"), graph.constant(np.array([-1, HEAD_SIZE]))
    graph.node("Concat", *sizes, axis=0, name="shape of heads")
    for layer in range(LAYERS):
        stream = _layer(graph, stream, layer, partial(weights, "blk", str(layer)))
        yield layer / LAYERS
    table, asked = weights("token_embd"), graph.node("Gather", stream, "asked")
    logits = graph.product(_normalised(graph, asked, weights("output_norm")), centred(table))
    graph.node("Identity", logits, name="logits")
    inputs = [
        described("positions", "texts", "tokens", kind=INT64),
        described("mask", "texts", 1, "tokens", "seen"),
        *(described(name, "longest", HEAD_SIZE // 2) for name in ("cosines", "sines")),
        *(described(f"earlier {name}", "texts", KEY_HEADS, "earlier", HEAD_SIZE) for name in CACHED),
    ]
    graph.save(folder, table, inputs, [described(name, "texts", KEY_HEADS, "seen", HEAD_SIZE) for name in CACHED])
    write_tokens(file.fields["tokenizer.ggml.tokens"].contents(), folder / TOKENS)


def _layer(graph: Graph, stream: str, layer: int, weights: Callable[[str], Floats]) -> str:
    """The stream is [every token of every text, _WIDTH]."""
    projections = np.vstack([weights("attn_q") / HEAD_SIZE**0.5, weights("attn_k"), weights("attn_v")])
    attended = _attention(graph, graph.product(_normalised(graph, stream, weights("attn_norm")), projections), layer)
    stream = graph.node("Add", stream, graph.product(graph.quantised(attended, _WIDTH), weights("attn_output")))

    codes = _normalised(graph, stream, weights("ffn_norm"))
    gate, up = (graph.product(codes, weights(name)) for name in ("ffn_gate", "ffn_up"))
    inner = graph.node("Mul", graph.node("QuickGelu", gate, alpha=1.0, domain=RUNTIME), up)
    return graph.node("Add", stream, graph.product(graph.quantised(inner, _INNER_WIDTH), weights("ffn_down")))


def _normalised(graph: Graph, value: str, weights: Floats) -> Codes:
    normalised = graph.node("SimplifiedLayerNormalization", value, graph.constant(weights), epsilon=1e-5, axis=-1)
    return graph.quantised(normalised, _WIDTH)


def _attention(graph: Graph, projected: str, layer: int) -> str:
    """From each token's queries, keys and values, side by side."""
    heads = graph.node("Transpose", graph.node("Reshape", projected, "shape of heads"), perm=[0, 2, 1, 3])
    to_place, values = graph.split(heads, _HEADS + KEY_HEADS, KEY_HEADS)
    placed = graph.node("RotaryEmbedding", to_place, "positions", "cosines", "sines", interleaved=1, domain=RUNTIME)
    queries, keys = graph.split(placed, _HEADS, KEY_HEADS)
    keys = graph.node("Concat", f"earlier keys {layer}", keys, axis=2, name=f"keys {layer}")
    values = graph.node("Concat", f"earlier values {layer}", values, axis=2, name=f"values {layer}")

    grouped = graph.reshaped(queries, 0, KEY_HEADS, -1, HEAD_SIZE)  # a key head's queries, one after another
    scores = graph.node("Add", graph.node("FusedMatMul", grouped, keys, transB=1, domain=RUNTIME), "masks")
    mixed = graph.node("MatMul", graph.node("Softmax", scores, axis=-1), values)
    by_token = graph.node("Transpose", graph.reshaped(mixed, 0, _HEADS, -1, HEAD_SIZE), perm=[0, 2, 1, 3])
    return graph.reshaped(by_token, -1, _WIDTH)
