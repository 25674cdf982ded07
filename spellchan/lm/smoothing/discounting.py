"""The methods that follow from a simple rule about counts."""

import numpy as np

from spellchan.arrays import Floats, Ints
from spellchan.lm.counts import Counts
from spellchan.lm.ngrams import NgramModel
from spellchan.lm.smoothing.forms import backed_off, counts_of_counts, interpolated


def maximum_likelihood(levels: list[Counts]) -> NgramModel:
    """Relative frequencies. After a history that was never seen, those of the longest that was."""
    return interpolated(levels, ((level.counts, np.zeros(len(level.counts))) for level in levels))


def add_lambda(levels: list[Counts], amount: float = 1) -> NgramModel:
    """(count + amount) / (history's count + amount V)."""

    def discounted(level: Counts) -> tuple[Ints, Floats]:
        totals = np.bincount(level.parents, level.counts)[level.parents]
        adjusted = (level.counts + amount) * totals / (totals + amount * len(levels[0].tokens))
        return level.counts, (level.counts - adjusted) * (level.counts > 0)

    return backed_off(levels, map(discounted, levels), evenly=True)


def absolute_discounting(levels: list[Counts], discount: float | None = None) -> NgramModel:
    """Every count gives up the same amount: by default n1 / (n1 + 2 n2) (Ney et al. 1994)."""

    def estimate(counts: Ints) -> float:
        n1, n2 = counts_of_counts(counts)[1:3]
        return n1 / (n1 + 2 * n2) if n1 and n2 else 0.5

    return backed_off(
        levels, ((level.counts, (level.counts > 0) * (discount or estimate(level.counts))) for level in levels)
    )


def witten_bell(levels: list[Counts]) -> NgramModel:
    """A history reserves one count for each different token that followed it."""
    return interpolated(levels, ((level.counts + (level.counts > 0), 1.0 * (level.counts > 0)) for level in levels))
