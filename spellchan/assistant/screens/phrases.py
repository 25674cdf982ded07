"""The phrase bank: a menu of categories, then of phrases, both editable."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, ClassVar

from spellchan.assistant.commands import Action
from spellchan.assistant.screens.menus import Menu
from spellchan.assistant.screens.prompt import Prompt
from spellchan.assistant.stored.phrases import ABBREVIATIONS, PRONUNCIATIONS
from spellchan.assistant.translation import N_, tr
from spellchan.errors import SpellchanError

if TYPE_CHECKING:
    from spellchan.assistant.core import Core

_PAIRS = {
    N_("Abbreviations…"): (
        ABBREVIATIONS,
        N_("New abbreviation (short = long)"),
        N_("Edit the abbreviation (short = long)"),
    ),
    N_("Pronunciations…"): (
        PRONUNCIATIONS,
        N_("New pronunciation (word = how it sounds)"),
        N_("Edit the pronunciation (word = how it sounds)"),
    ),
}


@dataclass(frozen=True)
class _Shelf:
    title: str
    adding: str  # the questions for those two
    editing: str
    items: Callable[[], Sequence[str]]
    change: Callable[[str | None, str | None], None]


class _EditableMenu(Menu):
    TOOLS: ClassVar = {Action.NEW: ("ctrl+n",), Action.EDIT: ("ctrl+e",), Action.REMOVE: ("delete", "ctrl+d")}
    HINT = N_("Enter or a number chooses · Ctrl+N new · Ctrl+E edit · Del remove")

    def __init__(
        self, core: "Core", shelf: _Shelf, chosen: Callable[[str], object], back: Callable[[], object] = lambda: None
    ) -> None:
        super().__init__(core, shelf.title, shelf.items(), lambda place: chosen(self.items[place]))
        self._shelf, self._after_going_back = shelf, back

    def go_back(self) -> None:
        super().go_back()
        self._after_going_back()

    def use(self, tool: Action, item: str | None, *, by_a_key: bool) -> None:
        core, shelf = self.core, self._shelf
        core.check_unlocked()
        if tool == Action.NEW:
            core.open(Prompt(core, shelf.adding, "", partial(self._store, None), by_a_key=by_a_key))
        elif item is None or item in map(tr, _PAIRS):
            return
        elif tool == Action.EDIT:
            core.open(Prompt(core, shelf.editing, item, partial(self._store, item), by_a_key=by_a_key))
        else:
            core.open(
                Menu(
                    core,
                    tr("Remove “{item}”?", item=item),
                    [tr("Remove it")],
                    lambda _: self._store(item, None),
                    tr("Keep it"),
                )
            )

    def _store(self, old: str | None, new: str | None) -> None:
        try:
            self._shelf.change(old, new)
        except SpellchanError as error:
            self.core.open(Menu(self.core, str(error), []))
        self.refill(self._shelf.items())
        self.core.prepare_voice()


def choose_phrase(core: "Core", chosen: Callable[[str], None]) -> None:
    session, phrases = core.session, core.session.phrases
    pairs = {tr(name): about for name, about in _PAIRS.items()}

    def open_category(name: str) -> None:
        take, back = chosen, partial(choose_phrase, core, chosen)
        if name in pairs:
            section, adding, editing = pairs[name]
            shelf = _Shelf(
                name, tr(adding), tr(editing), partial(pairs_in, section), partial(phrases.change_pair, section)
            )
            take = partial(take_pair, section)
        else:
            shelf = _Shelf(
                name,
                tr("New phrase"),
                tr("Edit the phrase"),
                lambda: phrases.categories.get(name, []),
                partial(session.change_phrase, name),
            )
        core.open(_EditableMenu(core, shelf, take, back))

    def pairs_in(section: str) -> list[str]:
        return [f"{short} = {long}" for short, long in phrases.pairs[section].items()]

    def take_pair(section: str, pair: str) -> None:
        short, _, long = pair.partition(" = ")
        chosen(long if section == ABBREVIATIONS else short)

    session.reload_phrases()
    categories = _Shelf(
        tr("Phrases"),
        tr("New category"),
        tr("Edit the category"),
        lambda: [*phrases.categories, *pairs],
        phrases.change_category,
    )
    core.open(_EditableMenu(core, categories, open_category))
