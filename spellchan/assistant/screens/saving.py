"""The actions that could lose text, and the questions that they ask first."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from spellchan.assistant.screens.menus import Menu
from spellchan.assistant.screens.prompt import Prompt
from spellchan.assistant.stored.keeper import Keeper
from spellchan.assistant.translation import tr
from spellchan.assistant.writing.text import Text
from spellchan.errors import SpellchanError

if TYPE_CHECKING:
    from spellchan.assistant.core import Core


class Saving:
    def __init__(self, core: "Core", text: Text, keeper: Keeper, saved: Callable[[], None]) -> None:
        self._core, self._text, self._keeper, self._saved = core, text, keeper, saved

    def save(self) -> None:
        try:
            path = self._keeper.save(self._text.value)
        except SpellchanError as error:
            core, name = self._core, str(self._keeper.free_name())
            if core.settings.has_keyboard:
                core.open(Prompt(core, tr("Save it as"), name, self._save_as, why=f"{error}.", is_literal=True))
            else:
                core.open(Menu(core, f"{error}.", [tr("Save it as {name}", name=name)], lambda _: self._save_as(name)))
        else:
            self._tell_of(path)

    def quit(self) -> None:
        if self._text.value != self._keeper.saved_text:
            ways = {tr("Save and quit"): "save"} if self._keeper.document else {}
            ways |= {} if self._core.session.home.private else {tr("Quit, and keep a draft for next time"): "keep"}
            self._ask_to_quit(
                tr("There is unsaved text."), ways | {tr("Quit, and discard the unsaved text"): "discard"}
            )
        elif not self._core.settings.has_keyboard:  # it may be a slip, and they cannot start it again
            self._ask_to_quit(tr("After quitting there is no voice, and no call."), {tr("Quit"): "keep"})
        else:
            self._core.host.quit()

    def _tell_of(self, path: Path) -> None:
        self._core.status.tell(tr("Saved {path}.", path=path))
        self._saved()

    def _ask_to_quit(self, warning: str, ways: dict[str, str]) -> None:
        core = self._core
        core.open(Menu(core, warning, list(ways), lambda place: self._quit([*ways.values()][place]), tr("Do not quit")))

    def _quit(self, way: str) -> None:
        if way == "save":
            self._tell_of(self._keeper.save(self._text.value))
        elif way == "discard":
            self._keeper.discard_draft(self._text.value)
        self._keeper.keep_draft(self._text.value)
        self._core.host.quit()

    def _save_as(self, name: str) -> None:
        self._tell_of(self._keeper.save(self._text.value, Path(os.path.expanduser(name))))
