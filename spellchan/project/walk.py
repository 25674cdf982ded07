"""From the paths that a user named to the files to check."""

import os
import stat
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from spellchan.disk.paths import absolute
from spellchan.disk.source import STDIN, is_office, unreadable_kind
from spellchan.markup.syntaxes import is_source, syntax_of
from spellchan.project.rules import RuleBook

_NEVER_ENTERED = ("node_modules", "site-packages", "__pycache__")
_JUNCTION = 0xA0000003  # `stat` has IO_REPARSE_TAG_MOUNT_POINT only on Windows


@dataclass(frozen=True)
class Target:
    path: Path
    named: bool  # and not merely found in a folder

    @cached_property
    def real_path(self) -> str:
        return os.path.realpath(self.path)

    @cached_property
    def size(self) -> int | None:
        """In bytes. None for what is no file, or cannot be read twice."""
        return os.path.getsize(self.path) if self.path != STDIN and os.path.isfile(self.path) else None


def walk(
    paths: Iterable[Path], book: RuleBook, report: Callable[[OSError], None], *, force_exclude: bool = False
) -> Iterator[Target]:
    """Each file once, in a fixed order. A folder that cannot be listed is reported."""
    seen = set()
    for path in paths:
        if path != STDIN and path.is_dir():
            found: Iterable[Target] = _inside(path, book, report)
        else:
            found = [] if force_exclude and path != STDIN and book.excludes(path) else [Target(path, named=True)]
        for target in found:
            if target.real_path not in seen:
                seen.add(target.real_path)
                yield target


def _inside(top: Path, book: RuleBook, report: Callable[[OSError], None]) -> Iterator[Target]:
    """Links are not followed, so nothing outside the folder is ever changed."""
    from spellchan.project.ignores import Ignores  # slow to import, and not needed for a single file

    pending = [(top, Ignores.around(absolute(top)))]
    while pending:
        folder, ignores = pending.pop()
        whole = absolute(folder)
        ignores = ignores.inside(whole)
        try:
            entries = [(path, os.lstat(path)) for path in sorted(folder.iterdir()) if not path.name.startswith(".")]
        except OSError as error:
            report(error)
            continue
        folders = []
        for path, status in entries:
            is_folder = stat.S_ISDIR(status.st_mode) and getattr(status, "st_reparse_tag", 0) != _JUNCTION
            is_wanted = (
                path.name not in _NEVER_ENTERED if is_folder else stat.S_ISREG(status.st_mode) and _is_read(path, book)
            )
            if not is_wanted or ignores.ignore(whole / path.name, is_folder=is_folder) or book.excludes(path):
                continue
            if is_folder:
                folders.append((path, ignores))
            else:
                yield Target(path, named=False)
        pending += reversed(folders)


def is_a_lock(path: Path) -> bool:
    """Word keeps one beside each open document."""
    return path.name.startswith("~$")


def _is_read(path: Path, book: RuleBook) -> bool:
    """Or, for a document that we cannot read, told of."""
    if is_office(path) or unreadable_kind(path):
        return not is_a_lock(path)
    return bool(syntax_of(path)) or (book.rules_for(path).comments and is_source(path))
