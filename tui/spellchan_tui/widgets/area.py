"""Textual's text area, made to paint only the rows that a key has changed."""

from collections.abc import Iterator
from functools import lru_cache

from rich.cells import cell_len, set_cell_size
from rich.console import Console
from rich.style import Style
from rich.text import Span, Text
from textual.expand_tabs import expand_text_tabs_from_widths
from textual.geometry import Region
from textual.reactive import reactive
from textual.strip import Strip
from textual.widgets import TextArea
from textual.widgets.text_area import DocumentNavigator, Location, Selection

from spellchan_tui.terminal.shown import visible
from spellchan_tui.widgets.wrapping import Row, Wrapping


class Area(TextArea):
    """Textual's own styles a whole paragraph for each of its rows, and repaints them all at every key."""

    selection = reactive(Selection(), init=False, always_update=True, repaint=False)
    suggestion = reactive("", repaint=False)

    def __init__(self, text: str) -> None:
        super().__init__(text, highlight_cursor_line=False, max_checkpoints=1000)
        self.cursor_blink = self.match_cursor_bracket = False
        self.wrapped_document = self._wrapping = Wrapping(self.document)
        self.navigator = DocumentNavigator(self._wrapping)
        self._on_screen: dict[int, Strip] = {}

    def highlights(self, line: int) -> Iterator[Span]:
        """For a subclass to style parts of a line. Call `check_idle` when they change."""
        yield from ()

    def visible_range(self) -> tuple[Location, Location]:
        top, last_y = self.scroll_offset.y, self._wrapping.height - 1
        first, last = (self._wrapping.row(min(y, last_y)) for y in (top, top + self.size.height))
        return (first.line, first.start), (last.line, last.end)

    def watch_selection(self) -> None:
        self.check_idle()

    def watch_suggestion(self) -> None:
        self.check_idle()

    def on_idle(self) -> None:
        for y in [y for y, strip in self._on_screen.items() if self._strip(y) is not strip]:
            self.refresh(Region(0, y, self._on_screen.pop(y).cell_length, 1))

    def on_resize(self) -> None:
        self.call_after_refresh(self.scroll_cursor_visible)

    def _refresh_size(self) -> None:
        # An undo scrolls before it moves the cursor, whose line may be gone.
        self.set_reactive(Area.selection, Selection(*map(self.clamp_visitable, self.selection)))
        super()._refresh_size()

    def render_lines(self, crop: Region) -> list[Strip]:
        self._canvas = self.scrollable_content_region.width, self.rich_style, self.app.console
        return super().render_lines(crop)

    def render_line(self, y: int) -> Strip:
        self._on_screen[y] = self._strip(y)
        return self._on_screen[y]

    def _strip(self, y: int) -> Strip:
        y += self.scroll_offset.y
        if y >= self._wrapping.height or not self._wrapping.is_wrapped:
            return _painted("", (), (), *self._canvas)
        row = self._wrapping.row(y)
        line = self.document[row.line]
        text, ends_line = line[row.start : row.end], row.end == len(line)
        ghost = ""
        if ends_line and self.cursor_location == (row.line, row.end):
            ghost, room = self.suggestion, self._canvas[0] - self._wrapping.location_to_offset(self.cursor_location).x
            if cell_len(ghost) > room:  # cut off unmarked, it could read as another word
                ghost = set_cell_size(ghost, max(room - 1, 0)) + "…"
        spans = (
            Span(max(start - row.start, 0), end - row.start, style)
            for start, end, style in self._spans(row, ghost)
            if row.start < end and start < row.end + ends_line
        )
        tabs = self._wrapping.get_tab_widths(row.line)[line.count("\t", 0, row.start) :] if "\t" in text else ()
        return _painted(text + (ghost or " ") * ends_line, tuple(spans), tuple(tabs), *self._canvas)

    def _spans(self, row: Row, ghost: str) -> Iterator[Span]:
        """In the row's line, lowest first."""
        length, style, selection = len(self.document[row.line]), self.get_component_rich_style, self.selection
        yield from self.highlights(row.line)
        (top, left), (bottom, right) = sorted(selection)
        if top <= row.line <= bottom and not selection.is_empty:
            start, end = left if row.line == top else 0, right if row.line == bottom else max(length, 1)
            yield Span(start, end, style("text-area--selection"))
        if ghost:
            yield Span(length, length + len(ghost), style("text-area--suggestion"))
        if selection.end[0] == row.line and self.has_focus:
            yield Span(selection.end[1], selection.end[1] + 1, style("text-area--cursor"))


@lru_cache(maxsize=500)
def _painted(
    text: str, spans: tuple[Span, ...], tabs: tuple[int, ...], width: int, base: Style, console: Console
) -> Strip:
    styled = Text(visible(text), end="", spans=[span.right_crop(len(text)) for span in spans])
    if tabs:
        styled = expand_text_tabs_from_widths(styled, list(tabs[: text.count("\t")]))
    return Strip(styled.render(console)).adjust_cell_length(width).apply_style(base)
