"""Replacing a file so that, whatever happens, it is wholly old or wholly new."""

import os
from collections.abc import Iterable
from functools import cache
from pathlib import Path

from spellchan.disk.access import copy_access
from spellchan.disk.scratch import clear_abandoned, scratch_file
from spellchan.errors import SpellchanError

Stamp = tuple[int, ...] | None
_PREFIX, _SUFFIX = ".spellchan-", ".tmp"


def stamp_of(path: Path) -> Stamp:
    """Something that changes whenever the file does. None if there is no file."""
    try:
        status = path.stat()
    except FileNotFoundError:
        return None
    return status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns


def watched_stamp(path: Path) -> Stamp:
    """For noticing changes: a file that cannot be reached counts as missing."""
    try:
        return stamp_of(path)
    except OSError:
        return None


def check_writable(path: Path) -> None:
    # The mode is asked too, since the superuser may write anything.
    if path.exists() and not (os.access(path, os.W_OK) and path.stat().st_mode & 0o222):
        raise SpellchanError(f"{path}: read-only, so it was not changed")


def check_unchanged(path: Path, stamp: Stamp) -> None:
    if stamp_of(path) != stamp:
        raise SpellchanError(f"{path}: changed since it was read, so it was not overwritten")


def replace_file(path: Path, chunks: Iterable[bytes], stamp: Stamp, *, private: bool = False) -> None:
    """Write `chunks` to `path`, unless it has changed since `stamp` was taken.

    A symbolic link is followed, and the file keeps its permissions and owner.
    """
    check_writable(path)
    target = Path(os.path.realpath(path))
    try:
        _clear_leftovers(target.parent)
        with scratch_file(target.parent, _PREFIX, _SUFFIX) as new:
            with new.open("r+b") as file:
                file.writelines(chunks)
                file.flush()
                os.fsync(file.fileno())
            if not private:
                copy_access(target, str(new))
            check_unchanged(path, stamp)
            os.replace(new, target)
    except OSError as error:
        raise SpellchanError(f"{path}: not written: {error.strerror}") from error


@cache  # a run may write thousands of files there
def _clear_leftovers(folder: Path) -> None:
    clear_abandoned(folder.glob(f"{_PREFIX}{'[a-z0-9_]' * 8}{_SUFFIX}"))  # as `tempfile` names them
