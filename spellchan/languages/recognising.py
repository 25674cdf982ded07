"""Which of our languages a text is in. It needs no model, so none is loaded in vain."""

import re

from spellchan.languages import LANGUAGES, Language

RECOGNISED = "auto"  # in the place of a language's code
_WORD = re.compile(r"[^\W\d_]+")
_OWN_LETTER = 0.25  # names and loans have them too


def signs_of(language: Language, text: str) -> float:
    """Each of its commonest words counts 1, and a word with a letter of its own counts less."""
    words, letters = _WORD.findall(text.lower()), {letter for letter in language.alphabet if not letter.isascii()}
    common = sum(map(language.commonest.__contains__, words))
    return common + _OWN_LETTER * sum(not letters.isdisjoint(word) for word in words)


def language_of(text: str) -> Language:
    """English, if nothing tells."""
    return max(LANGUAGES.values(), key=lambda language: signs_of(language, text))
