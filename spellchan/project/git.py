"""Asking git."""

import os
import subprocess
from functools import cache
from pathlib import Path
from typing import NamedTuple

# They are meant for one repository, as seen from its top, and we ask about several. The last would beat `--unified`.
_NOT_PASSED_ON = ("GIT_DIR", "GIT_WORK_TREE", "GIT_COMMON_DIR", "GIT_INDEX_FILE", "GIT_DIFF_OPTS")


class _Named(NamedTuple):
    """A repository that only the environment tells of, as with dotfiles that are kept in a bare one."""

    store: str
    root: Path


def repository_of(folder: Path) -> Path | None:
    return next(filter(is_repository, [folder, *folder.parents]), None)


def is_repository(folder: Path) -> bool:
    return os.path.exists(folder / ".git") or bool((named := _named()) and named.root == folder)


def git(folder: Path, *arguments: str) -> str | None:
    """What it prints. None if it fails, or is not installed."""
    return _as_text(git_bytes(folder, *arguments))


def git_bytes(folder: Path, *arguments: str, worst_status: int = 0) -> bytes | None:
    if (named := _named()) and named.root == repository_of(Path(os.path.realpath(folder))):
        arguments = (f"--git-dir={named.store}", f"--work-tree={named.root}", *arguments)
    return _run("-C", str(folder), *arguments, worst_status=worst_status)


def comment_mark(folder: Path) -> str:
    """Of commit messages, if one is set. Git takes the last of its two names."""
    mark = (git(folder, "config", "--get-regexp", r"^core\.comment(char|string)$") or "").rpartition("\n")[2]
    return "" if mark.endswith(" auto") else mark.partition(" ")[2]


def _named() -> _Named | None:
    store = os.environ.get("GIT_DIR")
    return _named_by(os.getcwd(), store, os.environ.get("GIT_WORK_TREE")) if store else None


@cache
def _named_by(here: str, store: str, tree: str | None) -> _Named | None:
    """None if git finds it anyway. A hook is told of its own, and may since have moved to a folder inside it."""
    options = ["-C", here, f"--git-dir={store}", *([f"--work-tree={tree}"] if tree else [])]
    whole, root = (_as_text(_run(*options, "rev-parse", each)) for each in ("--absolute-git-dir", "--show-toplevel"))
    if not (whole and root) or whole == _as_text(_run("-C", root, "rev-parse", "--absolute-git-dir")):
        return None
    return _Named(whole, Path(os.path.realpath(root)))


def _run(*arguments: str, worst_status: int = 0) -> bytes | None:
    settings = {name: value for name, value in os.environ.items() if name not in _NOT_PASSED_ON}
    try:
        done = subprocess.run(["git", *arguments], stdin=subprocess.DEVNULL, capture_output=True, env=settings)
    except OSError:
        return None
    return done.stdout if 0 <= done.returncode <= worst_status else None


def _as_text(output: bytes | None) -> str | None:
    return None if output is None else os.fsdecode(output).rstrip("\r\n")
