"""All that is the user's own, in one file: words, past messages, phrases, settings and recordings.

It is a ZIP archive, whose checksums show any damage. The settings and the phrases go in as the files that they are.
"""

import itertools
import json
import math
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, closing, suppress
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from tempfile import TemporaryFile
from typing import NamedTuple

from spellchan.assistant.stored import settings
from spellchan.assistant.stored.phrases import phrases_file
from spellchan.assistant.stored.recordings import NAME, recordings_in
from spellchan.assistant.stored.toml_file import sound_lines_of
from spellchan.disk.atomic import replace_file, stamp_of
from spellchan.disk.places import make_folder
from spellchan.errors import SpellchanError
from spellchan.languages import ENGLISH, LANGUAGES
from spellchan.prediction.personal import Lesson
from spellchan.user import exchange
from spellchan.user.home import Home, set_aside
from spellchan.user.store import DamagedStoreError, Store

FORMAT_VERSION = 1
_KEY, _INDEX, _WORDS, _RECORDINGS = "spellchan backup", "backup.json", "words.json", "recordings/"
_PHRASES = [phrases_file(Home(Path(), Path(), language=language)).name for language in LANGUAGES.values()]
_FILES = {"settings.toml": settings.FORMAT_VERSION} | dict.fromkeys(_PHRASES, 1)  # with the latest version of each
_LARGEST, _MOST_PACKED = 50_000_000, 200  # bytes that any backup may unpack to; beyond that, times its own size
_CHUNK = 1 << 20
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, KeyError, TypeError, ValueError, RuntimeError, OverflowError)


class Learned(NamedTuple):
    lesson: Lesson
    messages: dict[str, float]  # with when each was said


