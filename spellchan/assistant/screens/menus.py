"""A list to choose from: by a number, a click, a rest or a switch."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, ClassVar

from spellchan.assistant.access.boards import keys
from spellchan.assistant.commands import Action, Board, Cell, Command, Take
from spellchan.assistant.screens.screen import Screen
from spellchan.assistant.translation import N_, tr
from spellchan.assistant.view import Area, Kind, Place, View, places_in

if TYPE_CHECKING:
    from spellchan.assistant.core import Core

NUMBERED = 9
_TILE_ROWS, _TILE_COLUMNS = 5, 2
_TILES = _TILE_ROWS * _TILE_COLUMNS
_LINES_BETWEEN_BARS = 6  # of a scan, so that the call is never far off
_MOVES = {"pageup": -10, "pagedown": 10, "home": -1 << 30, "end": 1 << 30}
_QUESTIONS = {Action.EDIT: N_("Which one shall be changed?"), Action.REMOVE: N_("Which one shall go?")}


class Menu(Screen):
    """`chosen` is given the place of an item, once the menu has closed. Its last line goes back."""

    KIND = Kind.MENU
    HINT = N_("A number, Enter or a click chooses · Esc goes back")
    TOOLS: ClassVar[dict[Action, tuple[str, ...]]] = {}  # what `use` can do to an item, with the keys for each

    def __init__(
        self,
        core: "Core",
        title: str,
        items: Sequence[str],
        chosen: Callable[[int], object] = lambda _: None,
        back: str = "",
    ) -> None:
        super().__init__(core)
        self.title, self.items, self._chosen, self._back = title, list(items), chosen, back or Action.BACK.label
        self.highlighted = self._page = 0
        self._tool: Action | None = None  # it was picked up, and waits for an item

    def use(self, tool: Action, item: str | None, *, by_a_key: bool) -> None:
        raise NotImplementedError

    def go_back(self) -> None:
        self.close()

    def refill(self, items: Sequence[str]) -> None:
        self.items, self.highlighted = list(items), min(self.highlighted, len(items))

    def take(self, place: int) -> None:
        tool, self._tool = self._tool, None
        if place >= len(self.items):
            self.go_back()
        elif tool:
            self.use(tool, self.items[place], by_a_key=False)
        else:
            self.close()
            self._chosen(place)

    def view(self) -> View:
        title = tr(_QUESTIONS[self._tool]) if self._tool else self.title
        if self.core.is_pointed_at and self._pages > 1:
            title += " " + tr("({number} of {count})", number=self._page % self._pages + 1, count=self._pages)
        is_marked = not (self.core.is_pointed_at or self.core.scanner.position)
        return replace(
            super().view(), title=title, highlighted=Place(Area.LINES, self.highlighted, 0) if is_marked else None
        )

    def keys(self) -> list[Cell]:
        if not self.core.is_pointed_at:
            return keys(Action.CLOSE, *self.TOOLS)
        turning = keys(Action.PAGE_UP, Action.PAGE_DOWN) if self._pages > 1 else []
        return [Cell(self._back, Take(len(self.items))), *turning, *keys(*self.TOOLS)]

    def areas(self) -> dict[Area, Board]:
        cells = [Cell(" ".join(item.split()), Take(place)) for place, item in enumerate([*self.items, self._back])]
        if not self.core.is_pointed_at:
            return super().areas() | {Area.LINES: [[cell] for cell in cells]}
        start = self._page % self._pages * _TILES
        tiles = [*cells[:-1][start : start + _TILES], *[Cell()] * _TILES][:_TILES]
        return super().areas() | {Area.TILES: [tiles[row::_TILE_ROWS] for row in range(_TILE_ROWS)]}

    def scan_rows(self) -> list[list[Place]]:
        areas = self.core.areas
        (bar,), (own,), lines = (places_in(area, areas[area]) for area in (Area.BAR, Area.KEYS, Area.LINES))
        starts = range(0, len(lines), _LINES_BETWEEN_BARS)
        return [row for start in starts for row in ([*bar, *own], *lines[start : start + _LINES_BETWEEN_BARS])]

    def press(self, key: str, character: str) -> bool:
        if key in map(str, range(1, min(len(self.items), NUMBERED) + 1)):
            self.take(int(key) - 1)
        elif key in ("enter", "escape"):
            self.take(self.highlighted if key == "enter" else len(self.items))
        elif key in ("up", "down"):
            self.highlighted = (self.highlighted + (1 if key == "down" else -1)) % (len(self.items) + 1)
        elif key in _MOVES:
            self.highlighted = min(max(self.highlighted + _MOVES[key], 0), len(self.items))
        elif tool := next((tool for tool, its_keys in self.TOOLS.items() if key in its_keys), None):
            self.use(tool, next(iter(self.items[self.highlighted :]), None), by_a_key=True)
        return True

    def perform(self, command: Command) -> None:
        if isinstance(command, Take):
            self.take(command.slot)
        elif command in (Action.PAGE_UP, Action.PAGE_DOWN):
            self._page += 1 if command == Action.PAGE_DOWN else -1
        elif isinstance(command, Action) and command in _QUESTIONS:
            self._tool = None if self._tool == command else command
        elif command == Action.NEW:
            self.use(Action.NEW, None, by_a_key=False)
        else:
            super().perform(command)

    @property
    def _pages(self) -> int:
        return max(math.ceil(len(self.items) / _TILES), 1)
