"""A user's words as JSON, to keep a copy or move to another machine."""

import json

from spellchan.errors import SpellchanError
from spellchan.prediction.personal import Lesson, Status, Word
from spellchan.text.casing import fold

FORMAT_VERSION = 1
_KEY = "spellchan words"
_MOST_USES = 1 << 40


def exported(lesson: Lesson) -> str:
    words = [[entry.form, entry.uses, entry.status] for _, entry in sorted(lesson.words.items())]
    sequences = [[*sequence, uses] for sequence, uses in sorted(lesson.sequences.items())]
    return json.dumps({_KEY: FORMAT_VERSION, "words": words, "sequences": sequences}, ensure_ascii=False) + "\n"


def is_export(text: str) -> bool:
    return text.lstrip().startswith("{") and f'"{_KEY}"' in text


def imported(text: str, name: str) -> Lesson:
    lesson = Lesson()
    try:
        content = json.loads(text)
        if content[_KEY] > FORMAT_VERSION:
            raise SpellchanError(f"{name} was exported by a newer spellchan. Upgrade spellchan")
        for form, uses, status in content["words"]:
            lesson.words[fold(_word(form))] = Word(form, _uses(uses), Status(status))
        for first, second, word, uses in content["sequences"]:
            lesson.sequences[first and _word(first), _word(second), _word(word)] = _uses(uses)
    except (ValueError, KeyError, TypeError, RecursionError) as error:
        raise SpellchanError(f"{name}: a damaged export ({error}); nothing was imported from it") from error
    return lesson


def _word(value: object) -> str:
    if isinstance(value, str) and value and value.isprintable():
        return value
    raise ValueError(f"{value!r} is not a word")


def _uses(value: object) -> int:
    if isinstance(value, int) and 0 <= value < _MOST_USES:
        return value
    raise ValueError(f"{value!r} is not a count")
