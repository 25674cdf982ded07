"""Past messages."""

from collections.abc import Callable
from typing import TYPE_CHECKING, ClassVar

from spellchan.assistant.commands import Action
from spellchan.assistant.screens.menus import Menu
from spellchan.assistant.translation import N_, tr

if TYPE_CHECKING:
    from spellchan.assistant.core import Core

_SHOWN = 50


class HistoryMenu(Menu):
    TOOLS: ClassVar = {Action.REMOVE: ("delete", "ctrl+d")}
    HINT = N_("Enter or a number chooses · Del removes · Esc goes back")

    def __init__(self, core: "Core", chosen: Callable[[str], object]) -> None:
        messages = core.session.assistant.store.messages(_SHOWN)
        title = tr("Say again") if messages else tr("No messages yet")
        super().__init__(core, title, messages, lambda place: chosen(self.items[place]))

    def use(self, tool: Action, item: str | None, *, by_a_key: bool) -> None:
        if item:
            session = self.core.session
            session.assistant.store.remove_messages([item])
            session.gather_sentences()
            self.refill(session.assistant.store.messages(_SHOWN))
