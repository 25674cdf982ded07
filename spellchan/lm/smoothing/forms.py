"""The ways to hand what is discounted from seen n-grams to unseen ones.

Each takes a pair of arrays for each order: the counts to use, and how much each gives up.
"""

from collections.abc import Iterable

import numpy as np

from spellchan.arrays import Floats, Ints, narrowed, offsets_of
from spellchan.lm.base import IMPOSSIBLE
from spellchan.lm.counts import Counts
from spellchan.lm.ngrams import Level, NgramModel

Discounted = Iterable[tuple[Ints, Floats]]


def interpolated(levels: list[Counts], discounted: Discounted) -> NgramModel:
    """All tokens share it, as the order below would have them."""
    lower = np.full(1, 1 / len(levels[0].tokens), np.float32)
    log_probs, backoffs = [], []
    for level, (counts, discounts) in zip(levels, discounted, strict=True):
        probabilities, reserved = _split(level, counts, discounts, len(lower))
        probabilities += reserved[level.parents] * lower[level.suffixes]
        lower = probabilities
        log_probs.append(_log(probabilities))
        backoffs.append(_log(reserved))
    return assembled(levels, log_probs, backoffs)


def backed_off(levels: list[Counts], discounted: Discounted, *, evenly: bool = False) -> NgramModel:
    """Only the unseen tokens share it: as the order below would have them, or `evenly`.

    For `evenly`, the lower orders are made uniform, except at a sentence's start, where they are the whole history.
    """
    size = len(levels[0].tokens)
    lower = np.full(1, 1 / size)
    log_probs, backoffs = [], []
    for level, (counts, discounts) in zip(levels, discounted, strict=True):
        kept, reserved = _split(level, counts, discounts, len(lower))
        below, seen = lower[level.suffixes], counts > 0
        unseen_mass = 1 - np.bincount(level.parents, below * seen, len(lower))
        # Where nothing is unseen, the seen tokens take it all back.
        is_full = np.bincount(level.parents, seen, len(lower)) == size
        scales = 1 / np.where(is_full, 1 - reserved, 1)
        weights = np.where(is_full, 1, reserved / np.maximum(unseen_mass, 1e-12))
        lower = np.where(seen, kept * scales[level.parents], weights[level.parents] * below)
        if evenly and level is not levels[-1]:
            lower = np.where(level.opens_sentence, lower, 1 / size)
            weights = np.where(np.bincount(level.parents, level.opens_sentence, len(weights)) > 0, weights, 1)
        log_probs.append(_log(lower))
        backoffs.append(_log(weights))
    return assembled(levels, log_probs, backoffs)


def assembled(levels: list[Counts], log_probs: list[Floats], backoffs: list[Floats]) -> NgramModel:
    """`backoffs` has, for each order, the weights of its histories."""
    sizes = (
        np.bincount(level.parents, minlength=len(weights)) for level, weights in zip(levels, backoffs, strict=True)
    )
    offsets, tokens = [narrowed(offsets_of(each)) for each in sizes], [level.tokens for level in levels]
    return NgramModel(list(map(Level, offsets, tokens, log_probs, [*backoffs[1:], np.zeros(0, np.float32)])))


def counts_of_counts(counts: Ints) -> Ints:
    """Element r is how many n-grams were seen r times. It reaches at least to 7."""
    return np.bincount(counts, minlength=8)


def _split(level: Counts, counts: Ints, discounts: Floats, histories: int) -> tuple[Floats, Floats]:
    """The probability that each n-gram keeps, and that each history reserves."""
    totals = np.bincount(level.parents, counts * level.weights, histories).astype(np.float32)
    given_up = np.bincount(level.parents, discounts * level.weights, histories).astype(np.float32)
    unseen = totals == 0
    totals[unseen] = given_up[unseen] = 1
    kept = counts.astype(np.float32)
    kept -= discounts
    kept *= level.weights
    kept /= totals[level.parents]
    return kept, given_up / totals


def _log(probabilities: Floats) -> Floats:
    with np.errstate(divide="ignore"):
        logs = np.log(probabilities).astype(np.float32, copy=False)
    return np.maximum(logs, IMPOSSIBLE, out=logs)
