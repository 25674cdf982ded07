"""What the arbiter is told of each row. As with the judge's, a column's meaning is part of the model format."""

from typing import NamedTuple

import numpy as np

from spellchan.arrays import Bools, Columns, Floats, group_max, group_sum, indices_of
from spellchan.correction.doubts import Doubts
from spellchan.correction.weigh.evidence import CARRIED
from spellchan.deep.interface import Fit, Gap

_FAINT = -25.0
_JUDGE_WEIGHT, _DEEP_WEIGHT = 0.6, 0.5  # in a first guess at each contender's odds
_FROM_THE_JUDGE = (
    *("none of these", "unknown", "channel", "typed frequency", "meant frequency"),
    *("inflection", "confusable", "capital inside", "splits", "joins", "hyphenates", "form only"),
)


class Readings(NamedTuple):
    """[rows], as a `Fit` has them; zeros for a row that was not read."""

    lengths: Floats
    in_context: Floats
    of_the_word: Floats
    predictability: Floats
    context: Floats  # characters, on its shorter side

    @classmethod
    def of(cls, size: int, groups: list[list[int]], gaps: list[Gap], fits: list[Fit]) -> "Readings":
        table = np.zeros((len(cls._fields), size), np.float32)
        for rows, gap, fit in zip(groups, gaps, fits, strict=True):
            table[:3, rows] = np.array([fit.lengths, fit.in_context, fit.of_the_word])
            table[3, rows], table[4, rows] = fit.predictability, min(len(gap.before), len(gap.after))
        return cls(*table)

    @property
    def is_read(self) -> Bools:
        return self.lengths > 0


def deep_evidence(doubts: Doubts, readings: Readings) -> Columns:
    groups, is_read, size = doubts.groups, readings.is_read, len(doubts)
    typed, is_rival = indices_of(doubts.is_typed)[groups], is_read & ~doubts.is_typed
    gain = np.clip(readings.in_context - readings.in_context[typed], _FAINT, -_FAINT) * is_read
    best_gain = np.maximum(group_max(groups, np.where(is_rival, gain, -np.inf), size), _FAINT)[groups]
    doubt = np.clip(group_sum(groups, doubts.probabilities), 1e-5, 1 - 1e-5)[groups]
    guess = np.where(is_read, _JUDGE_WEIGHT * doubts.log_odds * is_rival + _DEEP_WEIGHT * gain, -np.inf)
    return {
        **{name: doubts.evidence[:, CARRIED.index(name)] for name in _FROM_THE_JUDGE},
        "judged odds": np.clip(doubts.log_odds, -12, 12),
        "judged doubt": np.log(doubt / (1 - doubt)),
        "read": is_read,
        "deep gain for a real word": gain * ~doubts.unknown,
        "best deep gain": best_gain,
        "deep shortfall": (gain - best_gain) * is_rival,
        "guessed shortfall": np.maximum(guess - np.maximum(group_max(groups, guess, size), 0)[groups], -15),
        "deep meant in context": np.maximum(readings.in_context, 2 * _FAINT),
        "deep meant": np.maximum(readings.of_the_word, _FAINT),
        "deep typed": np.maximum(readings.of_the_word[typed], _FAINT),
        "meant tokens": np.minimum(readings.lengths, 4),
        "typed tokens": np.minimum(readings.lengths[typed], 4),
        "predictability": readings.predictability[typed],
        "context": np.log1p(np.minimum(readings.context[typed], 30)),
    }
