"""From log odds against keeping a typed word, to probabilities."""

import numpy as np

from spellchan.arrays import Floats, Ints, group_max
from spellchan.correction.decode.shortlist import Shortlist

_ODDS_OF_NONE = -1.0  # that an unknown word is wrong, though no candidate is right
_TEMPER, _CAUTION = 0.8, 1.5


def channel_odds(rows: Shortlist) -> Floats:
    """The noisy channel's own, tempered: an n-gram model is surer than it has a right to be."""
    reading, slots = rows.reading, rows.slots
    is_nonword = reading.unknown[slots] & (reading.case_is_free | ~reading.capitalised)[slots]
    odds_of_none = np.where(is_nonword, _ODDS_OF_NONE, -np.inf)
    return np.where(rows.is_typed, odds_of_none, _TEMPER * rows.log_odds - _CAUTION)


def against_keeping(groups: Ints, log_odds: Floats) -> Floats:
    """Probabilities from log odds against one more member of each group: that the typed word is right."""
    if not len(groups):
        return np.zeros(0)
    highest = np.maximum(group_max(groups, log_odds, groups[-1] + 1), 0)
    odds = np.exp(log_odds - highest[groups])
    probabilities: Floats = odds / (np.bincount(groups, odds) + np.exp(-highest))[groups]
    return probabilities
