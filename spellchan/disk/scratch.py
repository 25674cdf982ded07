"""Temporary files and folders that a later run can clear, if a kill or a power cut has left them.

Whoever uses one holds a lock on it, which the system lifts when that process ends, however it ends.
"""

import os
import shutil
import sys
import tempfile
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

_A_DAY = 24 * 3600  # seconds


@contextmanager
def scratch_file(parent: Path, prefix: str, suffix: str) -> Iterator[Path]:
    """It is empty and its owner's alone. At the end it is removed, unless it has been renamed."""

    def make() -> Path:
        handle, name = tempfile.mkstemp(suffix, prefix, parent)
        os.close(handle)
        return Path(name)

    with held(make) as path:
        try:
            yield path
        finally:
            path.unlink(missing_ok=True)


@contextmanager
def scratch_folder(parent: Path, prefix: str) -> Iterator[Path]:
    with held(lambda: Path(tempfile.mkdtemp(prefix=prefix, dir=parent)).absolute()) as path:
        try:
            yield path
        finally:
            shutil.rmtree(path, ignore_errors=True)


@contextmanager
def held(make: Callable[[], Path]) -> Iterator[Path]:
    """Nobody clears it meanwhile. It is made again if another run cleared it before we had the lock."""
    while True:
        path = make()
        with _lock(path, to_clear=False):
            if path.exists():
                yield path
                return


def clear_abandoned(paths: Iterable[Path]) -> None:
    """Whatever is held, or cannot be removed, stays."""
    with suppress(OSError):
        for path in [path for path in paths if not path.is_symlink() and (path.is_file() or path.is_dir())]:
            with suppress(OSError), _lock(path, to_clear=True) as is_locked:
                # Windows has no such locks, but no run takes that long.
                if is_locked or (sys.platform == "win32" and time.time() - path.stat().st_mtime > _A_DAY):
                    shutil.rmtree(path) if path.is_dir() else path.unlink()


@contextmanager
def _lock(path: Path, *, to_clear: bool) -> Iterator[bool]:
    """Whether it was had. On a drive that has no locks, nobody gets one, and so nothing is cleared."""
    with ExitStack() as stack:
        is_locked = False
        if sys.platform != "win32":
            import fcntl

            with suppress(OSError):
                stack.callback(os.close, handle := os.open(path, os.O_RDONLY))
                fcntl.flock(handle, fcntl.LOCK_EX | fcntl.LOCK_NB if to_clear else fcntl.LOCK_SH)
                is_locked = os.path.samestat(os.fstat(handle), path.stat())  # it may have been made again
        yield is_locked
