"""Evidence for a language that makes compounds at will: an unknown word may well be right."""

import numpy as np

from spellchan.arrays import Columns, indices_of
from spellchan.correction.decode.shortlist import FAR, Shortlist
from spellchan.languages.german import SPELT_OUT
from spellchan.model.compounding import Making, heads_of, making_of
from spellchan.model.lexicon import Lexicon

_UNMADE = Making(-1.6 * FAR, 0, -FAR, 0, False)
_UNDOTTED = str.maketrans("äöü", "aou")
_SHORT = 7  # letters


def about_the_parts(rows: Shortlist, lexicon: Lexicon) -> Columns:
    reading, words = rows.reading, rows.candidates.words
    slots = rows.slots[indices_of(rows.is_typed)].tolist()
    makings = [(reading.unknown[slot] and making_of(reading.spellings[slot], lexicon)) or _UNMADE for slot in slots]
    frequency, heads, rarest, shortest, is_a_compound = np.array(makings, float)[rows.groups].T
    lasts = np.where(words[:, 1] != 0, heads_of(words), words[:, 0])
    meant_rates, pairs = lexicon.capital_rates[lasts], list(zip(rows.typed, rows.texts, strict=True))
    return {
        "made of parts": is_a_compound,
        "a regular form": (heads != 0) & (is_a_compound == 0),
        "frequency as made": np.maximum(frequency, _UNMADE.log_frequency),
        "rarest part": np.maximum(rarest, -FAR),
        "shortest part": np.minimum(shortest, _SHORT),
        "head's capital rate": lexicon.capital_rates[heads.astype(np.intp)],
        "closes up": rows.candidates.are_closed,
        "last part's frequency": np.maximum(lexicon.log_frequencies[lasts], -FAR),
        "last part's capital rate": meant_rates,
        "case agrees": np.where(reading.capitalised[rows.slots], meant_rates, 1 - meant_rates),
        "capital after": reading.capitalised[rows.slots + 1],
        "accents only": np.array([typed.translate(_UNDOTTED) == meant.translate(_UNDOTTED) for typed, meant in pairs]),
        "accents spelt out": np.array([typed == meant.translate(SPELT_OUT) for typed, meant in pairs]),
    }
