"""Asking for a line of text. It is written like a message, so a pointer or a switch can answer too."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from spellchan.assistant.commands import Action, Cell, Command, Type
from spellchan.assistant.screens.writing import Writing
from spellchan.assistant.translation import N_, tr
from spellchan.markup.syntaxes import PLAIN

if TYPE_CHECKING:
    from spellchan.assistant.core import Core


class Prompt(Writing):
    HINT = N_("Enter accepts · Esc cancels")

    def __init__(
        self,
        core: "Core",
        question: str,
        answer: str,
        answered: Callable[[str], object],
        *,
        why: str = "",
        by_a_key: bool = True,
        is_literal: bool = False,
    ) -> None:
        """If it was opened `by_a_key`, a carer is typing, and Space is no switch. Nothing here is changed unasked."""
        super().__init__(core, answer, lambda _: PLAIN)
        self._question, self._answered, self.takes_typing, self._is_literal = question, answered, by_a_key, is_literal
        self.composer.changes_unasked = False
        self.handlers |= {Action.ENTER: self._accept, Action.FINISH: self._accept}
        self.handlers |= {Action.STOP: self.close, Action.PHRASES: self.close}
        core.status.tell(why)

    @property
    def title(self) -> str:
        return self._question

    def press(self, key: str, character: str) -> bool:
        if not (self._is_literal and character):
            return super().press(key, character)
        self.perform(Type(character))  # a digit takes no slot
        return True

    def _renamed(self, cell: Cell) -> Cell:
        labels: dict[Command | None, str] = {
            Action.FINISH: tr("Done"),
            Action.PHRASES: tr("Cancel"),
            Action.STOP: tr("Cancel"),
        }
        return cell._replace(label=labels.get(cell.command, cell.label))

    def _accept(self) -> None:
        self.close()
        if answer := self.text.value.replace("\n", " ").strip():
            self._answered(answer)
