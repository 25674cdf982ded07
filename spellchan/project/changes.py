"""The lines that have changed since a commit."""

import os
import re
import sys
from collections.abc import Iterator
from functools import cache, reduce
from pathlib import Path

from spellchan.errors import SpellchanError
from spellchan.project.git import git, git_bytes, repository_of
from spellchan.project.new_lines import new_lines

ALL = [range(sys.maxsize)]
_RENAME_OR_PATH = re.compile(r"R\d*\0([^\0]*)\0([^\0]*)|([A-Z])\0([^\0]*)")
_SUBMODULE = re.compile(r"(?:^|\0)160000 [^\t]*\t([^\0]*)")
# Past the limit of a user's settings, which -l0 lifts, a renamed file would count as all new.
_CHANGED_FILES = ("diff", "--find-renames", "-l0", "--ignore-submodules", "--name-status", "-z")
_FETCH = "This is a shallow clone: run `git fetch --unshallow`, or give GitHub's checkout `fetch-depth: 0`"


def is_a_revision(name: str) -> bool:
    return _commit(Path(), name) is not None


class Changes:
    """In the working tree, since the commit where it parted from `reference`. A file that git lacks is all new."""

    def __init__(self, reference: str, codec: str | None = None) -> None:
        self._reference, self._codec = reference, codec
        self._at = cache(self._repository)

    def lines_of(self, path: Path) -> list[range]:
        """Counted from 1, in order."""
        real = Path(os.path.realpath(path))
        if not (root := repository_of(real.parent)):
            raise SpellchanError(f"--changed needs a git repository, and {path} is in none")
        olds = self._at(root).versions_of(real.relative_to(root).as_posix())
        if olds is None:
            return []
        if not os.access(real, os.R_OK):
            return ALL  # so that it is opened, and named in an error
        return reduce(_shared, (new_lines(old, real.read_bytes(), self._codec) for old in olds), ALL)

    def _repository(self, root: Path) -> "_Repository":
        if recorded := self._recorded_for(root):
            return _Repository(root, recorded)
        is_unborn = self._reference == "HEAD" and not _commit(root, "HEAD")
        return _Repository(root, [] if is_unborn else [self._reference])

    def _recorded_for(self, root: Path) -> list[str]:
        """Seen from outside, a submodule is compared with what the outer repository then had of it."""
        outer = None if Path.cwd().resolve().is_relative_to(root) else repository_of(root.parent)
        if not outer or outer == root:
            return []
        name = root.relative_to(outer).as_posix()
        if name not in _SUBMODULE.findall(git(outer, "ls-files", "--stage", "-z") or ""):
            return []
        if not (_commit(outer, self._reference) or self._recorded_for(outer)):
            return []  # it can only be a name of the submodule's own
        # Adding a submodule does not make its lines ours.
        return [git(outer, "rev-parse", "--verify", f"{base}:{name}") or "HEAD" for base in self._at(outer).bases]


class _Repository:
    def __init__(self, root: Path, references: list[str]) -> None:
        self._root = root
        self._tracked = set(self._names("ls-files", "-z").split("\0"))
        # What the other branch has changed since is not ours. Nor is what an unfinished merge brings in.
        self.bases = [*map(self._parting_from, references), *self._being_merged()]
        self._old_names = {base: dict(self._changed_since(base)) for base in self.bases}

    def versions_of(self, name: str) -> list[bytes] | None:
        """As each base that has the file would check it out. None if it is unchanged since one of them."""
        if name not in self._tracked:
            return []
        if not all(name in names for names in self._old_names.values()):
            return None
        olds = (f"{base}:{names[name]}" for base, names in self._old_names.items() if names[name])
        return [self._ask("cat-file", "--filters", old) for old in olds]

    def _parting_from(self, reference: str) -> str:
        commit = _commit(self._root, reference)
        if commit and (base := git(self._root, "merge-base", commit, "HEAD")):
            return base
        cause = f"cannot tell where HEAD parted from {reference!r}" if commit else f"knows no commit {reference!r}"
        is_shallow = git(self._root, "rev-parse", "--is-shallow-repository") == "true"
        raise SpellchanError(f"--changed: git {cause} in {self._root}" + (f". {_FETCH}" if is_shallow else ""))

    def _being_merged(self) -> list[str]:
        heads = self._root / self._names("rev-parse", "--git-path", "MERGE_HEAD").rstrip("\r\n")
        return heads.read_text(encoding="ascii", errors="replace").split() if heads.is_file() else []

    def _changed_since(self, base: str) -> Iterator[tuple[str, str]]:
        """Each file's name, and the one that it then had, if any."""
        for old, new, status, same in _RENAME_OR_PATH.findall(self._names(*_CHANGED_FILES, base, "--")):
            yield new or same, "" if status == "A" else old or same

    def _names(self, *arguments: str) -> str:
        return os.fsdecode(self._ask(*arguments))

    def _ask(self, *arguments: str) -> bytes:
        if (answer := git_bytes(self._root, *arguments)) is None:
            raise SpellchanError(f"--changed: `git {arguments[0]}` failed in {self._root}, or git is not installed")
        return answer


def _commit(folder: Path, name: str) -> str | None:
    return git(folder, "rev-parse", "--verify", "--quiet", "--end-of-options", f"{name}^{{commit}}")


def _shared(some: list[range], others: list[range]) -> list[range]:
    overlaps = (range(max(one.start, other.start), min(one.stop, other.stop)) for one in some for other in others)
    return list(filter(None, overlaps))
