"""Perplexity and sampling, for any language model."""

from collections.abc import Iterator

import numpy as np

from spellchan.arrays import Floats, Ints
from spellchan.lm.base import BOUNDARY, IMPOSSIBLE, LanguageModel, windows


def token_log_probs(model: LanguageModel, tokens: Ints) -> Floats:
    """For every token but the first boundary: a sentence's end counts as a token, and its start does not."""
    scores = model.score(windows(tokens, model.order)[1:]).astype(np.float64)
    return np.where(scores < IMPOSSIBLE / 2, -np.inf, scores)


def perplexity(log_probs: Floats) -> float:
    return float(np.exp(-log_probs.mean()))


def sample(model: LanguageModel, random: np.random.Generator, banned: Ints, longest: int) -> Iterator[int]:
    """One sentence's tokens."""
    history = [BOUNDARY]
    while len(history) <= longest:
        weights = model.distribution(np.array(history)).astype(np.float64)
        weights[banned] = 0
        if not weights.any() or (token := int(random.choice(len(weights), p=weights / weights.sum()))) == BOUNDARY:
            return
        history.append(token)
        yield token
