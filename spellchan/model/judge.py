"""The small fitted networks that weigh the evidence about a candidate."""

from collections.abc import Sequence

import numpy as np

from spellchan.arrays import Columns, Floats, product, record

_BATCH = 512  # rows, whose layers fit the processor's cache


@record
class Judge:
    features: Sequence[str]  # the names of its inputs, so that later releases may add others
    weights: list[Floats]  # one matrix for each layer
    biases: list[Floats]

    def log_odds(self, features: Columns) -> Floats:
        """For each candidate, against keeping the typed word."""
        table = np.array([features[name] for name in self.features], np.float32).T
        return np.concatenate([self._forward(table[row : row + _BATCH]) for row in range(0, len(table) or 1, _BATCH)])

    def _forward(self, values: Floats) -> Floats:
        for weights, biases in zip(self.weights[:-1], self.biases, strict=False):
            values = product(values, weights)
            values += biases
            np.maximum(values, np.zeros(len(biases), np.float32), out=values)  # far quicker than against a plain 0
        log_odds: Floats = (values @ self.weights[-1] + self.biases[-1])[:, 0]
        return log_odds


@record
class Weigher:
    network: Judge  # what a document's evidence adds to the judge's log odds
    rates: Floats  # the errors for each word that those odds assume: in real words, and in unknown ones
    needs_damping: bool = True  # those of formats 2 and 3 do
