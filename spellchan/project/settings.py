"""A project's settings: `.spellchan.toml`, or `[tool.spellchan]` in `pyproject.toml`."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from spellchan.correction.policy import DIALECTS, PRESETS
from spellchan.disk.atomic import replace_file, stamp_of
from spellchan.disk.encoding import Encoding, read_text
from spellchan.disk.paths import absolute
from spellchan.errors import SpellchanError
from spellchan.languages import LANGUAGES
from spellchan.languages.recognising import RECOGNISED

FORMAT_VERSION = 1
OWN_FILE, PYPROJECT = ".spellchan.toml", "pyproject.toml"


def _is_text(value: Any) -> bool:
    return isinstance(value, str) and "\0" not in value  # which no path may have


_TEXTS = ("a list of strings without NUL", lambda value: isinstance(value, list) and all(map(_is_text, value)))
_SWITCH = ("true or false", lambda value: isinstance(value, bool))
_PROBABILITY = ("a number from 0 to 1", lambda value: type(value) in (int, float) and 0 <= value <= 1)
_KEYS: dict[str, tuple[str, Callable[[Any], bool]]] = {
    "version": (f"{FORMAT_VERSION}; a higher one needs a newer spellchan", lambda value: value == FORMAT_VERSION),
    "extends": ("the path of other settings, or of their folder", _is_text),
    "exclude": _TEXTS,
    "comments": _SWITCH,
    "allow": _TEXTS,
    "word-lists": _TEXTS,
    "preset": (f"one of {', '.join(PRESETS)}", lambda value: value in list(PRESETS)),
    "min-confidence": _PROBABILITY,
    "min-doubt": _PROBABILITY,
    "language": (f"one of {', '.join(LANGUAGES)}, {RECOGNISED}", lambda value: value in [*LANGUAGES, RECOGNISED]),
    "dialect": (f"one of {', '.join(DIALECTS)}", lambda value: value in DIALECTS),
    "capitals": _SWITCH,
    "deep": _SWITCH,
    "model": ("a folder's path", _is_text),
}


@dataclass(frozen=True)
class Project:
    path: Path  # where its settings are, or would go
    settings: dict[str, Any] = field(default_factory=dict)

    @classmethod
    def read(cls, path: Path) -> "Project | None":
        """None for a `pyproject.toml` that says nothing of spellchan."""
        import tomllib  # most runs have no settings, and should not wait for these
        from difflib import get_close_matches

        text, _ = read_text(path)
        if path.name == PYPROJECT and "spellchan" not in text:
            return None
        try:
            table = tomllib.loads(text)
        except (ValueError, RecursionError) as error:
            raise SpellchanError(f"{path}: not valid TOML: {error}") from error
        match table:
            case {"tool": {"spellchan": dict(settings)}}:
                table = settings
            case _ if path.name == PYPROJECT:
                return None
        for key, value in table.items():
            if key not in _KEYS:
                hint = "".join(f"; did you mean {near!r}?" for near in get_close_matches(key, _KEYS, n=1))
                raise SpellchanError(f"{path}: unknown key {key!r}{hint}")
            if not _KEYS[key][1](value):
                raise SpellchanError(f"{path}: {key} must be {_KEYS[key][0]}")
        return cls(path.absolute(), table)

    @classmethod
    def in_folder(cls, folder: Path) -> "Project | None":
        files = (folder / name for name in (OWN_FILE, PYPROJECT))
        return next(filter(None, (cls.read(path) for path in files if path.is_file())), None)

    def lineage(self) -> list["Project"]:
        """The settings that it extends, the furthest first, and then itself."""
        line = [self]
        while extended := line[0].paths("extends"):
            path, child = absolute(extended[0]), line[0].path
            if not (base := Project.in_folder(path) if path.is_dir() else path.is_file() and Project.read(path)):
                raise SpellchanError(f"{child}: it extends {path}, where there are no settings of spellchan")
            if any(base.path.samefile(each.path) for each in line):
                raise SpellchanError(f"{child}: it extends {base.path}, which leads back to it")
            line.insert(0, base)
        return line

    def paths(self, key: str) -> list[Path]:
        value = self.settings.get(key, [])
        return [self.path.parent / name for name in ([value] if isinstance(value, str) else value)]

    def allow(self, words: Iterable[str]) -> None:
        self._change_allowed(lambda old: [*old, *(word for word in words if word not in old)])

    def disallow(self, word: str) -> None:
        self._change_allowed(lambda old: [each for each in old if each != word])

    def _change_allowed(self, change: Callable[[list[str]], list[str]]) -> None:
        """Change `allow` in the file, keeping the rest of it as it is."""
        from spellchan.project.toml_lists import with_list  # slow to import, and seldom needed

        stamp = stamp_of(self.path)
        text, encoding = read_text(self.path) if stamp else (f"version = {FORMAT_VERSION}\n", Encoding())
        try:
            text = with_list(text, "allow", change)
        except ValueError as error:
            raise SpellchanError(f"{self.path}: not changed: {error}") from error
        if not encoding.can_encode(text):
            raise SpellchanError(f"{self.path} is in {encoding.codec}, which lacks a letter of those words")
        replace_file(self.path, [encoding.mark, encoding.encode(text)], stamp)
