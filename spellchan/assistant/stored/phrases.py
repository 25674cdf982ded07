"""The phrase bank, the abbreviations, and how words are pronounced."""

import tomllib
from importlib.resources import files
from pathlib import Path

from spellchan.assistant.stored.toml_file import Table, TomlFile
from spellchan.assistant.translation import LOCALE, N_, tr
from spellchan.disk.atomic import watched_stamp
from spellchan.errors import SpellchanError
from spellchan.languages import ENGLISH
from spellchan.text.tokens import WORD
from spellchan.user.home import Home

URGENT = N_("Urgent")  # its translation names the category in the file, so that must never change
ABBREVIATIONS, PRONUNCIATIONS = "abbreviations", "pronunciations"


def phrases_file(home: Home) -> Path:
    return home.config / ("phrases.toml" if home.language is ENGLISH else f"phrases-{home.language.code}.toml")


class Phrases:
    def __init__(self, home: Home, problems: list[str]) -> None:
        path, folder = phrases_file(home), files(__package__) if home.language is ENGLISH else LOCALE
        starter, self._urgent = (folder / f"starter_{path.name}").read_text(encoding="utf-8"), tr(URGENT)
        self._file = TomlFile(path, starter, private=home.private)
        self._usual_urgent: list[str] = tomllib.loads(starter)["phrases"][self._urgent]
        self.reload(problems)

    @property
    def urgent(self) -> list[str]:
        return self.categories[self._urgent]

    @property
    def is_stale(self) -> bool:
        """A carer or another copy of the app has changed the file."""
        return self._stamp != watched_stamp(self._file.path)

    def reload(self, problems: list[str]) -> None:
        self._stamp = watched_stamp(self._file.path)
        table = self._file.read(problems)
        self.categories: dict[str, list[str]] = {}
        self.abbreviations: dict[str, str] = {}
        self.pronunciations: dict[str, str] = {}
        self.pairs = {ABBREVIATIONS: self.abbreviations, PRONUNCIATIONS: self.pronunciations}
        for section, entries in table.items():
            for name, value in entries.items() if isinstance(entries, dict) else [("", None)]:
                if section == "phrases" and isinstance(value, list) and all(isinstance(item, str) for item in value):
                    self.categories[name] = list(filter(str.strip, value))
                elif section in self.pairs and name.strip() and isinstance(value, str) and value.strip():
                    self.pairs[section][name.lower()] = value
                else:
                    problems.append(
                        tr(
                            "{path}: {section} {name} is not understood, and is skipped.",
                            path=self._file.path,
                            section=section,
                            name=name,
                        )
                    )
        self.categories.setdefault(self._urgent, self._usual_urgent)  # a file may be from before there were any

    def change_category(self, old: str | None, new: str | None) -> None:
        """Add, rename or remove. The same goes for the two methods below."""
        if old == self._urgent:
            raise SpellchanError(tr("The urgent phrases keep their category. You can change each of them."))
        if new != old and new in self.categories:
            raise SpellchanError(tr("There is already a category called {new}.", new=new))
        self._change("phrases", old, new, self.categories.get(old or "", []))

    def change_phrase(self, category: str, old: str | None, new: str | None) -> None:
        self.reload([])
        phrases = list(self.categories.get(category, []))
        place = phrases.index(old) if old in phrases else len(phrases)
        phrases[place : place + 1] = [new] if new else []
        self._change("phrases", category, category, phrases)

    def add(self, category: str, phrases: list[str]) -> None:
        self._change("phrases", category, category, [*self.categories.get(category, []), *phrases])

    def change_pair(self, section: str, old: str | None, new: str | None) -> None:
        """Each is written `short = long`."""
        short, _, long = (part.strip() for part in (new or "").partition("="))
        if new and section == PRONUNCIATIONS and not (short and long):
            raise SpellchanError(tr("Write the word, an equals sign and how it sounds, as in: Siobhan = shiv awn"))
        if new and section == ABBREVIATIONS and not (WORD.fullmatch(short) and long):
            raise SpellchanError(tr("Write the letters, an equals sign and the words, as in: hru = how are you"))
        self._change(section, old and old.partition(" =")[0], short.lower(), long)

    def _change(self, section: str, old: str | None, new: str | None, value: object) -> None:
        def edit(document: Table) -> None:
            entries = document.setdefault(section, {})
            if not isinstance(entries, dict):
                raise SpellchanError(
                    tr("{path}: {section} is not a table. Mend it there first.", path=self._file.path, section=section)
                )
            for key in [key for key in entries if key != new and old in (key, key.lower())]:
                del entries[key]
            if new:
                entries[new] = value

        self._file.change(edit)
        self.reload([])
