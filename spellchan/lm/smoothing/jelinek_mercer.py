"""Jelinek-Mercer interpolation, with its weights fitted by EM on held-out text."""

import numpy as np

from spellchan.arrays import Floats, Ints
from spellchan.lm.base import windows
from spellchan.lm.counts import Counts
from spellchan.lm.ngrams import ABSENT, NgramModel
from spellchan.lm.smoothing.discounting import maximum_likelihood
from spellchan.lm.smoothing.forms import interpolated

_BUCKETS = 32
_ROUNDS = 30


def jelinek_mercer(levels: list[Counts], held_out: Ints, *, by_history: bool = False) -> NgramModel:
    """Each order has one weight; or `by_history`, one for each range of history counts, in powers of two."""
    frequencies, rows = maximum_likelihood(levels), windows(held_out, len(levels))[1:]
    history_buckets, buckets, estimates = [], [], []
    for n, level in enumerate(levels):
        totals = np.bincount(level.parents, level.counts, len(levels[n - 1].tokens) if n else 1)
        # Bucket 0 is for histories that were never seen, whose weight stays zero.
        history_buckets.append(np.frexp(totals)[1] if by_history else (totals > 0).astype(int))
        histories = frequencies.locate(rows[:, -n - 1 : -1]) if n else np.zeros(len(rows), int)
        buckets.append(np.where(histories == ABSENT, 0, history_buckets[n][histories]))
        estimates.append(np.exp(frequencies.score(rows[:, -n - 1 :]).astype(np.float64)))
    weights = _fit(buckets, estimates, 1 / frequencies.size)
    given_up = ((1 - weights[n][history_buckets[n]])[level.parents] for n, level in enumerate(levels))
    return interpolated(
        levels, ((level.counts, level.counts * share) for level, share in zip(levels, given_up, strict=True))
    )


def _fit(buckets: list[Ints], estimates: list[Floats], uniform: float) -> Floats:
    """[orders, buckets]: the weight of an order's own estimate against all the orders below it."""
    weights = np.full((len(buckets), _BUCKETS), 0.5)
    for _ in range(_ROUNDS):
        weights[:, 0] = 0
        mixed = [np.full(len(buckets[0]), uniform)]
        for n, (bucket, estimate) in enumerate(zip(buckets, estimates, strict=True)):
            mixed.append(weights[n, bucket] * estimate + (1 - weights[n, bucket]) * mixed[-1])
        reaching = np.ones(len(buckets[0]))  # the chance that a token came from this order or below
        for n in reversed(range(len(buckets))):
            own = reaching * weights[n, buckets[n]] * estimates[n] / mixed[n + 1]
            # Half a sighting each way keeps a small bucket's weight off 0 and 1.
            weights[n] = (np.bincount(buckets[n], own, _BUCKETS) + 0.5) / (
                np.bincount(buckets[n], reaching, _BUCKETS) + 1
            )
            reaching = reaching - own
    return weights
