"""What every screen does. Each has the bar, and a switch can always leave it."""

from typing import TYPE_CHECKING, ClassVar

from spellchan.assistant.access.boards import back_key
from spellchan.assistant.commands import Action, Board, Cell, Command
from spellchan.assistant.speaking.speaker import Outcome
from spellchan.assistant.translation import tr
from spellchan.assistant.view import Area, Kind, Place, View, places_in

if TYPE_CHECKING:
    from spellchan.assistant.core import Core


class Screen:
    KIND: ClassVar[Kind]
    HINT: ClassVar[str] = ""
    takes_typing = False  # so it is scanned only when the keyboard has been left alone
    is_unasked = False  # so it makes way for typing

    def __init__(self, core: "Core") -> None:
        self.core = core

    @property
    def hint(self) -> str:
        """It names keys, so it is only for those who have some."""
        return tr(self.HINT) if self.core.names_keys or (self.takes_typing and not self.core.host.is_a_tablet) else ""

    @property
    def dwell_time(self) -> float:
        return self.core.settings.dwell_time if self.core.settings.is_pointing else 0

    def view(self) -> View:
        """The core adds what is the same on every screen."""
        return View(self.KIND, hint=self.hint)

    def keys(self) -> list[Cell]:
        return [Cell(Action.CLOSE.label, Action.CLOSE)]

    def areas(self) -> dict[Area, Board]:
        settings = self.core.settings
        keys = [cell._replace(share=1) for cell in (*self.keys(), *[back_key()] * settings.is_scanning)]
        return {} if self.core.names_keys else {Area.KEYS: [keys]}

    def scan_rows(self) -> list[list[Place]]:
        """The bar comes first. The one Back serves both rows."""
        areas = self.core.areas
        (bar,), ((*keys, back),) = (places_in(area, areas[area]) for area in (Area.BAR, Area.KEYS))
        return [[*bar, back], [*keys, back] if len(keys) > 1 else keys]

    def wants(self, key: str) -> bool:
        """Before the switches and the quick replies."""
        return False

    def switch_for_a_tap(self, *, is_left: bool) -> str | None:
        """With two switches, the left half of the screen steps."""
        settings = self.core.settings
        return (
            settings.switch_keys[-1 if is_left else 0] if settings.is_scanning and settings.screen_is_a_switch else None
        )

    def press(self, key: str, character: str) -> bool:
        """False leaves the key to the front end."""
        if key == "escape":
            self.close()
        return True

    def perform(self, command: Command) -> None:
        if command == Action.CLOSE:
            self.close()

    def close(self) -> None:
        self.core.dismiss(self)

    def hear_of(self, outcome: Outcome) -> None:
        """Every open screen does."""

    def on_top(self) -> None:
        """It has been opened, or uncovered."""

    def on_close(self) -> None:
        """It stops its alarms."""
