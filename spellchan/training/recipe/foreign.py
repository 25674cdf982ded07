"""The table by which a model tells sentences in other languages."""

import numpy as np
import wordfreq

from spellchan.model.foreign import ODDS_STEP, ForeignWords
from spellchan.model.lexicon import UNKNOWN, Lexicon

_LANGUAGES = ["ca", "cs", "da", "de", "en", "es", "fi", "fr", "hu"]
_LANGUAGES += ["id", "it", "nb", "nl", "pl", "pt", "ro", "sv", "tr"]
_WORDS_PER_LANGUAGE = 2000


def foreign_words(lexicon: Lexicon) -> ForeignWords:
    """The commonest words of the other languages in the Latin alphabet."""
    others = [code for code in _LANGUAGES if code != lexicon.language.code]
    tables = [wordfreq.get_frequency_dict(code, "small") for code in others]
    words = {word for code in others for word in wordfreq.top_n_list(code, _WORDS_PER_LANGUAGE, "small")}
    frequencies = {word: [table.get(word, 3e-7) for table in tables] for word in sorted(words) if word.isalpha()}
    native = lexicon.log_frequencies[[lexicon.ids.get(word, UNKNOWN) for word in frequencies]]
    odds = np.clip(np.log(list(frequencies.values())) - np.maximum(native, -14)[:, None], -5, 7)
    return ForeignWords(list(frequencies), np.pad(np.round(odds / ODDS_STEP), ((1, 0), (0, 0))).astype(np.int8))
