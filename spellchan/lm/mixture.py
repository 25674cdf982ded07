"""Linear interpolation of language models."""

import numpy as np

from spellchan.arrays import Floats, Ints, record
from spellchan.lm.base import IMPOSSIBLE, LanguageModel
from spellchan.lm.building import tabulate
from spellchan.lm.ngrams import NgramModel


@record
class Mixture:
    models: list[LanguageModel]
    weights: Floats

    @property
    def order(self) -> int:
        return max(model.order for model in self.models)

    def score(self, ngrams: Ints) -> Floats:
        weighted = [
            model.score(ngrams) + np.log(weight) for model, weight in zip(self.models, self.weights, strict=True)
        ]
        scores: Floats = np.logaddexp.reduce(weighted).astype(np.float32)
        return scores

    def distribution(self, history: Ints) -> Floats:
        probabilities: Floats = self.weights.astype(np.float32) @ [model.distribution(history) for model in self.models]
        return probabilities


def fit_weights(log_probs: Floats, rounds: int = 50) -> Floats:
    """The weights, found by EM, that make held-out tokens likeliest. `log_probs` is [models, tokens]."""
    probabilities = np.exp(log_probs.astype(np.float64) - log_probs.max(axis=0))
    weights = np.full(len(log_probs), 1 / len(log_probs))
    for _ in range(rounds):
        shares = weights[:, None] * probabilities
        weights = (shares / shares.sum(axis=0)).mean(axis=1)
    return weights


def merge(models: list[NgramModel], weights: Floats) -> NgramModel:
    """One back-off model that equals the weighted mean of `models` on every n-gram that any of them stores.

    A model has no say after a token that it does not know, where it could offer only unigrams.
    """
    knows = [model.levels[0].log_probs[:] > IMPOSSIBLE / 2 for model in models]

    def score(ngrams: Ints) -> Floats:
        total, say = np.zeros(len(ngrams)), np.zeros(len(ngrams))
        for model, weight, known in zip(models, weights, knows, strict=True):
            share = weight * (np.maximum(known[ngrams[:, -2]], 1e-9) if ngrams.shape[1] > 1 else 1)
            total += share * np.exp(model.score(ngrams).astype(np.float64))
            say += share
        mean: Floats = np.log(total / say)
        return mean

    orders = range(2, max(model.order for model in models) + 1)
    ngrams = [np.concatenate([model.ngrams(n) for model in models if model.order >= n]) for n in orders]
    return tabulate(score, models[0].size, ngrams)
