"""Switch access: row-column scanning over whatever the current screen offers."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol, runtime_checkable

from textual.message_pump import MessagePump
from textual.timer import Timer

from spellchan_tui.stored.settings import Settings


@dataclass(frozen=True)
class Position:
    row: int
    column: int | None = None  # None while whole rows are scanned


@runtime_checkable
class Scannable(Protocol):
    def scan_rows(self) -> list[int]:
        """How many items each row has. With none at all, any press chooses the first."""

    def show_scan(self, position: Position | None) -> None: ...

    async def choose(self, row: int, column: int) -> None: ...


class Scanner:
    """One switch selects while a timer steps; with two, the other steps."""

    def __init__(self, timers: MessagePump, settings: Callable[[], Settings]) -> None:
        self._timers, self._settings = timers, settings
        self._target: Scannable | None = None
        self._timer: Timer | None = None
        self._steps = self._turn = 0
        self._last_presses: dict[str, float] = {}
        self.position: Position | None = None  # None while it rests

    def start(self, target: object) -> None:
        """Scan `target` from its first row, if scanning is on and it can be scanned."""
        self.rest()
        self._target = target if isinstance(target, Scannable) and self._settings().scanning != "off" else None
        self._enter(Position(-1))

    def rest(self) -> None:
        """Stop until a switch is pressed. That press only wakes it."""
        self._move(None)

    async def press(self, key: str) -> bool:
        """Whether `key` was a switch."""
        settings = self._settings()
        steps = settings.scanning == "two-switch" and key == settings.step_key
        if not self._target or not (steps or key == settings.select_key):
            return False
        now, before = time.monotonic(), self._last_presses.get(key, -100.0)
        self._last_presses[key] = now
        if now - before < settings.debounce:
            return True
        if not any(self._target.scan_rows()):
            await self._target.choose(0, 0)
        elif self.position is None:
            self._enter(Position(-1))
        elif steps:
            self._step()
        elif self.position.column is None and self._target.scan_rows()[self.position.row] > 1:
            self._enter(Position(self.position.row, -1))
        else:
            target, chosen = self._target, self.position
            self._enter(Position(-1))
            turn = self._turn
            await target.choose(chosen.row, chosen.column or 0)
            if turn == self._turn:  # the rows may have changed, but the choice neither paused nor left the screen
                self._enter(Position(-1))
        return True

    def _enter(self, before_first: Position) -> None:
        if self._target and any(self._target.scan_rows()):
            self._steps, self.position = -1, before_first
            self._step()

    def _step(self) -> None:
        if not (self._target and self.position):
            return
        rows, row, column = self._target.scan_rows(), self.position.row, self.position.column
        self._steps += 1
        filled = [place for place, size in enumerate(rows) if size]
        if column is not None:
            if self._steps < rows[row] * self._settings().rounds:
                self._move(Position(row, (column + 1) % rows[row]))
            else:
                self._enter(Position(-1))
        elif self._steps < len(filled) * self._settings().rounds or self._settings().scanning == "two-switch":
            self._move(Position(next((place for place in filled if place > row), filled[0])))
        else:
            self.rest()

    def _move(self, position: Position | None) -> None:
        if self._timer:
            self._timer.stop()
        self.position, self._timer = position, None
        self._turn += 1
        if self._target:
            self._target.show_scan(position)
        settings, turn = self._settings(), self._turn
        if position and settings.scanning == "one-switch":
            seconds = settings.step_time + settings.first_item_delay * (self._steps == 0)
            # A tick that was already on its way when a switch was pressed must not count.
            self._timer = self._timers.set_timer(seconds, lambda: self._step() if turn == self._turn else None)
