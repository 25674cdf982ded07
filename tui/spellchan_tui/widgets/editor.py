"""The text area, with marks on doubtful words."""

import unicodedata
from collections.abc import Iterator
from typing import ClassVar, NamedTuple

from rich.text import Span
from textual.widgets.text_area import Location, Selection

from spellchan_tui.widgets.area import Area
from spellchan_tui.writing.spacing import Change

_REMEMBERED_LINES = 3


class Mark(NamedTuple):
    start: int
    from_end: int  # of its line, so that the mark is still found after typing before it
    word: str


class Editor(Area):
    COMPONENT_CLASSES: ClassVar[set[str]] = {"editor--doubtful"}

    def __init__(self, text: str) -> None:
        super().__init__(text)
        self.marks: dict[int, list[Mark]] = {}

    @property
    def before_cursor(self) -> str:
        """As much as prediction needs."""
        row, column = min(self.selection)
        return "\n".join([*self.document.lines[max(row - _REMEMBERED_LINES, 0) : row], self.document[row][:column]])

    @property
    def after_cursor(self) -> str:
        """To the end of the line."""
        row, column = max(self.selection)
        return self.document[row][column:]

    @property
    def character_count(self) -> int:
        return sum(map(len, self.document.lines)) + self.document.line_count - 1

    def get_cursor_left_location(self) -> Location:
        row, column = super().get_cursor_left_location()
        while _splits_a_symbol(self.document[row], column):
            column -= 1
        return row, column

    def get_cursor_right_location(self) -> Location:
        row, column = super().get_cursor_right_location()
        while _splits_a_symbol(self.document[row], column):
            column += 1
        return row, column

    def apply(self, change: Change) -> None:
        """One step for undo. It also replaces the selection."""
        (top, left), (bottom, right) = sorted(self.selection)
        self.rewrite((top, left - change.before), (bottom, right + change.after), change.text)

    def rewrite(self, start: Location, end: Location, text: str, *, keep_cursor: bool = False) -> None:
        self.history.checkpoint()
        self.replace(text, start, end, maintain_selection_offset=keep_cursor)
        self.history.checkpoint()

    def select(self, start: Location, end: Location) -> None:
        self.selection = Selection(start, end)

    def show_marks(self, marks: dict[int, list[Mark]]) -> None:
        self.marks = marks
        self.check_idle()

    def highlights(self, line: int) -> Iterator[Span]:
        text = self.document[line]
        for mark in self.marks.get(line, ()):
            for start in (mark.start, len(text) - mark.from_end):
                if text.startswith(mark.word, start):
                    style = self.get_component_rich_style("editor--doubtful", partial=True)
                    yield Span(start, start + len(mark.word), style)
                    break


def _splits_a_symbol(line: str, column: int) -> bool:
    """An accented letter or an emoji may be several characters."""
    return (
        0 < column < len(line)
        and (
            unicodedata.category(line[column]) in ("Mn", "Me")
            or "\U0001f3fb" <= line[column] <= "\U0001f3ff"  # skin tones
            or "\N{ZERO WIDTH JOINER}" in line[column - 1 : column + 1]
        )
    )