@dataclass(frozen=True)
class Backup:
    lesson: Lesson  # in English, like the next
    messages: dict[str, float]
    files: Mapping[str, Path | zipfile.Path]  # by their names in the archive; recordings may be too many to hold
    others: dict[str, Learned] = field(default_factory=dict)  # by their languages' codes

    @classmethod
    def of(cls, home: Home, store: Store) -> "Backup":
        """`store` is that of the home's language. The others are read from their files."""
        learned = {home.language.code: Learned(store.everything(), store.dated_messages())}
        for code, language in LANGUAGES.items():
            if code not in learned and (path := home.in_language(language).store).exists():
                with closing(Store(path, private=True)) as other:
                    learned[code] = Learned(other.everything(), other.dated_messages())
        used = {code: each for code, each in learned.items() if each.lesson != Lesson() or each.messages}
        return cls(*used.pop(ENGLISH.code, Learned(Lesson(), {})), dict(_files_in(home)), used)

    @classmethod
    def read(cls, path: Path, name: str = "") -> "Backup":
        """Whole, or not at all. `name` is what its user calls the file."""
        name = name or str(path)
        if not is_backup(path):
            raise SpellchanError(f"{name} is not a backup of spellchan's, or is cut short. Nothing was changed")
        try:
            archive = zipfile.ZipFile(path)
            if sum(member.file_size for member in archive.infolist()) > max(
                _LARGEST, _MOST_PACKED * path.stat().st_size
            ):
                raise ValueError("it unpacks to far more than a backup could")
            return cls._unpacked(archive, name)
        except (*_DAMAGE, OSError) as error:
            raise SpellchanError(f"{name} is a damaged backup ({error}). Nothing was changed") from error

    @classmethod
    def _unpacked(cls, archive: zipfile.ZipFile, name: str) -> "Backup":
        index, newer = json.loads(archive.read(_INDEX)), f"{name} is from a newer spellchan. Upgrade spellchan first"
        if index[_KEY] > FORMAT_VERSION:
            raise SpellchanError(newer)
        files = {member: zipfile.Path(archive, member) for member in index["files"]}
        for member in files:
            data = archive.read(member)  # which checks it
            if not (
                member in _FILES
                or (member.startswith(_RECORDINGS) and NAME.fullmatch(member.removeprefix(_RECORDINGS)))
            ):
                raise ValueError(f"it holds {member!r}")
            if member in _FILES and _version_of(data) > _FILES[member]:
                raise SpellchanError(newer)

        def learned(member: str, dated: list[tuple[str, float]]) -> Learned:
            messages = {str.encode(text).decode(): float(said) for text, said in dated}
            if not all(map(math.isfinite, messages.values())):
                raise ValueError("a message has no date")
            return Learned(exchange.imported(archive.read(member).decode(), name), messages)

        others = dict(index.get("languages", {}))
        if not others.keys() <= LANGUAGES.keys():
            raise SpellchanError(newer)
        others = {code: learned(f"words-{code}.json", dated) for code, dated in others.items()}
        return cls(*learned(_WORDS, index["messages"]), files, others)

    def write(self, path: Path) -> None:
        index = {_KEY: FORMAT_VERSION, "files": list(self.files), "messages": list(self.messages.items())}
        index["languages"] = {code: list(each.messages.items()) for code, each in self.others.items()}
        with TemporaryFile() as packed:
            with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
                archive.writestr(_INDEX, json.dumps(index))
                archive.writestr(_WORDS, exchange.exported(self.lesson))
                for code, each in self.others.items():
                    archive.writestr(f"words-{code}.json", exchange.exported(each.lesson))
                for member, source in self.files.items():
                    archive.writestr(member, source.read_bytes(), None if member in _FILES else zipfile.ZIP_STORED)
            packed.seek(0)
            replace_file(path, iter(partial(packed.read, _CHUNK), b""), stamp_of(path), private=True)

    def restore(self, home: Home) -> Path | None:
        """In place of all that is there. That is kept first, as a backup whose path is returned."""
        is_new = not any(store.exists() for store in home.stores) and not any(_files_in(home))
        with ExitStack() as stack:
            paths = {code: home.in_language(language).store for code, language in LANGUAGES.items()}
            wanted = (code for code in paths if code in self._learned or paths[code].exists())
            stores = {code: stack.enter_context(closing(_sound_store(paths[code]))) for code in wanted}
            names = (home.data / f"before-restore-{number}.zip" for number in itertools.count(1))
            if kept := None if is_new else next(name for name in names if not name.exists()):
                Backup.of(home.in_language(ENGLISH), stores[ENGLISH.code]).write(kept)
            try:
                self._put_into(home, stores)
            except (SpellchanError, OSError) as error:
                raise SpellchanError(
                    f"{error}. The restore is unfinished; {kept or 'nothing'} was there before"
                ) from error
        return kept

    def _put_into(self, home: Home, stores: dict[str, Store]) -> None:
        for member, source in self.files.items():
            path = (home.config if member in _FILES else home.data) / member
            make_folder(path.parent)
            replace_file(path, [source.read_bytes()], stamp_of(path), private=True)
        for code, store in stores.items():
            store.become(*self._learned.get(code, Learned(Lesson(), {})))
        for member, path in list(_files_in(home)):
            if member not in self.files:
                path.unlink()

    @property
    def _learned(self) -> dict[str, Learned]:
        return {ENGLISH.code: Learned(self.lesson, self.messages)} | self.others

    @property
    def summary(self) -> str:
        counts = {"word": sum(len(each.lesson.words) for each in self._learned.values())}
        counts["past message"] = sum(len(each.messages) for each in self._learned.values())
        counts["recording"] = sum(member.startswith(_RECORDINGS) for member in self.files)
        parts = [f"{count:,} {noun}{'s' * (count != 1)}" for noun, count in counts.items() if count or noun == "word"]
        kinds = dict.fromkeys(Path(member).stem.partition("-")[0] for member in _FILES if member in self.files)
        return ", ".join([*parts, *(f"your {kind}" for kind in kinds)])

    @property
    def speech_command(self) -> str:
        """The app will run it, so whoever restores is told."""
        return (
            str(_table_of(file.read_bytes()).get("speech_command", ""))
            if (file := self.files.get("settings.toml"))
            else ""
        )


def is_backup(path: Path) -> bool:
    with path.open("rb") as file, suppress(*_DAMAGE, OSError), zipfile.ZipFile(file) as archive:
        return _INDEX in archive.namelist()
    return False


def _sound_store(path: Path) -> Store:
    try:
        return Store(path)
    except DamagedStoreError:
        set_aside(path)
        return Store(path)


def _files_in(home: Home) -> Iterator[tuple[str, Path]]:
    yield from ((name, home.config / name) for name in _FILES if (home.config / name).exists())
    yield from ((f"{_RECORDINGS}{path.name}", path) for path in recordings_in(home))


def _table_of(data: bytes) -> dict[str, object]:
    """A file with a mistake in it is carried as it is, and the app salvages what it can."""
    return sound_lines_of(data.decode("utf-8-sig", "replace"))


def _version_of(data: bytes) -> int:
    return version if isinstance(version := _table_of(data).get("version"), int) else 1
