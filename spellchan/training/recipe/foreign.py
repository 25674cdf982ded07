"""The table by which a model tells sentences in other languages."""

import numpy as np

from spellchan.model.foreign import ODDS_STEP, ForeignWords
from spellchan.model.lexicon import UNKNOWN, Lexicon


def foreign_words(lexicon: Lexicon, frequencies: dict[str, list[float]]) -> ForeignWords:
    native = lexicon.log_frequencies[[lexicon.ids.get(word, UNKNOWN) for word in frequencies]]
    odds = np.clip(np.log(list(frequencies.values())) - np.maximum(native, -14)[:, None], -5, 7)
    return ForeignWords(list(frequencies), np.pad(np.round(odds / ODDS_STEP), ((1, 0), (0, 0))).astype(np.int8))
