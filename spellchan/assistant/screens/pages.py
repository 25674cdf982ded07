"""Screens that show one thing: a page to read, a message for someone across the room, or the form of the settings."""

from dataclasses import replace
from typing import TYPE_CHECKING

from spellchan.assistant.access.boards import keys
from spellchan.assistant.commands import Action, Cell, Command
from spellchan.assistant.screens.screen import Screen
from spellchan.assistant.speaking.speaker import Outcome
from spellchan.assistant.translation import N_
from spellchan.assistant.view import Kind, View

if TYPE_CHECKING:
    from spellchan.assistant.core import Core

SCROLLING = ("up", "down", "pageup", "pagedown", "home", "end")


class Page(Screen):
    KIND = Kind.PAGE
    HINT = N_("Up and Down scroll · any other key goes back")

    def __init__(self, core: "Core", text: str, *, is_unasked: bool = False) -> None:
        super().__init__(core)
        self.text, self.is_unasked, self._turned = text, is_unasked, 0

    def view(self) -> View:
        return replace(super().view(), text=self.text, pages_turned=self._turned)

    def keys(self) -> list[Cell]:
        return keys(Action.CLOSE, Action.PAGE_DOWN, Action.PAGE_UP)

    def press(self, key: str, character: str) -> bool:
        if key not in SCROLLING:
            self.close()
        return key not in SCROLLING

    def perform(self, command: Command) -> None:
        self._turned += (command == Action.PAGE_DOWN) - (command == Action.PAGE_UP)
        super().perform(command)


class Showing(Page):
    """In large letters."""

    KIND = Kind.SHOWING
    _why, _is_turned = "", False
    _unsaid: tuple[str, ...] = ()

    @classmethod
    def put_up(cls, core: "Core", text: str, why: str = "") -> None:
        """In place of an earlier one, but for its urgent phrases. Each stays until a voice has said it."""
        urgent: list[str] = []
        for earlier in [screen for screen in core.screens if isinstance(screen, cls) and screen.is_unasked]:
            urgent += [each for each in earlier._unsaid if each in core.session.phrases.urgent]
            earlier.close()
        unsaid = tuple(dict.fromkeys([*urgent, text]))
        showing = cls(core, "\n".join(unsaid), is_unasked=True)
        showing._why, showing._unsaid = why, unsaid
        core.open(showing)

    def view(self) -> View:
        return replace(super().view(), remark=self._why, is_turned=self._is_turned)

    def keys(self) -> list[Cell]:
        """A tablet fits any message on its screen."""
        return keys(Action.CLOSE, Action.TURN) if self.core.host.is_a_tablet else super().keys()

    def perform(self, command: Command) -> None:
        self._is_turned ^= command == Action.TURN
        super().perform(command)

    def hear_of(self, outcome: Outcome) -> None:
        if outcome.was_said and outcome.utterance.text in self._unsaid:
            self._unsaid = tuple(each for each in self._unsaid if each != outcome.utterance.text)
            self.text = "\n".join(self._unsaid)
            if not self._unsaid:
                self.close()


class Form(Screen):
    """The front end has the controls. It passes on what was chosen, and closes this."""

    KIND = Kind.FORM
    HINT = N_("Tab moves · Enter opens a list · Esc saves · Ctrl+Z cancels · Ctrl+G guides you")
    takes_typing = True

    def switch_for_a_tap(self, *, is_left: bool) -> str | None:
        return None

    def press(self, key: str, character: str) -> bool:
        return self.core.host.is_a_tablet and super().press(key, character)
