"""Textual's soft wrapping, made to cost no more in a long file or a long paragraph than in a short one."""

from bisect import bisect
from functools import cache, lru_cache
from typing import NamedTuple

from rich.cells import cell_len
from textual._wrap import compute_wrap_offsets
from textual.document import _wrapped_document
from textual.expand_tabs import expand_tabs_inline
from textual.geometry import Offset
from textual.widgets.text_area import DocumentBase, Location, WrappedDocument

_WINDOW = 2000  # characters


class Row(NamedTuple):
    """The part of a line that one row of the screen shows."""

    line: int
    start: int
    end: int


class Wrapping(WrappedDocument):
    def __init__(self, document: DocumentBase) -> None:
        _wrap_in_windows()
        self._wrapped_for: tuple[int, int | None] | None = None
        super().__init__(document)

    def wrap(self, width: int, tab_width: int | None = None) -> None:
        # Textual asks again whenever the text gains a row, though edits keep the wrapping up to date.
        if (width, tab_width) != self._wrapped_for:
            self._wrapped_for = width, tab_width
            super().wrap(width, tab_width)

    @property
    def is_wrapped(self) -> bool:
        """Not until the screen has been laid out."""
        return self._width > 0

    @property
    def height(self) -> int:
        return len(self._offset_to_line_info)

    def get_sections(self, line_index: int) -> list[str]:
        line, offsets = self.document[line_index], self._wrap_offsets[line_index]
        return [line[start:end] for start, end in zip([0, *offsets], [*offsets, None], strict=True)]

    def location_to_offset(self, location: Location) -> Offset:
        line, column = location
        y = self._line_index_to_offsets[line][bisect(self._wrap_offsets[line], column)]
        return Offset(cell_len(expand_tabs_inline(self.document[line][self.row(y).start : column], self._tab_width)), y)

    def row(self, y: int) -> Row:
        line, section = self._offset_to_line_info[y]
        offsets = self._wrap_offsets[line]
        end = offsets[section] if section < len(offsets) else len(self.document[line])
        return Row(line, offsets[section - 1] if section else 0, end)


def wrap_offsets(
    line: str, width: int, tab_size: int, precomputed_tab_sections: list[tuple[str, int]] | None = None
) -> list[int]:
    """Textual's result, a window at a time, so that a key press wraps only the window that it changed."""
    if len(line) <= _WINDOW or "\t" in line:  # a tab's width depends on all that is before it
        return compute_wrap_offsets(line, width, tab_size, precomputed_tab_sections=precomputed_tab_sections)
    offsets, start = [], 0
    while start + _WINDOW < len(line) and (found := _offsets_in(line[start : start + _WINDOW], width)):
        offsets += [start + offset for offset in found]
        start = offsets[-1]
    return offsets + [start + offset for offset in _offsets_in(line[start:], width)]


@lru_cache(maxsize=1000)
def _offsets_in(window: str, width: int) -> list[int]:
    return compute_wrap_offsets(window, width, tab_size=1)


@cache
def _wrap_in_windows() -> None:
    """`WrappedDocument` has no method to override for it."""
    _wrapped_document.compute_wrap_offsets = wrap_offsets  # type: ignore[attr-defined, assignment]
