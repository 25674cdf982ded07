"""Whole sentences that the writer has said before, found by how they start or by their initials."""

import re
from collections.abc import Callable, Iterable
from typing import NamedTuple

from spellchan.text.casing import fold

_WORD = re.compile(r"\w+(?:'\w+)*")
_SENTENCE_END = re.compile(r"[.!?]\s+|\n")
_LONGEST = 300  # characters


class Offer(NamedTuple):
    text: str
    replaces: int  # characters before the cursor


class _Entry(NamedTuple):
    text: str
    words: str  # folded, each with a space after it
    initials: str


class SentenceBook:
    """As with words, one that was shown and typed past gives up its place."""

    def __init__(self, sentences: Iterable[str] = (), is_sound: Callable[[str], bool] = lambda _: True) -> None:
        """The likeliest first. `is_sound` is asked only about those that are about to be offered."""
        self._is_sound = is_sound
        entries = (_entry(text) for text in sentences if len(text) <= _LONGEST)
        self._entries = list(
            {entry.words: entry for entry in reversed(list(entries)) if len(entry.initials) > 1}.values()
        )
        self._entries.reverse()
        self._shown: dict[str, str] = {}  # by what had been typed

    def offer(self, before: str) -> Offer | None:
        begun = _SENTENCE_END.split(before[-_LONGEST:])[-1].lstrip()
        typed = _entry(begun).words
        if not typed:
            self._shown.clear()
            return None
        typed = typed.rstrip() if _WORD.fullmatch(begun[-1]) else typed
        self._shown = {start: text for start, text in self._shown.items() if typed.startswith(start) and start != typed}
        by_start = [
            entry.text for entry in self._entries if entry.words.startswith(typed) and len(entry.words) > len(typed) + 1
        ]
        by_initials = [entry for entry in self._entries if entry.initials.startswith(typed)]
        by_initials.sort(key=lambda entry: entry.initials != typed)
        matches = [*by_start, *(entry.text for entry in by_initials)]
        matches.sort(key=set(self._shown.values()).__contains__)
        if not (best := next(filter(self._is_sound, matches), None)):
            return None
        self._shown[typed] = best
        return Offer(best, len(begun))


def _entry(text: str) -> _Entry:
    words = _WORD.findall(fold(text))
    return _Entry(text, "".join(f"{word} " for word in words), "".join(word[0] for word in words))
