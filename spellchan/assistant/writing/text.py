"""The text being written, with its selection, its marks, and the steps that undo takes back."""

import re
import unicodedata
from collections import deque
from typing import NamedTuple

from spellchan.assistant.clock import Clock
from spellchan.assistant.writing.spacing import Change

_REMEMBERED_LINES, _REMEMBERED_STEPS = 3, 1000
_LONGEST_PAUSE, _LONGEST_RUN = 2.0, 100  # seconds and characters, in typing that one undo takes back
_WORD = re.compile(r"[^\S\n]*(?:\w+|[^\w\n]+)?")  # in either direction
_LONGEST_WORD = 1000


class Span(NamedTuple):
    start: int
    end: int


class _Step(NamedTuple):
    start: int
    old: str
    new: str
    selection: tuple[int, int]  # before it


class Text:
    def __init__(self, value: str, clock: Clock) -> None:
        self.value, self._clock = value, clock
        self.anchor = self.cursor = len(value)
        self.doubtful: tuple[Span, ...] = ()  # each moves with its word, and goes if that is changed
        self.corrected: tuple[Span, ...] = ()
        self._done, self._undone = deque[_Step](maxlen=_REMEMBERED_STEPS), deque[_Step]()
        self._typed_at: float | None = None  # if more typing may join the last step

    @property
    def selection(self) -> Span:
        return Span(*sorted((self.anchor, self.cursor)))

    @property
    def selected(self) -> str:
        return self.value[slice(*self.selection)]

    @property
    def before(self) -> str:
        """As much as prediction needs."""
        start = end = self.selection.start
        for _ in range(_REMEMBERED_LINES + 1):
            start = self.value.rfind("\n", 0, max(start, 0))
        return self.value[start + 1 : end]

    @property
    def after(self) -> str:
        """To the end of the line."""
        start = self.selection.end
        end = self.value.find("\n", start)
        return self.value[start : None if end < 0 else end]

    def select(self, anchor: int, cursor: int | None = None) -> None:
        ends = [min(max(end, 0), len(self.value)) for end in (anchor, anchor if cursor is None else cursor)]
        if ends != [self.anchor, self.cursor]:
            (self.anchor, self.cursor), self._typed_at = ends, None

    def rewrite(self, start: int, end: int, new: str, *, keep_cursor: bool = False) -> None:
        """As one step for undo."""
        self._typed_at = None
        self._change(start, end, new, keep_cursor=keep_cursor)

    def apply(self, change: Change) -> None:
        """It also replaces the selection."""
        start, end = self.selection
        self.rewrite(start - change.before, end + change.after, change.text)

    def type(self, characters: str) -> None:
        self._change(*self.selection, characters)
        self._typed_at = None if characters == "\n" else self._clock.now

    def delete(self, start: int) -> None:
        """The selection, or else from there to the cursor."""
        self._change(*(self.selection if self.selected else (start, self.cursor)), "")
        self._typed_at = self._clock.now

    def become(self, value: str) -> None:
        """By the smallest change."""
        if value != self.value:
            start, end, new = difference(self.value, value)
            if new or end > start + 1:
                self.rewrite(start, end, new)
            else:
                self._change(start, end, "")
                self._typed_at = self._clock.now

    def undo(self) -> None:
        self._reverse(self._done, self._undone)

    def redo(self) -> None:
        self._reverse(self._undone, self._done)

    @property
    def symbol_start(self) -> int:
        """Of the one before the cursor."""
        start = max(self.cursor - 1, 0)
        while splits_a_symbol(self.value, start):
            start -= 1
        return start

    @property
    def word_start(self) -> int:
        """Of the one before the cursor. A line's end counts as a word."""
        found = _WORD.match(self.value[max(self.cursor - _LONGEST_WORD, 0) : self.cursor][::-1])
        return max(self.cursor - max(found.end() if found else 0, 1), 0)

    @property
    def word_end(self) -> int:
        found = _WORD.match(self.value, self.cursor)
        return max(found.end() if found else 0, self.cursor + 1)

    def _change(self, start: int, end: int, new: str, *, keep_cursor: bool = False) -> None:
        step = _Step(start, self.value[start:end], new, (self.anchor, self.cursor))
        if step.old != step.new:
            self._undone.clear()
            joined = self._joined(step)
            if joined:
                self._done.pop()
            self._done.append(joined or step)
        self._splice(start, end, new, keep_cursor=keep_cursor)

    def _joined(self, step: _Step) -> _Step | None:
        """A run of typing is one step, and so is a run of deleting."""
        if self._typed_at is None or self._clock.now - self._typed_at > _LONGEST_PAUSE or not self._done:
            return None
        last = self._done[-1]
        if max(len(last.old), len(last.new)) >= _LONGEST_RUN or step.new == "\n":
            return None
        if last.new and not (last.old or step.old) and step.start == last.start + len(last.new):
            return last._replace(new=last.new + step.new)
        if not (last.new or step.new) and len(step.old) == 1 and step.start + 1 == last.start:
            return last._replace(start=step.start, old=step.old + last.old)
        if not (last.new or step.new) and len(step.old) == 1 and step.start == last.start:
            return last._replace(old=last.old + step.old)
        return None

    def _reverse(self, source: deque[_Step], target: deque[_Step]) -> None:
        if source:
            start, old, new, selection = source.pop()
            target.append(_Step(start, new, old, (start + len(new),) * 2))
            self._splice(start, start + len(new), old)
            (self.anchor, self.cursor), self._typed_at = selection, None

    def _splice(self, start: int, end: int, new: str, *, keep_cursor: bool = False) -> None:
        growth = len(new) - (end - start)

        def moved(offset: int) -> int:
            return offset + growth if offset >= end else min(offset, end + growth)

        def kept(spans: tuple[Span, ...]) -> tuple[Span, ...]:
            later = (Span(moved(first), moved(last)) for first, last in spans if first >= end)
            return (*(span for span in spans if span.end <= start), *later)

        self.value = self.value[:start] + new + self.value[end:]
        self.anchor, self.cursor = map(moved, (self.anchor, self.cursor) if keep_cursor else (end, end))
        self.doubtful, self.corrected = kept(self.doubtful), kept(self.corrected)


def difference(old: str, new: str) -> tuple[int, int, str]:
    """The shortest stretch of `old` to replace, and with what."""
    start = _shared(old, new)
    kept = _shared(old[start:][::-1], new[start:][::-1])
    return start, len(old) - kept, new[start : len(new) - kept]


def _shared(one: str, other: str) -> int:
    """The length of their common start. Comparing halves is far quicker than going letter by letter."""
    low, high = 0, min(len(one), len(other))
    while low < high:
        middle = (low + high + 1) // 2
        low, high = (middle, high) if one.startswith(other[low:middle], low) else (low, middle - 1)
    return low


def with_plain_line_ends(text: str) -> str:
    """Lines break wherever Python breaks them, as in a file that is opened."""
    return "\n".join(f"{text}.".splitlines())[:-1]


def splits_a_symbol(text: str, offset: int) -> bool:
    """An accented letter or an emoji may be several characters."""
    return (
        0 < offset < len(text)
        and text[offset - 1] != "\n"
        and (
            unicodedata.category(text[offset]) in ("Mn", "Me")
            or "\U0001f3fb" <= text[offset] <= "\U0001f3ff"  # skin tones
            or "\N{ZERO WIDTH JOINER}" in text[offset - 1 : offset + 1]
        )
    )
