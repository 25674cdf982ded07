"""Good-Turing estimates, and Katz's back-off, which is built on them."""

import numpy as np

from spellchan.arrays import Floats, Ints
from spellchan.lm.counts import Counts
from spellchan.lm.ngrams import NgramModel
from spellchan.lm.smoothing.forms import backed_off, counts_of_counts

_RELIABLE = 5  # Katz leaves higher counts as they are
_STEEPEST_FALLBACK = -1.5
_SIGNIFICANT = 1.96


def good_turing(levels: list[Counts]) -> NgramModel:
    """The unseen tokens share a history's leftover evenly."""
    adjusted = (smoothed_counts(counts_of_counts(level.counts))[level.counts] for level in levels)
    return backed_off(
        levels, ((level.counts, level.counts - each) for level, each in zip(levels, adjusted, strict=True)), evenly=True
    )


def katz(levels: list[Counts]) -> NgramModel:
    return backed_off(levels, map(_katz_discounts, levels))


def turing_counts(n: Ints) -> Floats:
    """r* = (r + 1) n[r + 1] / n[r], unsmoothed. Element 0 is instead the count left for all that is unseen."""
    r = np.arange(len(n))
    adjusted: Floats = (r + 1) * np.append(n[1:], 0) / np.where(r > 0, np.maximum(n, 1), 1)
    return adjusted


def smoothed_counts(n: Ints) -> Floats:
    """r* by Simple Good-Turing (Gale and Sampson 1995): Turing's while he differs from a fitted power law."""
    r, seen = np.arange(len(n)), np.flatnonzero(n[1:]) + 1
    slope = _STEEPEST_FALLBACK
    if len(seen) > 1:
        widths = np.diff(seen, prepend=0, append=2 * seen[-1] - seen[-2])
        fitted_slope = np.polyfit(np.log(seen), np.log(2 * n[seen] / (widths[:-1] + widths[1:])), 1)[0]
        slope = fitted_slope if fitted_slope < -1.01 else slope  # a flatter law would discount nothing
    adjusted: Floats = r * (1 + 1 / np.maximum(r, 1)) ** (slope + 1)
    turing = turing_counts(n)
    for count in range(1, len(n) - 1):
        ratio = n[count + 1] / max(n[count], 1)
        deviation = (count + 1) * np.sqrt(ratio * (1 + ratio) / max(n[count], 1))
        if (
            not (n[count] and 0 < turing[count] < count)
            or abs(turing[count] - adjusted[count]) <= _SIGNIFICANT * deviation
        ):
            break
        adjusted[count] = turing[count]
    return adjusted


def _katz_discounts(level: Counts) -> tuple[Ints, Floats]:
    n = counts_of_counts(level.counts)
    r = np.arange(1, _RELIABLE + 1)
    ratios, spared = smoothed_counts(n)[r] / r, (_RELIABLE + 1) * n[_RELIABLE + 1] / max(n[1], 1)
    if spared < ratios.min():  # what the reliable counts are spared, the others make up
        ratios = (ratios - spared) / (1 - spared)
    discounts = np.concatenate([[0], r * (1 - ratios), [0]])[np.minimum(level.counts, _RELIABLE + 1)]
    # A history with only reliable counts would leave nothing for the unseen, so it gives up half a count.
    followers = np.bincount(level.parents, level.counts > 0)[level.parents]
    gives_nothing = (np.bincount(level.parents, discounts)[level.parents] == 0) & (level.counts > 0)
    return level.counts, np.where(gives_nothing, 0.5 / np.maximum(followers, 1), discounts)
