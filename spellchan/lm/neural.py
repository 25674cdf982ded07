"""A language model made of a feed-forward network."""

from functools import cached_property

import numpy as np

from spellchan.arrays import Floats, Ints, record
from spellchan.lm.base import BOUNDARY
from spellchan.lm.network import Network

_BATCH = 256


@record
class NeuralModel:
    network: Network

    @property
    def order(self) -> int:
        return self.network.places + 1

    def score(self, ngrams: Ints) -> Floats:
        # The softmax is the cost, so it is taken once for each distinct history.
        contexts, which = np.unique(contexts_of(ngrams[:, :-1], self.network.places), axis=0, return_inverse=True)
        expectations, log_totals = self.network.expect(contexts), np.zeros(len(contexts), np.float32)
        for start in range(0, len(contexts), _BATCH):
            logits = self._logits(expectations[start : start + _BATCH])
            highest = logits.max(axis=1)
            logits -= highest[:, None]
            log_totals[start : start + _BATCH] = highest + np.log(np.exp(logits, out=logits).sum(axis=1))
        which = which.reshape(-1)
        scores: Floats = self.network.logits(expectations[which], ngrams[:, -1]) - log_totals[which]
        return scores

    def distribution(self, history: Ints) -> Floats:
        logits = self._logits(self.network.expect(contexts_of(history[None], self.network.places)))[0]
        odds = np.exp(logits - logits.max())
        probabilities: Floats = odds / odds.sum()
        return probabilities

    def _logits(self, expectations: Floats) -> Floats:
        logits: Floats = expectations @ self._outputs.T
        logits += self.network.output_biases
        return logits

    @cached_property
    def _outputs(self) -> Floats:
        return self.network.outputs[:]


def contexts_of(histories: Ints, places: int) -> Ints:
    """[rows, places]: the last tokens of each history, and boundaries where its sentence had not begun."""
    padded = np.pad(histories, ((0, 0), (places, 0)), constant_values=BOUNDARY)[:, -places:]
    return np.where(np.logical_or.accumulate(padded[:, ::-1] == BOUNDARY, axis=1)[:, ::-1], BOUNDARY, padded)
