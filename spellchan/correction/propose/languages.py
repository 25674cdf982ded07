"""Telling which sentences are in another language."""

import numpy as np

from spellchan.arrays import Bools, Floats, Ints, clipped
from spellchan.model.foreign import ODDS_STEP
from spellchan.model.lexicon import UNKNOWN
from spellchan.model.model import Model

_FOREIGN = 6.0  # a sentence's log odds for its likeliest other language
_ODDS_OF_UNKNOWN = 1.0
_RARE = -12.5  # a log frequency at which a word could as well be a loan in any language


def other_languages(
    spellings: list[str], form_ids: Ints, words: Ints, telling: Bools, sentences: Ints, model: Model
) -> tuple[Floats, Bools]:
    """For each token: how foreign it looks, and whether its sentence is foreign. Only `telling` tokens count."""
    unknown = words == UNKNOWN
    is_foreign = (
        np.bincount(sentences, telling * np.where(unknown, 1, -2)) > 4
    )  # in a language that we have no list for
    if not model.foreign:
        return np.zeros(len(words), np.float32), is_foreign[sentences]
    rows = model.foreign.rows_of(spellings)[form_ids]
    listed = model.foreign.codes[rows] * np.float32(ODDS_STEP)
    unlisted = np.where(unknown, _ODDS_OF_UNKNOWN, clipped(_RARE - model.lexicon.log_frequencies[words], -5, -0.5))
    odds = (listed + (unlisted * (rows == 0))[:, None]) * telling[:, None]
    is_foreign |= np.add.reduceat(odds, sentences.searchsorted(np.arange(len(is_foreign)))).max(axis=1) > _FOREIGN
    return np.maximum(listed.max(axis=1), 0), is_foreign[sentences]
