"""A document's paragraphs as one text, a paragraph to a line, and what is known of each place in it."""

import re
from bisect import bisect, bisect_left
from collections import Counter
from collections.abc import Collection, Iterator
from itertools import accumulate, groupby
from typing import NamedTuple

from spellchan.markup.dialects import UNDECLARED, dialect_of
from spellchan.markup.mask import Mark, Mask, Prose
from spellchan.office.paragraphs import Paragraph, Stretch, Use, is_foreign

Span = tuple[int, int]
_LONGEST_WORD = 50
_LETTERS = re.compile(rf"[\w'’\u00ad]{{0,{_LONGEST_WORD}}}")


class Line(NamedTuple):
    paragraph: Paragraph
    edges: list[int]  # where in the text each stretch starts, and then where the last one ends

    @classmethod
    def of(cls, paragraph: Paragraph, start: int) -> "Line":
        return cls(paragraph, list(accumulate((len(each.text) for each in paragraph.stretches), initial=start)))

    def stretches(self) -> Iterator[tuple[Stretch, int, int]]:
        return zip(self.paragraph.stretches, self.edges, self.edges[1:], strict=False)

    def between(self, start: int, end: int) -> Iterator[tuple[Stretch, int]]:
        """The stretches that have letters there, each with its start."""
        numbers = range(bisect(self.edges, start) - 1, min(bisect_left(self.edges, end), len(self.edges) - 1))
        return ((stretch, self.edges[n]) for n in numbers if (stretch := self.paragraph.stretches[n]).text)


class Text:
    def __init__(self, paragraphs: list[Paragraph]) -> None:
        self._lines: list[list[Line]] = []  # each with its copies
        self._starts, texts = [0], []
        for paragraph in paragraphs:
            if (text := paragraph.text).strip():
                self._lines.append([Line.of(copy, self._starts[-1]) for copy in (paragraph, *paragraph.copies)])
                self._starts.append(self._starts[-1] + len(text) + 1)
                texts.append(f"{text}\n")
        self.string = "".join(texts)
        self.comments = [line.edges[number] for line, *_ in self._lines for number in line.paragraph.comments]

    def lines_at(self, place: int) -> list[Line]:
        """The paragraph there, and then its copies."""
        return self._lines[bisect(self._starts, place) - 1]

    def marked_foreign(self, language: str) -> dict[str, list[Span]]:
        """By the language that they are marked as, which may be wrong. None is longer than its paragraph."""
        spans: dict[str, list[Span]] = {}
        for line, *_ in self._lines:
            stored = (each for each in line.stretches() if each[0].stored)
            for tag, group in groupby(stored, lambda each: each[0].language if each[0].use < Use.UNREAD else ""):
                if is_foreign(tag, language):
                    alike = list(group)
                    spans.setdefault(tag, []).append((alike[0][1], alike[-1][2]))
        return spans

    def prose(self, foreign: Collection[Span], language: str, *, tracked: bool) -> Prose:
        masked = Mask(self.string)
        masked.dialect, masked.waiting = self._dialect(language), self._waiting()
        for line, *_ in self._lines:
            masked.show(line.edges[0], line.edges[-1])
            if line.paragraph.is_running_text:
                masked.mark(Mark.PARAGRAPH, line.edges[0], line.edges[-1])
            for use, group in groupby(line.stretches(), lambda each: each[0].use):
                alike = list(group)
                start, end = alike[0][1], alike[-1][2]
                if use == Use.UNREAD:
                    self._leave_unread(masked, start, end)
                elif use in (Use.LEFT_TO_A_PERSON, Use.ONLY_REPORTED):
                    masked.protect(start, end)
                elif use == Use.UNTRACKED and tracked:
                    masked.mark(Mark.FRAGILE | Mark.UNTRACKABLE, start, end)
                elif use == Use.SETTLED:
                    masked.mark(Mark.SETTLED, start, end)
        for start, end in foreign:
            self._leave_unread(masked, start, end)
            masked.mark(Mark.FOREIGN, start, end)
        return masked.prose()

    def _leave_unread(self, masked: Mask, start: int, end: int) -> None:
        """Its spaces stay, or it would seem joined to the words beside it."""
        text = self.string[start:end]
        masked.thing(end - len(text.lstrip()), start + len(text.rstrip()))

    def _dialect(self, language: str) -> str:
        """The one that most of what is marked as that language has."""
        by_tag, by_dialect = Counter[str](), Counter[str]()
        for stretch in (stretch for line, *_ in self._lines for stretch in line.paragraph.stretches):
            if stretch.stored and stretch.use < Use.UNREAD:
                by_tag[stretch.language] += len(stretch.text)
        for tag, size in by_tag.items():
            if not is_foreign(tag, language):
                by_dialect[dialect_of(tag)] += size
        return max(by_dialect, key=by_dialect.__getitem__, default=UNDECLARED)

    def _waiting(self) -> list[tuple[int, int, str]]:
        """As whole words, though a tracked change may cover only some of the letters."""
        words: list[tuple[int, int, str]] = []
        text, done = self.string, 0
        for stretch, start, end in (each for line, *_ in self._lines for each in line.stretches()):
            if stretch.use == Use.SETTLED:
                first = start - _letters_at(text[max(start - _LONGEST_WORD, done) : start][::-1], 0)
                if words and first == done:
                    first, _, new = words.pop()
                    words.append((first, end, new + text[done:start] + stretch.inserted))
                else:
                    words.append((first, end, text[first:start] + stretch.inserted))
                done = end
        return [(start, stop := end + _letters_at(text, end), new + text[end:stop]) for start, end, new in words]


def _letters_at(text: str, place: int) -> int:
    return len(found[0]) if (found := _LETTERS.match(text, place)) else 0
