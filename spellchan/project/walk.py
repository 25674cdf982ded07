"""From the paths that a user named to the files to check."""

import contextlib
import os
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from spellchan.disk.source import STDIN
from spellchan.errors import SpellchanError
from spellchan.markup.syntaxes import syntax_of
from spellchan.project.rules import Patterns, RuleBook

_NEVER_ENTERED = ("node_modules", "site-packages", "__pycache__")


@dataclass(frozen=True)
class Target:
    path: Path
    named: bool  # and not merely found in a folder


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
            if (real := os.path.realpath(target.path)) not in seen:
                seen.add(real)
                yield target


def _inside(top: Path, book: RuleBook, report: Callable[[OSError], None]) -> Iterator[Target]:
    """Links are not followed, so nothing outside the folder is ever changed."""
    pending = [(top, _ignores_above(Path(os.path.abspath(top))))]
    while pending:
        folder, ignores = pending.pop()
        absolute = Path(os.path.abspath(folder))
        ignores = [*ignores, *_ignores(absolute, ".git/info/exclude"), *_ignores(absolute, ".gitignore")]
        try:
            entries = sorted(folder.iterdir())
        except OSError as error:
            report(error)
            continue
        folders = []
        for path in entries:
            verdicts = (patterns.verdict(absolute / path.name) for patterns in reversed(ignores))
            ignored = next((verdict for verdict in verdicts if verdict is not None), False)
            if ignored or path.is_symlink() or path.name.startswith(".") or path.name in _NEVER_ENTERED:
                continue
            if path.is_dir() and not book.excludes(path):
                folders.append((path, ignores))
            elif syntax_of(path) and path.is_file() and not book.excludes(path):
                yield Target(path, named=False)
        pending += reversed(folders)


def _ignores_above(folder: Path) -> list[Patterns]:
    """Those of the repository that holds `folder`, outermost first."""
    above = list(folder.parents)
    root = next((place for place, each in enumerate([folder, *above]) if (each / ".git").exists()), 0)
    names = (".git/info/exclude", ".gitignore")
    return [patterns for parent in reversed(above[:root]) for name in names for patterns in _ignores(parent, name)]


def _ignores(folder: Path, name: str) -> list[Patterns]:
    try:
        lines = (folder / name).read_text(encoding="utf-8-sig", errors="surrogateescape").splitlines()
    except OSError:
        return []
    valid = []
    for line in lines:
        with contextlib.suppress(SpellchanError):  # git passes over a bad pattern too
            Patterns.of(folder, [line])
            valid.append(line)
    return [Patterns.of(folder, valid)]
