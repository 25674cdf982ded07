"""The phrase bank: a menu of categories, then of phrases, both editable."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, ClassVar

from spellchan.assistant.commands import Action
from spellchan.assistant.screens.menus import Menu
from spellchan.assistant.screens.prompt import Prompt
from spellchan.assistant.stored.phrases import ABBREVIATIONS, PRONUNCIATIONS
from spellchan.errors import SpellchanError

if TYPE_CHECKING:
    from spellchan.assistant.core import Core

_PAIRS = {
    "Abbreviations…": (ABBREVIATIONS, "abbreviation (short = long)"),
    "Pronunciations…": (PRONUNCIATIONS, "pronunciation (word = how it sounds)"),
}


@dataclass(frozen=True)
class _Shelf:
    title: str
    noun: str
    items: Callable[[], Sequence[str]]
    change: Callable[[str | None, str | None], None]


class _EditableMenu(Menu):
    TOOLS: ClassVar = {Action.NEW: ("ctrl+n",), Action.EDIT: ("ctrl+e",), Action.REMOVE: ("delete", "ctrl+d")}
    HINT = "Enter or a number chooses · Ctrl+N new · Ctrl+E edit · Del remove"

    def __init__(
        self, core: "Core", shelf: _Shelf, chosen: Callable[[str], object], back: Callable[[], object] = lambda: None
    ) -> None:
        super().__init__(core, shelf.title, shelf.items(), lambda place: chosen(self.items[place]))
        self._shelf, self._after_going_back = shelf, back

    def go_back(self) -> None:
        super().go_back()
        self._after_going_back()

    def use(self, tool: Action, item: str | None, *, by_a_key: bool) -> None:
        core, noun = self.core, self._shelf.noun
        core.check_unlocked()
        if tool == Action.NEW:
            core.open(Prompt(core, f"New {noun}", "", partial(self._store, None), by_a_key=by_a_key))
        elif item is None or item in _PAIRS:
            return
        elif tool == Action.EDIT:
            core.open(Prompt(core, f"Edit the {noun}", item, partial(self._store, item), by_a_key=by_a_key))
        else:
            core.open(Menu(core, f"Remove “{item}”?", ["Remove it"], lambda _: self._store(item, None), "Keep it"))

    def _store(self, old: str | None, new: str | None) -> None:
        try:
            self._shelf.change(old, new)
        except SpellchanError as error:
            self.core.open(Menu(self.core, str(error), []))
        self.refill(self._shelf.items())
        self.core.prepare_voice()


def choose_phrase(core: "Core", chosen: Callable[[str], None]) -> None:
    session, phrases = core.session, core.session.phrases

    def open_category(name: str) -> None:
        take, back = chosen, partial(choose_phrase, core, chosen)
        if name in _PAIRS:
            section, noun = _PAIRS[name]
            shelf = _Shelf(name, noun, partial(pairs_in, section), partial(phrases.change_pair, section))
            take = partial(take_pair, section)
        else:
            shelf = _Shelf(
                name, "phrase", lambda: phrases.categories.get(name, []), partial(session.change_phrase, name)
            )
        core.open(_EditableMenu(core, shelf, take, back))

    def pairs_in(section: str) -> list[str]:
        return [f"{short} = {long}" for short, long in phrases.pairs[section].items()]

    def take_pair(section: str, pair: str) -> None:
        short, _, long = pair.partition(" = ")
        chosen(long if section == ABBREVIATIONS else short)

    session.reload_phrases()
    categories = _Shelf("Phrases", "category", lambda: [*phrases.categories, *_PAIRS], phrases.change_category)
    core.open(_EditableMenu(core, categories, open_category))
