"""A TOML file that its user may also edit by hand. Their comments, and their mistakes, are kept."""

import contextlib
import tomllib
from collections.abc import Callable, MutableMapping, Sequence
from itertools import takewhile
from pathlib import Path
from typing import Any

from spellchan.assistant.translation import tr
from spellchan.disk.atomic import replace_file, stamp_of
from spellchan.disk.encoding import read_text
from spellchan.disk.places import make_folder
from spellchan.errors import SpellchanError
from spellchan.user.home import set_aside

Table = MutableMapping[str, Any]
Upgrade = Callable[[Table], None]


class TomlFile:
    def __init__(
        self, path: Path, starter: str, *, private: bool, upgrades: Sequence[Upgrade] = (), unmarked: int = 1
    ) -> None:
        """`starter` is its text until it is first written. If `private`, changes stay in memory.

        `upgrades` each lead to the next version, from 1 on. A file that names no version is of the `unmarked` one.
        """
        self.path, self._starter, self._private = path, starter, private
        self._upgrades, self._unmarked = upgrades, unmarked
        self._unwritten: str | None = None

    def read(self, problems: list[str]) -> Table:
        try:
            table = tomllib.loads(self._text())
        except (SpellchanError, OSError, ValueError, RecursionError) as error:
            problems.append(tr("{path} has a mistake, so some defaults apply: {error}", path=self.path, error=error))
            table = tomllib.loads(self._starter) | self._salvaged()
        if not self._brought_up_to_date(table):
            problems.append(
                tr("{path} is from another version of spellchan. It is used, but will not be changed.", path=self.path)
            )
        table.pop("version", None)
        return table

    def change(self, edit: Callable[[Table], object]) -> None:
        """The file is read afresh, since another copy of the app may have changed it."""
        import tomlkit  # slow to import, and seldom needed

        try:
            stamp = stamp_of(self.path)
            try:
                document = tomlkit.parse(self._text())
            except (SpellchanError, ValueError, RecursionError):
                document, stamp = tomlkit.parse(self._starter), None
                document.update(self._salvaged())
                if not self._private:
                    set_aside(self.path)
            if not self._brought_up_to_date(document):
                raise SpellchanError(
                    tr("{path} is from another version of spellchan, so it was not changed", path=self.path)
                )
            edit(document)
            if self._private:
                self._unwritten = document.as_string()
            else:
                make_folder(self.path.parent)
                replace_file(self.path, [document.as_string().encode(errors="replace")], stamp, private=True)
        except OSError as error:
            raise SpellchanError(tr("{path}: not written: {error}", path=self.path, error=error.strerror)) from error

    def _brought_up_to_date(self, table: Table) -> bool:
        version, latest = table.get("version", self._unmarked), len(self._upgrades) + 1
        if version not in range(1, latest + 1):
            return False
        for upgrade in self._upgrades[int(version) - 1 :]:
            upgrade(table)
        table["version"] = latest
        return True

    def _salvaged(self) -> dict[str, Any]:
        """One slip must not take away switch access."""
        table: dict[str, Any] = {"version": self._unmarked}
        with contextlib.suppress(SpellchanError, OSError):
            table |= sound_lines_of(self._text())
        return table

    def _text(self) -> str:
        if self._unwritten is not None:
            return self._unwritten
        return read_text(self.path)[0] if self.path.exists() else self._starter


def sound_lines_of(text: str) -> dict[str, Any]:
    """Those before any table that can be read on their own."""
    table: dict[str, Any] = {}
    for line in takewhile(lambda line: not line.startswith("["), text.splitlines()):
        with contextlib.suppress(ValueError, RecursionError):
            table |= tomllib.loads(line)
    return table
