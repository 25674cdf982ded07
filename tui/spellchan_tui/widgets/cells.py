"""Rows of cells that a click or a switch can choose: the word slots, and the letter and action board."""

import textwrap
from bisect import bisect
from itertools import accumulate, pairwise
from typing import ClassVar

from rich.cells import cell_len, chop_cells, set_cell_size
from rich.segment import Segment
from rich.style import Style
from textual import events
from textual.message import Message
from textual.strip import Strip
from textual.widget import Widget

from spellchan_tui.actions import Cell, Command
from spellchan_tui.switches.board import Position
from spellchan_tui.terminal.shown import visible


class Cells(Widget):
    """A cell's place never depends on what is in it. The rows share out the height, and the cells the width."""

    COMPONENT_CLASSES: ClassVar[set[str]] = {"cells--cell", "cells--caption", "cells--scanned", "cells--note"}
    ALLOW_SELECT = False

    class Chosen(Message):
        def __init__(self, command: Command) -> None:
            super().__init__()
            self.command = command

    def __init__(self, id: str, rows: list[list[Cell]] | None = None) -> None:
        super().__init__(id=id)
        self.rows = rows or []
        self._scanned: Position | None = None

    def fill(self, rows: list[list[Cell]]) -> None:
        if rows != self.rows:
            self.rows = rows
            self.refresh()

    def show_scan(self, position: Position | None) -> None:
        if position != self._scanned:
            self._scanned = position
            self.refresh()

    def lines_needed(self, row: list[Cell], width: int) -> int:
        """For no cell of that row to be cut."""
        limits = _limits(row, width)
        return max(
            len(_lines_of(cell, end - start - 2)) for cell, (start, end) in zip(row, pairwise(limits), strict=True)
        )

    def on_click(self, event: events.Click) -> None:
        event.stop()
        row = self.rows[min(event.y // self._lines_a_row, len(self.rows) - 1)]
        if command := row[min(bisect(_limits(row, self.size.width), event.x), len(row)) - 1].command:
            self.post_message(self.Chosen(command))

    def render_line(self, y: int) -> Strip:
        number, line = divmod(y, self._lines_a_row)
        if number >= len(self.rows):
            return Strip.blank(self.size.width, self.rich_style)
        row, segments = self.rows[number], []
        for column, (cell, (start, end)) in enumerate(zip(row, pairwise(_limits(row, self.size.width)), strict=True)):
            is_scanned = bool(cell.command) and self._scanned in (Position(number), Position(number, column))
            segments += [self._segment(cell, line, end - start - 1, is_scanned), Segment(" ", self.rich_style)]
        return Strip(segments).adjust_cell_length(self.size.width, self.rich_style)

    @property
    def _lines_a_row(self) -> int:
        return max(self.size.height // max(len(self.rows), 1), 1)

    def _segment(self, cell: Cell, line: int, width: int, is_scanned: bool) -> Segment:
        height = self._lines_a_row
        style = self.get_component_rich_style("cells--scanned" if is_scanned else "cells--cell")
        if not (cell.command or cell.caption):
            return Segment(" " * width, self.rich_style)
        lines = _lines_of(cell, width - 1)
        if len(self.rows) > 1 and len(lines) < height:  # half a line parts it from the key below
            height -= 1
            if line == height:
                colour = style.color if style.reverse else style.bgcolor
                return Segment("▀" * width, self.rich_style + Style(color=colour))
        if len(lines) > height:
            lines[height - 1 :] = [(lines[height - 1][0][: width - 2] + "…", lines[height - 1][1])]
        place = line if cell.caption else line - (height - len(lines)) // 2
        text, part = lines[place] if 0 <= place < len(lines) else ("", "cell")
        margin = "" if cell.caption else " " * max((width - cell_len(text)) // 2 - 1, 0)
        arrow = "▶" if is_scanned and place == 0 else " "  # it shows the scan where colours do not
        style = style if is_scanned else self.get_component_rich_style(f"cells--{part}")
        return Segment(set_cell_size(arrow + margin + text, width), style)


def _limits(row: list[Cell], width: int) -> list[int]:
    total = sum(cell.share for cell in row)
    return [
        round(share * max(width + 1, 4 * len(row)) / total) for share in accumulate((c.share for c in row), initial=0)
    ]


def _lines_of(cell: Cell, room: int) -> list[tuple[str, str]]:
    """Each with the part of the cell that it is."""

    def wrapped(text: str) -> list[str]:
        lines = textwrap.wrap(visible(text), max(room, 2), break_on_hyphens=False)
        return [piece for line in lines for piece in chop_cells(line, max(room, 2))]

    parts = {"caption": [cell.caption] if cell.caption else [], "cell": wrapped(cell.label), "note": wrapped(cell.note)}
    return [(line, part) for part, lines in parts.items() for line in lines]
