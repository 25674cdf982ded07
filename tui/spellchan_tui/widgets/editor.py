"""The text area. It mirrors the assistant's text, with the marks on doubtful and corrected words."""

from bisect import bisect
from collections.abc import Iterator
from dataclasses import replace
from itertools import accumulate
from typing import ClassVar

from rich.text import Span
from textual.widgets.text_area import Location, Selection

from spellchan.assistant.view import Kind, View
from spellchan.assistant.writing.text import difference, splits_a_symbol
from spellchan_tui.terminal.shown import shown
from spellchan_tui.widgets.area import Area


class Editor(Area):
    COMPONENT_CLASSES: ClassVar[set[str]] = {"editor--doubtful", "editor--corrected"}

    def __init__(self, text: str) -> None:
        super().__init__(text)
        self._view, self._placed = View(Kind.WRITING), self.selection
        self._take(text)

    @property
    def was_moved(self) -> bool:
        return self.selection != self._placed

    def show(self, view: View) -> None:
        last, self._view, is_new = self._view, view, view.text != self._value
        if is_new:
            start, end, new = difference(self._value, view.text)
            self.replace(new, self._location_of(start), self._location_of(end))
            self._take(view.text)
        if is_new or view.selection != last.selection:
            self.selection = self._placed = Selection(*map(self._location_of, view.selection))
            self.record_cursor_width()
        if view.title != last.title:
            self.border_title = shown(view.title)
        self.suggestion = view.ghost
        self.check_idle()

    def state(self, *, may_have_new_text: bool = False) -> tuple[str, int, int]:
        """The text, and the two ends of the selection, for the assistant to take over."""
        if may_have_new_text:
            self._take(self.text)
        self._placed = anchor, cursor = self.selection
        ends = self._offset_of(anchor), self._offset_of(cursor)
        self._view = replace(self._view, selection=ends)
        return self._value, *ends

    def in_sight(self) -> tuple[int, int]:
        top, bottom = self.visible_range()
        return self._offset_of(top), self._offset_of(bottom)

    def get_cursor_left_location(self) -> Location:
        row, column = super().get_cursor_left_location()
        while splits_a_symbol(self.document[row], column):
            column -= 1
        return row, column

    def get_cursor_right_location(self) -> Location:
        row, column = super().get_cursor_right_location()
        while splits_a_symbol(self.document[row], column):
            column += 1
        return row, column

    def highlights(self, line: int) -> Iterator[Span]:
        first, last = self._starts[line], self._starts[line + 1] - 1
        for name, spans in [("editor--corrected", self._view.corrected), ("editor--doubtful", self._view.doubtful)]:
            for start, end in spans[bisect(spans, first, key=lambda span: span.end) :]:
                if start >= last:
                    break
                yield Span(
                    max(start - first, 0), min(end, last) - first, self.get_component_rich_style(name, partial=True)
                )

    def _take(self, text: str) -> None:
        self._value, self._starts = text, [0, *accumulate(len(line) + 1 for line in self.document.lines)]
        self.history.clear()  # the assistant has its own

    def _offset_of(self, location: Location) -> int:
        return self._starts[location[0]] + location[1]

    def _location_of(self, offset: int) -> Location:
        row = bisect(self._starts, offset) - 1
        return row, offset - self._starts[row]
