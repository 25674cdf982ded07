"""What can be said from any screen, at once, and whatever is being written: quick replies, and the call."""

from typing import TYPE_CHECKING

from spellchan.assistant.commands import Action, Command, Urgent
from spellchan.assistant.screens.call import CRY, Call
from spellchan.assistant.screens.menus import Menu
from spellchan.assistant.speaking.speaker import Urgency
from spellchan.assistant.translation import N_, tr

if TYPE_CHECKING:
    from spellchan.assistant.core import Core

SAID = {Action.YES: N_("Yes."), Action.NO: N_("No."), Action.WAIT: N_("Please wait.")}


class _UrgentMenu(Menu):
    pass


class Replies:
    def __init__(self, core: "Core") -> None:
        self._core = core

    @property
    def phrases(self) -> list[str]:
        """All that must sound at once."""
        return [*map(tr, SAID.values()), *self._core.session.phrases.urgent, tr(CRY)]

    @property
    def call(self) -> Call | None:
        return next((screen for screen in self._core.screens if isinstance(screen, Call)), None)

    def perform(self, command: Command) -> bool:
        """Whether it is one of ours."""
        core, urgent, speak = self._core, self._core.session.phrases.urgent, self._core.writing.talking.speak
        match command:
            case Urgent(place):
                for phrase in urgent[place : place + 1]:
                    speak(phrase, Urgency.URGENT)
            case Action.YES | Action.NO | Action.WAIT:
                speak(tr(SAID[command]), Urgency.REPLY)
            case Action.URGENT:
                menu = next((screen for screen in core.screens if isinstance(screen, _UrgentMenu)), None)
                core.open(
                    menu or _UrgentMenu(core, tr("Say at once"), urgent, lambda n: speak(urgent[n], Urgency.URGENT))
                )
            case Action.CALL:
                core.is_resting = False  # whoever comes must be able to stop it
                core.open(self.call or Call(core))
            case _:
                return False
        return True
