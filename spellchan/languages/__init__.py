"""A record for each language that has a packaged model."""

from dataclasses import replace

from spellchan.errors import SpellchanError
from spellchan.languages.english import ENGLISH
from spellchan.languages.german import GERMAN
from spellchan.languages.record import Language

__all__ = ["ENGLISH", "GERMAN", "LANGUAGES", "UNNAMED", "Language", "language_coded"]

LANGUAGES = {language.code: language for language in (ENGLISH, GERMAN)}
UNNAMED = replace(ENGLISH, code="", name="", own_name="", never_doubled=frozenset())  # of a model that `train` made


def language_coded(code: str) -> Language:
    if code not in LANGUAGES:
        raise SpellchanError(f"unknown language {code!r}; choose from {', '.join(LANGUAGES)}")
    return LANGUAGES[code]
