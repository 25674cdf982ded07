"""Every screen but the one for writing: a menu, the guide, a page, a message in large letters, or the call."""

from textual.app import ComposeResult
from textual.containers import Vertical, VerticalScroll
from textual.message import Message
from textual.widgets import OptionList, Static

from spellchan.assistant.screens.menus import NUMBERED
from spellchan.assistant.view import Area, Kind, Place, View
from spellchan_tui.terminal.shown import shown
from spellchan_tui.widgets.cells import Cells
from spellchan_tui.widgets.large import LargeText

_LINES_PASSED = 2  # that stay in view


class Sheet(Vertical):
    class Clicked(Message):
        pass

    def __init__(self) -> None:
        super().__init__()
        self.heading, self.tiles, self.lines = Static(classes="heading"), Cells(Area.TILES), OptionList(compact=True)
        self.page, self._words, self._remark = VerticalScroll(), LargeText(), Static(id="remark")
        self.lines.can_focus = False
        self._last, self._coming = View(Kind.WRITING), 0  # the line that the scan will be on next

    def compose(self) -> ComposeResult:
        yield from (self.heading, self.tiles, self.lines)
        with self.page:
            yield self._words
        yield self._remark

    def show(self, view: View) -> None:
        last, self._last, is_large = self._last, view, view.kind in (Kind.SHOWING, Kind.CALL)
        self.set_class(view.is_lit, "lit")
        self.tiles.show(view.areas.get(Area.TILES, []), view)
        self._show_lines(view, last)
        # A screen reader cannot read large letters, so the words stand under them too.
        remark = " ".join(f"{view.text[:150]} {view.remark}".split()) if view.kind == Kind.SHOWING else view.remark
        for widget, words in [(self.heading, view.title), (self._remark, remark)]:
            widget.update(shown(words))
            widget.display = bool(words)
        self.tiles.display, self.lines.display = Area.TILES in view.areas, Area.LINES in view.areas
        self.page.display = is_large or view.kind == Kind.PAGE
        if (view.kind, view.text) != (last.kind, last.text):
            self._words.show(view.text, is_large=is_large)
            self.page.scroll_home(animate=False)
        elif turned := view.pages_turned - last.pages_turned:
            self.page.scroll_relative(y=turned * self.page.size.height, animate=False, immediate=True)

    def on_resize(self) -> None:
        self.call_after_refresh(self._words.fit)

    def on_click(self) -> None:
        self.post_message(self.Clicked())

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self.post_message(Cells.Chosen(Place(Area.LINES, event.option_index, 0)))

    def _show_lines(self, view: View, last: View) -> None:
        rows = view.areas.get(Area.LINES, [])
        scanned = next((place.row for place in view.scanned if place.area == Area.LINES), None)
        if (rows, view.scanned) != (last.areas.get(Area.LINES, []), last.scanned):
            numbers = [str(row + 1) if row < min(NUMBERED, len(rows) - 1) else " " for row in range(len(rows))]
            self.lines.set_options(
                shown(f"{numbers[row]}{'▶' if row == scanned else ' '} {cell.label}")
                for row, (cell,) in enumerate(rows)
            )
        self.lines.highlighted = view.highlighted.row if view.highlighted and rows else scanned
        if scanned is not None or rows != last.areas.get(Area.LINES):
            self._coming = ((-1 if scanned is None else scanned) + 1) % max(len(rows), 1)
        if view.scanned:  # whoever times a press must see what is coming
            self.lines.scroll_y = max((self._coming if scanned is None else scanned) - _LINES_PASSED, 0)
