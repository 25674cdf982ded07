"""A document with everything but its prose masked, and the way back from that prose to the document."""

import re
import sys
from dataclasses import field
from enum import IntFlag

import numpy as np

from spellchan.arrays import Ints, code_points, record
from spellchan.errors import SpellchanError
from spellchan.markup.dialects import UNDECLARED
from spellchan.markup.excerpt import Excerpt
from spellchan.results import Finding
from spellchan.text.nonprose import OBJECT

_BREAK, _OBJECT, _SKIPPED = 0x2029, ord(OBJECT), 0x110000


class MarkupError(SpellchanError):
    """A reader gives up. Whoever knows the document's name adds it."""


class Mark(IntFlag):
    FRAGILE = 1  # a change here is for a person to make
    COMMENT = 2  # it stands in source code
    SETTLED = 4  # its correction already awaits a decision
    PARAGRAPH = 8  # it is running text, where a sentence starts with a capital; in doubt, a reader does not say so
    FOREIGN = 16  # it is not read, since the document says that it is in another language
    UNTRACKABLE = 32  # it is fragile only because a tracked change would be garbled here


@record
class Prose:
    text: str
    places: Ints  # where each of its characters is in the document
    marks: Ints  # by place in the document
    hidden: str  # the rest of the document: its code and markup
    dialect: str = UNDECLARED  # as the document declares it
    waiting: list[tuple[int, int, str]] = field(default_factory=list)  # our tracked corrections: start, end, new word

    def marked(self, mark: Mark, findings: list[Finding]) -> list[Finding]:
        """Their offsets are the document's."""
        return [finding for finding in findings if (self.marks[finding.start : finding.end] & mark.value).any()]


class Mask:
    """It starts with everything hidden, so whatever a reader does not understand is left alone.

    What is hidden ends the sentence, as a code block does.
    """

    def __init__(self, text: str, language: str = "en") -> None:
        self.language = language  # for the HTML inside Markdown
        self._source = code_points(text)
        self._codes = np.full(len(text), _BREAK, np.uint32)
        self._marks = np.zeros(len(text), np.uint8)
        self.dialect = UNDECLARED
        self.waiting: list[tuple[int, int, str]] = []

    def show(self, start: int, end: int) -> None:
        self._codes[start:end] = self._source[start:end]

    def hide(self, start: int, end: int) -> None:
        self._codes[start:end] = _BREAK

    def skip(self, start: int, end: int) -> None:
        """The sentence runs on as if it were not there, as with the marks of emphasis."""
        self._codes[start:end] = _SKIPPED

    def thing(self, start: int, end: int) -> None:
        """It takes a word's place, as inline code does."""
        self._codes[start:end] = _OBJECT

    def read_as(self, start: int, end: int, text: str) -> None:
        """It stands for `text`, as an entity does."""
        self.skip(start, end)
        if len(text) <= end - start:
            self._codes[start : start + len(text)] = code_points(text)

    def things_matching(self, pattern: re.Pattern[str], text: str, start: int = 0, end: int = sys.maxsize) -> None:
        for match in pattern.finditer(text, start, end):
            self.thing(*match.span())

    def embed(self, excerpt: Excerpt, inner: "Mask") -> None:
        """`inner` masks the excerpt's text. What lies between its spans is skipped."""
        if len(places := excerpt.places):
            self.skip(places[0], places[-1])
            self._codes[places] = inner._codes
            self._marks[places] |= inner._marks

    def mark(self, mark: Mark, start: int, end: int) -> None:
        self._marks[start:end] |= mark.value

    def unmark(self, mark: Mark, start: int, end: int) -> None:
        self._marks[start:end] &= ~np.uint8(mark.value)

    def protect(self, start: int, end: int) -> None:
        self.mark(Mark.FRAGILE, start, end)

    def shown_text(self) -> str:
        """As long as the document, with a space for what is skipped and a newline for what is hidden."""
        codes = np.where(self._codes == _SKIPPED, ord(" "), np.where(self._codes == _BREAK, ord("\n"), self._codes))
        return text_of(codes)

    def prose(self) -> Prose:
        places = np.flatnonzero(self._codes != _SKIPPED)
        codes = self._codes[places]
        needed = np.ones(len(codes), bool)
        needed[1:] = (codes[1:] != codes[:-1]) | ((codes[1:] != _BREAK) & (codes[1:] != _OBJECT))
        is_hidden = self._codes != self._source
        keeps_apart = np.roll(is_hidden, 1)
        hidden = np.where(is_hidden, self._source, ord(" "))[is_hidden | keeps_apart]
        places = places[needed].astype(np.int32)
        return Prose(text_of(codes[needed]), places, self._marks, text_of(hidden), self.dialect, self.waiting)


def text_of(codes: Ints) -> str:
    return codes.astype(np.uint32).tobytes().decode("utf-32-le", "surrogatepass")
