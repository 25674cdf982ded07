"""Where a user's data lives."""

import itertools
from dataclasses import dataclass
from pathlib import Path, PurePath

from spellchan.disk.places import data_and_config_folders, make_folder


@dataclass(frozen=True)
class Home:
    data: Path
    config: Path
    private: bool = False  # read what is there, and store nothing

    @classmethod
    def find(cls, *, private: bool = False) -> "Home":
        return cls(*data_and_config_folders(), private)

    @property
    def store(self) -> Path:
        return self.data / "personal.sqlite"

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
