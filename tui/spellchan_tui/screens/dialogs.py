"""Small screens that ask or show one thing. A switch alone can answer each, except the one that takes typing."""

from collections.abc import Sequence
from typing import ClassVar

from textual import events
from textual.app import ComposeResult
from textual.binding import BindingType
from textual.containers import Vertical, VerticalScroll
from textual.content import Content
from textual.screen import ModalScreen
from textual.widgets import Input, OptionList, Static

from spellchan_tui.switches.scanning import Position
from spellchan_tui.terminal.shown import shown, visible

_NUMBERED = 9


class Menu(ModalScreen[int | None]):
    """Gives the place of the chosen item, or None for the last line, which goes back."""

    BINDINGS: ClassVar[list[BindingType]] = [("escape", "dismiss")]
    HINT = "A number, Enter or a click chooses · Esc goes back"

    def __init__(self, title: str, items: Sequence[str], back: str = "Back") -> None:
        super().__init__()
        self.heading, self.items, self._back = title, list(items), back
        self.list = OptionList(*self._lines(), compact=True)

    def compose(self) -> ComposeResult:
        with Vertical(classes="dialog"):
            yield Static(shown(self.heading), classes="heading")
            yield self.list
            yield Static(self.HINT, classes="hint")

    def on_mount(self) -> None:
        self.list.highlighted = self.list.highlighted or 0

    def refill(self, items: Sequence[str]) -> None:
        self.items, place = list(items), self.list.highlighted or 0
        self.list.set_options(self._lines())
        self.list.highlighted = min(place, len(self.items))

    async def on_key(self, event: events.Key) -> None:
        if event.key in map(str, range(1, min(len(self.items), _NUMBERED) + 1)):
            await self.choose(int(event.key) - 1, 0)

    async def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        await self.choose(event.option_index, 0)

    def scan_rows(self) -> list[int]:
        return [1] * (len(self.items) + 1)

    def show_scan(self, position: Position | None) -> None:
        self.list.set_options(self._lines(position.row if position else None))
        self.list.highlighted = position.row if position else None
        if self.is_mounted and self.is_active:
            self.query_one(".hint", Static).update(self.HINT if position else "Paused. Press the switch to go on.")

    async def choose(self, row: int, column: int) -> None:
        if self.is_active:
            self.dismiss(row if row < len(self.items) else None)

    def _lines(self, scanned: int | None = None) -> list[Content]:
        numbers = [str(place + 1) if place < _NUMBERED else " " for place in range(len(self.items))]
        lines = enumerate(zip([*numbers, " "], [*self.items, self._back], strict=True))
        return [
            shown(f"{number}{'▶' if place == scanned else ' '} {' '.join(item.split())}")
            for place, (number, item) in lines
        ]


class Prompt(ModalScreen[str | None]):
    BINDINGS: ClassVar[list[BindingType]] = [("escape", "dismiss")]

    def __init__(self, question: str, answer: str = "") -> None:
        super().__init__()
        self._question, self._answer = question, answer

    def compose(self) -> ComposeResult:
        with Vertical(classes="dialog"):
            yield Static(shown(self._question), classes="heading")
            yield Input(visible(self._answer), select_on_focus=False)
            yield Static("Enter accepts · Esc cancels", classes="hint")

    def on_input_submitted(self, event: Input.Submitted) -> None:
        self.dismiss(event.value.strip() or None)


class Page(ModalScreen[None]):
    """Text on the whole screen, until a key or a switch is pressed."""

    _SCROLLING = ("up", "down", "pageup", "pagedown", "home", "end")

    def __init__(self, text: str, classes: str = "") -> None:
        super().__init__(classes=classes)
        self._text = text

    def compose(self) -> ComposeResult:
        with VerticalScroll():
            yield Static(shown(self._text), id="page")
        yield Static("Up and Down scroll · any other key goes back", classes="hint")

    async def on_key(self, event: events.Key) -> None:
        if event.key not in self._SCROLLING:
            event.stop()
            await self.choose(0, 0)

    async def on_click(self) -> None:
        await self.choose(0, 0)

    def scan_rows(self) -> list[int]:
        return []

    def show_scan(self, position: Position | None) -> None:
        """There is only one thing to do here, so nothing is scanned."""

    async def choose(self, row: int, column: int) -> None:
        if self.is_active:
            self.dismiss()
