"""From its makers' files to an ONNX graph."""

import json
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np
from safetensors import safe_open

from spellchan.arrays import Floats
from spellchan.deep.folder import TOKENS
from spellchan.deep.install.graph import INT32, RUNTIME, Codes, Graph, centred, described
from spellchan.deep.roberta.layout import LONGEST
from spellchan.deep.roberta.source import MERGES, TENSORS, VOCABULARY
from spellchan.deep.tokens import write_tokens

_LAYERS, _HEADS, _WIDTH = 12, 12, 768
_FIRST_POSITION = 2


class _Encoder(Graph):
    """The stream is [every token of every text, _WIDTH]. Its huge activations come out of each normalisation."""

    def __init__(self, tensor: Callable[[str], Floats]) -> None:
        super().__init__()
        self._tensor = tensor
        self._shape = self.node("Concat", self.node("Shape", "present"), self.constant(np.array([_WIDTH])), axis=0)

    def placed(self, embedded: str) -> str:
        positions = self._tensor("roberta.embeddings.position_embeddings.weight")[_FIRST_POSITION:][:LONGEST]
        positions = positions + self._tensor("roberta.embeddings.token_type_embeddings.weight")
        stream = self.node("Add", embedded, self.node("Gather", self.constant(positions), "positions"))
        return self._normalised(stream, "roberta.embeddings.LayerNorm")

    def layer(self, stream: str, number: int) -> str:
        name, codes = f"roberta.encoder.layer.{number}", self.quantised(stream, _WIDTH)
        parts = (self._dense(codes, f"{name}.attention.self.{part}") for part in ("query", "key", "value"))
        by_text = [self.node("Reshape", part, self._shape) for part in parts]
        attended = self.node("MultiHeadAttention", *by_text, "", "present", num_heads=_HEADS, domain=RUNTIME)
        attended = self.reshaped(attended, -1, _WIDTH)
        if number == _LAYERS - 1:  # from here on, only the masks matter
            attended, stream = self.node("Gather", attended, "asked"), self.node("Gather", stream, "asked")
        stream = self._added(stream, attended, f"{name}.attention.output")
        return self._added(stream, self._activated(stream, f"{name}.intermediate.dense"), f"{name}.output")

    def logits(self, stream: str, table: Floats, biases: Floats) -> None:
        head = self._normalised(self._activated(stream, "lm_head.dense"), "lm_head.layer_norm")
        scores = self.product(self.quantised(head, _WIDTH), centred(table))
        self.node("Add", scores, self.constant(biases), name="logits")

    def _added(self, stream: str, value: str, name: str) -> str:
        total = self.node("Add", stream, self._dense(self.quantised(value), f"{name}.dense"))
        return self._normalised(total, f"{name}.LayerNorm")

    def _dense(self, value: Codes, name: str) -> str:
        return self.node("Add", self.product(value, self._tensor(f"{name}.weight")), self._constant(f"{name}.bias"))

    def _activated(self, stream: str, name: str) -> str:
        product = self.product(self.quantised(stream, _WIDTH), self._tensor(f"{name}.weight"))
        return self.node("BiasGelu", product, self._constant(f"{name}.bias"), domain=RUNTIME)

    def _normalised(self, value: str, name: str) -> str:
        parameters = self._constant(f"{name}.weight"), self._constant(f"{name}.bias")
        return self.node("LayerNormalization", value, *parameters, epsilon=1e-5, axis=-1)

    def _constant(self, name: str) -> str:
        return self.constant(self._tensor(name))


def convert(source: Path, folder: Path) -> Iterator[float]:
    """It yields the share that it has done."""
    ids = json.loads((source / VOCABULARY.name).read_bytes())
    merges = (source / MERGES.name).read_text(encoding="utf-8").splitlines()[1:]
    tokens = [*(token for token in ids if len(token) == 1), *(merge.replace(" ", "") for merge in merges)]
    write_tokens(tokens, folder / TOKENS)
    order = [ids[token] for token in [*tokens, "<s>", "</s>", "<mask>"]]

    with safe_open(source / TENSORS.name, "np") as file:
        graph = _Encoder(file.get_tensor)
        stream = graph.placed("embedded")
        for number in range(_LAYERS):
            stream = graph.layer(stream, number)
            yield number / _LAYERS
        table = file.get_tensor("roberta.embeddings.word_embeddings.weight")[order]
        graph.logits(stream, table, file.get_tensor("lm_head.bias")[order])
    inputs = [described("present", "texts", "tokens", kind=INT32), described("positions", "all tokens", kind=INT32)]
    graph.save(folder, table, inputs, [])
