"""A model over few tokens, made to serve many."""

import numpy as np

from spellchan.arrays import Floats, Ints, record
from spellchan.lm.base import LanguageModel


@record
class ClassModel:
    """P(token | history) = P(its class | the history's classes) P(token | its class)."""

    inner: LanguageModel
    classes: Ints  # [tokens]
    log_shares: Floats  # [tokens]

    @classmethod
    def of(cls, inner: LanguageModel, classes: Ints, weights: Floats) -> "ClassModel":
        """The tokens of a class share it in proportion to `weights`."""
        return cls(inner, classes, np.log(weights / np.bincount(classes, weights)[classes]).astype(np.float32))

    @property
    def order(self) -> int:
        return self.inner.order

    def score(self, ngrams: Ints) -> Floats:
        scores: Floats = self.inner.score(self.classes[ngrams]) + self.log_shares[ngrams[:, -1]]
        return scores

    def distribution(self, history: Ints) -> Floats:
        probabilities: Floats = self.inner.distribution(self.classes[history])[self.classes] * np.exp(self.log_shares)
        return probabilities
