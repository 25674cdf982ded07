"""The text area, with marks on doubtful words."""

from typing import ClassVar, NamedTuple

from rich.text import Text
from textual.widgets import TextArea
from textual.widgets.text_area import Location, Selection

from spellchan_tui.shown import visible
from spellchan_tui.spacing import Change

_REMEMBERED_LINES = 3


class Mark(NamedTuple):
    start: int
    from_end: int  # of its line, so that the mark is still found after typing before it
    word: str


class Editor(TextArea):
    COMPONENT_CLASSES: ClassVar[set[str]] = {"editor--doubtful"}

    def __init__(self, text: str) -> None:
        super().__init__(text, highlight_cursor_line=False, max_checkpoints=1000)
        self.cursor_blink = self.match_cursor_bracket = False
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
        if marks != self.marks:
            self.marks = marks
            self.notify_style_update()  # drops the cached lines
            self.refresh()

    def get_line(self, line_index: int) -> Text:
        line = self.document[line_index]
        text = Text(visible(line), end="", no_wrap=True)
        for mark in self.marks.get(line_index, ()):
            for start in (mark.start, len(line) - mark.from_end):
                if line.startswith(mark.word, start):
                    style = self.get_component_rich_style("editor--doubtful", partial=True)
                    text.stylize(style, start, start + len(mark.word))
                    break
        return text

    def visible_rows(self) -> range:
        top = self.scroll_offset.y
        first, last = (
            self.wrapped_document.offset_to_location(self.scroll_offset._replace(y=y))[0]
            for y in (top, top + self.size.height)
        )
        return range(first, last + 1)
