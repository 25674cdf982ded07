"""Rows of cells that a click or a switch can choose: the word slots, and the letter and action board."""

from typing import ClassVar, NamedTuple

from rich.cells import cell_len, chop_cells, set_cell_size
from rich.segment import Segment
from textual import events
from textual.message import Message
from textual.strip import Strip
from textual.widget import Widget

from spellchan_tui.actions import Command
from spellchan_tui.switches.scanning import Position
from spellchan_tui.terminal.shown import visible


class Cell(NamedTuple):
    label: str = ""
    command: Command | None = None
    caption: str = ""  # on a line of its own, above the label


class Cells(Widget):
    """Each row divides the width evenly, so a cell's place never depends on what is in it."""

    COMPONENT_CLASSES: ClassVar[set[str]] = {"cells--cell", "cells--caption", "cells--scanned"}
    ALLOW_SELECT = False

    class Chosen(Message):
        def __init__(self, command: Command) -> None:
            super().__init__()
            self.command = command

    def __init__(self, id: str, lines: int = 1) -> None:
        super().__init__(id=id)
        self.rows: list[list[Cell]] = []
        self._lines = lines
        self._scanned: Position | None = None

    def fill(self, rows: list[list[Cell]]) -> None:
        if len(rows) != len(self.rows):
            self.styles.height = len(rows) * self._lines
        if rows != self.rows:
            self.rows = rows
            self.refresh()

    def show_scan(self, position: Position | None) -> None:
        if position != self._scanned:
            self._scanned = position
            self.refresh()

    def on_click(self, event: events.Click) -> None:
        row = self.rows[min(event.y // self._lines, len(self.rows) - 1)]
        if command := row[min(event.x // self._cell_width(row), len(row) - 1)].command:
            self.post_message(self.Chosen(command))

    def render_line(self, y: int) -> Strip:
        number, line = divmod(y, self._lines)
        if number >= len(self.rows):
            return Strip.blank(self.size.width, self.rich_style)
        segments, width = [], self._cell_width(self.rows[number]) - 1
        gap = Segment(" ", self.rich_style)
        for column, cell in enumerate(self.rows[number]):
            scanned = bool(cell.command) and self._scanned in (Position(number), Position(number, column))
            label, room = visible(cell.label), max(width - 1, 2) * max(self._lines - 1, 1)
            if len(label) > room and " " not in label:  # the end is what tells completions apart
                label = "…" + label[1 - room :]
            lines = [cell.caption] * bool(cell.caption) + chop_cells(label, max(width - 1, 2))
            text = lines[line] if line < len(lines) else ""
            margin = " " * (1 if cell.caption else max((width - cell_len(text)) // 2, 1))
            style = "scanned" if scanned else "caption" if cell.caption and not line else "cell"
            # The arrow shows the scan where colours do not.
            text = set_cell_size(("▶" if scanned and not line else " ") + margin[1:] + text, width)
            segments += [Segment(text, self.get_component_rich_style(f"cells--{style}")), gap]
        return Strip(segments).adjust_cell_length(self.size.width, self.rich_style)

    def _cell_width(self, row: list[Cell]) -> int:
        return max(self.size.width // len(row), 2)
