"""Where a user's data lives."""

import itertools
from dataclasses import dataclass, replace
from pathlib import Path, PurePath

from spellchan.disk.places import data_and_config_folders, make_folder
from spellchan.languages import ENGLISH, LANGUAGES, Language


@dataclass(frozen=True)
class Home:
    data: Path
    config: Path
    private: bool = False  # read what is there, and store nothing
    language: Language = ENGLISH  # of the learned words

    @classmethod
    def find(cls, *, private: bool = False) -> "Home":
        return cls(*data_and_config_folders(), private)

    def in_language(self, language: Language) -> "Home":
        """Give it a model's `lexicon.language`. A model that names none shares the English store, as it always has."""
        return replace(self, language=LANGUAGES.get(language.code, ENGLISH))

    @property
    def store(self) -> Path:
        return self.data / ("personal.sqlite" if self.language is ENGLISH else f"personal-{self.language.code}.sqlite")

    @property
    def stores(self) -> list[Path]:
        """Of every language, whether they exist or not."""
        return [self.in_language(language).store for language in LANGUAGES.values()]

    @property
    def drafts(self) -> Path:
        return self.data / "drafts"

    @property
    def recordings(self) -> Path:
        return self.data / "recordings"


def make_file(path: Path) -> None:
    make_folder(path.parent)
    if not path.exists():  # merely closing an open database's file would drop its locks
        path.touch(mode=0o600)


def database_uri(path: PurePath, mode: str) -> str:
    """For an absolute path. SQLite rejects file://server/share, but takes the same with no authority."""
    uri = path.as_uri()
    return f"{uri if uri.startswith('file:///') else uri.replace('file://', 'file:////', 1)}?mode={mode}"


def set_aside(path: Path) -> Path:
    """Keep a damaged file under another name."""
    names = (path.with_name(f"{path.name}.damaged-{number}") for number in itertools.count(1))
    return path.rename(next(name for name in names if not name.exists()))
