"""The assistant's own words in the user's language, from gettext's files in `locale/`.

They are read as they are, so no compiled copy can go stale. A process has one user, and so one language at a time.
"""

import json
import re
from functools import cache
from importlib.resources import files

from spellchan.languages import ENGLISH, Language

LOCALE = files(__package__) / "locale"
_ENTRY = re.compile(r'^msgid ((?:".*"\n)+)msgstr ((?:".*"\n)+)', re.MULTILINE)
_language = ENGLISH


def use_language(language: Language) -> None:
    global _language
    _language = language


def language_in_use() -> Language:
    return _language


def tr(text: str, /, **values: object) -> str:
    """`text` in the language in use, with `values` in its placeholders."""
    words = text if _language is ENGLISH else catalogue(_language.code).get(text) or text
    return words.format(**values) if values else words


def N_(text: str) -> str:  # noqa: N802
    """Gettext's mark for a constant, which goes through `tr` where it is used."""
    return text


@cache
def catalogue(code: str) -> dict[str, str]:
    entries = _ENTRY.findall((LOCALE / f"{code}.po").read_text(encoding="utf-8"))
    return {_joined(english): _joined(translated) for english, translated in entries if english != '""\n'}


def _joined(lines: str) -> str:
    return "".join(map(json.loads, lines.splitlines()))
