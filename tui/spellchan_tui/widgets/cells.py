"""Rows of cells that a click, a resting pointer or a switch can choose: the word slots, the board, a menu."""

from bisect import bisect
from functools import partial
from itertools import accumulate, pairwise
from typing import ClassVar

from rich.cells import cell_len, set_cell_size
from rich.segment import Segment
from rich.style import Style
from textual import events
from textual.geometry import Offset
from textual.message import Message
from textual.strip import Strip
from textual.widget import Widget

from spellchan.assistant.commands import Board, Cell
from spellchan.assistant.view import Area, Place, View
from spellchan_tui.widgets.labels import Line, lines_of, lines_of_row

_ROOMY = 3  # lines of a row
_MARGINS = 2  # columns: one for the scan's arrow, and one between cells


class Cells(Widget):
    """A cell's place never depends on what is in it. The rows share out the height, and the cells the width."""

    COMPONENT_CLASSES: ClassVar[set[str]] = {"cells--cell", "cells--caption", "cells--scanned", "cells--note"}
    ALLOW_SELECT = False

    class Chosen(Message):
        def __init__(self, place: Place) -> None:
            super().__init__()
            self.place = place

    def __init__(self, area: Area) -> None:
        super().__init__(id=area)
        self.area = area
        self.rows: Board = []
        self._scanned: list[Place] = []
        self._dwelt: dict[Place, float] = {}

    def show(self, rows: Board, view: View | None = None) -> None:
        lit = [*view.scanned, *filter(None, [view.highlighted])] if view else []
        dwelt = dict([view.dwelt]) if view and view.dwelt and view.dwelt[0].area == self.area else {}
        state = rows, [place for place in lit if place.area == self.area], dwelt
        if state != (self.rows, self._scanned, self._dwelt):
            self.rows, self._scanned, self._dwelt = state
            self.refresh()

    def lines_needed(self, row: list[Cell], width: int) -> int:
        """For no cell of that row to be cut."""
        return max(map(len, map(lines_of, row, _rooms(_limits(row, width)))))

    def place_at(self, point: Offset) -> Place | None:
        if (row := bisect(self._tops, point.y) - 1) not in range(len(self.rows)):
            return None
        cells = self.rows[row]
        return Place(self.area, row, min(bisect(_limits(cells, self.size.width), point.x), len(cells)) - 1)

    def on_click(self, event: events.Click) -> None:
        event.stop()
        if place := self.place_at(event.offset):
            self.post_message(self.Chosen(place))

    def render_line(self, y: int) -> Strip:
        tops = self._tops
        if (number := bisect(tops, y) - 1) >= len(self.rows):
            return Strip.blank(self.size.width, self.rich_style)
        row, height = self.rows[number], tops[number + 1] - tops[number]
        rooms, segments = _rooms(_limits(row, self.size.width)), list[Segment]()
        for column, lines in enumerate(lines_of_row(tuple(row), rooms, height)):
            place, cell = Place(self.area, number, column), row[column]
            is_scanned = place in self._scanned
            width = rooms[column] + 1
            draw = partial(self._segment, cell, lines, y - tops[number], height, width, has_arrow=is_scanned)
            if filled := round(self._dwelt.get(place, 0) * width):
                segments += [draw(is_lit=True).split_cells(filled)[0], draw(is_lit=False).split_cells(filled)[1]]
            else:
                segments.append(draw(is_lit=is_scanned))
            segments.append(Segment(" ", self.rich_style))
        return Strip(segments).adjust_cell_length(self.size.width, self.rich_style)

    @property
    def _tops(self) -> list[int]:
        """Of each row, and then the end of the last. If not all fit, they scroll to keep the scan in sight."""
        count, height = max(len(self.rows), 1), self.size.height
        height -= height % count if height >= _ROOMY * count else 0  # only where lines are scarce may rows differ
        hidden = min(max((place.row - height // 2 for place in self._scanned), default=0), count - height)
        return [number * max(height, count) // count - max(hidden, 0) for number in range(len(self.rows) + 1)]

    def _segment(
        self, cell: Cell, lines: list[Line], line: int, height: int, width: int, *, has_arrow: bool, is_lit: bool
    ) -> Segment:
        if not (cell.command or cell.caption):
            return Segment(" " * width, self.rich_style)
        if len(self.rows) > 1 and len(lines) < height:  # half a line parts it from the key below
            height -= 1
            if line == height:
                style = self.get_component_rich_style("cells--scanned" if is_lit else "cells--cell")
                return Segment(
                    "▀" * width, self.rich_style + Style(color=style.color if style.reverse else style.bgcolor)
                )
        place = line if cell.caption else line - (height - len(lines)) // 2
        text, part = lines[place] if 0 <= place < len(lines) else ("", "cell")
        margin = "" if cell.caption else " " * max((width - cell_len(text)) // 2 - 1, 0)
        arrow = "▶" if has_arrow and place == 0 else " "  # it shows the scan where colours do not
        style = self.get_component_rich_style("cells--scanned" if is_lit else f"cells--{part}")
        return Segment(set_cell_size(arrow + margin + text, width), style)


def _limits(row: list[Cell], width: int) -> list[int]:
    total = sum(cell.share for cell in row)
    return [
        round(share * max(width + 1, 3 * len(row)) / total) for share in accumulate((c.share for c in row), initial=0)
    ]


def _rooms(limits: list[int]) -> tuple[int, ...]:
    return tuple(max(end - start - _MARGINS, 1) for start, end in pairwise(limits))
