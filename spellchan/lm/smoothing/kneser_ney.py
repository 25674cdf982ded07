"""Interpolated modified Kneser-Ney (Chen and Goodman 1998)."""

import numpy as np

from spellchan.arrays import Floats, Ints
from spellchan.lm.counts import Counts
from spellchan.lm.ngrams import NgramModel
from spellchan.lm.smoothing.forms import interpolated

_FALLBACK_DISCOUNTS = np.array([0, 0.5, 1, 1.5], np.float32)


def kneser_ney(levels: list[Counts]) -> NgramModel:
    adjusted = (_continuation_counts(levels, n) for n in range(len(levels)))
    return interpolated(levels, ((counts, _three_discounts(counts)[np.minimum(counts, 3)]) for counts in adjusted))


def _continuation_counts(levels: list[Counts], n: int) -> Ints:
    """After how many different tokens each n-gram was seen; the plain count where none can come before."""
    level = levels[n]
    if level is levels[-1]:
        return level.counts
    return np.where(
        level.opens_sentence, level.counts, np.bincount(levels[n + 1].suffixes, minlength=len(level.counts))
    )


def _three_discounts(counts: Ints) -> Floats:
    """The discounts for counts of 0, 1, 2, and 3 or more."""
    n1, n2, n3, n4 = (int(np.count_nonzero(counts == count)) for count in (1, 2, 3, 4))
    if not (n1 and n2 and n3 and n4):
        return _FALLBACK_DISCOUNTS
    y = n1 / (n1 + 2 * n2)
    discounts = np.array([0, 1 - 2 * y * n2 / n1, 2 - 3 * y * n3 / n2, 3 - 4 * y * n4 / n3], np.float32)
    return discounts if (discounts[1:] > 0).all() else _FALLBACK_DISCOUNTS
