"""Patterns in the manner of `.gitignore`."""

import os
import re
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

_TRAILING_SPACES = re.compile(r"^((?:[^\\]|\\.)*?) +$")
_BRACKETS = r"\[[!^]?+\]?+(?:\[:\w*+:\]|[^]\\]|\\.)*+\]"
_WELL_FORMED = re.compile(rf"(?:[^\\\[]|\\.|{_BRACKETS})*+")
_ESCAPE_OR_BRACKETS = re.compile(rf"\\.|{_BRACKETS}")


class _Pattern(NamedTuple):
    regex: re.Pattern[bytes]  # as in git, "?" is one byte
    excludes: bool
    is_anchored: bool  # it is matched with the whole path, and not with the last name
    only_folders: bool


@dataclass(frozen=True)
class Patterns:
    """Lines, and the folder that they are relative to. As in git, a malformed one matches nothing."""

    folder: Path
    patterns: list[_Pattern]

    @classmethod
    def of(cls, folder: Path, lines: Iterable[str], *, ignore_case: bool = False) -> "Patterns":
        return cls(folder, [pattern for line in lines if (pattern := _compiled(line, ignore_case))])

    def verdict(self, path: Path, *, is_folder: bool) -> bool | None:
        """Whether the last pattern that matches this very path excludes it; None if there is none."""
        if not (self.patterns and path.is_relative_to(self.folder)):
            return None
        relative, name = os.fsencode(path.relative_to(self.folder).as_posix()), os.fsencode(path.name)
        for regex, excludes, is_anchored, only_folders in reversed(self.patterns):
            if (is_folder or not only_folders) and regex.match(relative if is_anchored else name):
                return excludes
        return None

    def exclude(self, path: Path) -> bool:
        """Whether they exclude an absolute path, or a folder above it."""
        above = (folder for folder in path.parents if folder != self.folder)
        return bool(self.verdict(path, is_folder=path.is_dir())) or any(self.verdict(f, is_folder=True) for f in above)


def _compiled(line: str, ignore_case: bool) -> _Pattern | None:
    from wcmatch import glob  # slow to import, and not needed for standard input

    pattern = _TRAILING_SPACES.sub(r"\1", line)
    excludes, only_folders = not pattern.startswith("!"), pattern.endswith("/")
    pattern = pattern.removeprefix("!").removesuffix("/")
    if not pattern or line.startswith("#") or "//" in line or not _WELL_FORMED.fullmatch(pattern):
        return None
    is_anchored = "/" in pattern
    pattern = re.sub(r"\*{3,}", "**", pattern.removeprefix("/"))
    # A slash parts names even if it is escaped, but never between brackets, where it matches nothing.
    pattern = _ESCAPE_OR_BRACKETS.sub(lambda part: "/" if part[0] == "\\/" else part[0].replace("/", "\0"), pattern)
    if pattern.endswith("/**"):  # what is inside a folder, and not the folder
        pattern += "/*"
    flags = glob.GLOBSTAR | glob.DOTGLOB | glob.FORCEUNIX | (glob.IGNORECASE if ignore_case else glob.CASE)
    regexes, _ = glob.translate(os.fsencode(pattern), flags=flags)
    return _Pattern(re.compile(regexes[0]), excludes, is_anchored, only_folders) if regexes else None
