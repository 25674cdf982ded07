"""Making a model smaller by dropping the n-grams that say least."""

import numpy as np

from spellchan.arrays import Floats, Ints
from spellchan.lm.building import tabulate
from spellchan.lm.counts import Counts
from spellchan.lm.ngrams import NgramModel


def prune(model: NgramModel, limits: list[int], token_log_probs: Floats) -> NgramModel:
    """Keep about `limits[0]` bigrams, `limits[1]` trigrams and so on, and the prefixes that they need.

    An n-gram is worth its probability times the log ratio by which backing off would misjudge it
    (Seymore and Rosenfeld 1996). `token_log_probs` are plain frequencies, which smoothed unigrams are not.
    """
    kept: list[Ints] = []
    history_log_probs = token_log_probs
    for n, limit in enumerate(limits, start=1):
        level, rows = model.levels[n], model.ngrams(n + 1)
        parents, log_probs = level.parents(), level.log_probs[:]
        backed_off = model.levels[n - 1].backoffs[parents] + model.score(rows[:, 1:])
        history_log_probs = history_log_probs[parents] + log_probs
        worth = np.exp(history_log_probs) * np.abs(log_probs - backed_off)
        kept.append(rows if len(rows) <= limit else rows[worth > np.partition(worth, -limit - 1)[-limit - 1]])
    return tabulate(model.score, model.size, kept)


def without_singletons(model: NgramModel, counts: list[Counts]) -> NgramModel:
    """`model`, made from `counts`, less the n-grams of its highest order that were seen only once."""
    kept = [model.ngrams(n) for n in range(2, model.order)]
    return tabulate(model.score, model.size, [*kept, model.ngrams(model.order)[counts[-1].counts > 1]])
