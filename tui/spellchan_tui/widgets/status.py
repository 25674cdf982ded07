"""The lines above the bar: a notice, the figures, and the keys that matter now."""

import textwrap

from rich.cells import cell_len, set_cell_size
from rich.segment import Segment
from rich.style import Style
from textual.reactive import reactive
from textual.strip import Strip
from textual.widget import Widget

from spellchan.assistant.view import View
from spellchan_tui.terminal.shown import visible


class Status(Widget):
    """Its height is fixed, so that a notice never moves the slots."""

    notice = reactive("")
    figures = reactive("")
    hint = reactive("")

    def show(self, view: View) -> None:
        self.notice, self.figures, self.hint = visible(view.notice), view.figures, view.hint

    def render_line(self, y: int) -> Strip:
        width, figures, notice = self.size.width, f" {self.figures} ", self.notice
        figures = "" if notice and len(notice) + len(figures) >= width else figures
        room = max(width - cell_len(figures) - 1, 10)
        lines = [*textwrap.wrap(notice, room, max_lines=2, placeholder="…"), "", ""]
        if y == 2 or (self.size.height == 1 and not notice):
            segments = [
                Segment(set_cell_size(f" {self.hint}", width), self.rich_style + Style(reverse=bool(self.hint)))
            ]
        else:
            segments = [Segment(set_cell_size(f" {lines[y]}", room + 1), self.rich_style + Style(bold=True))]
            segments += [Segment(figures, self.rich_style)] * (y == 0)
        return Strip(segments).adjust_cell_length(width, self.rich_style)
