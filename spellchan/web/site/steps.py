"""Each step of the build makes a folder, which is used again until what it was made from changes."""

import hashlib
import shutil
import subprocess
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from spellchan.disk.checksum import digest_of
from spellchan.disk.places import make_folder
from spellchan.errors import SpellchanError

_LAST_LINES = 12
_KEPT = 2  # of each step, so that going back and forth between two models is quick


@dataclass(frozen=True)
class Steps:
    folder: Path
    tell: Callable[[str], object]

    def made(self, name: str, doing: str, sources: Iterable[Path], make: Callable[[Path], object]) -> Path:
        """A source is a file, or the folder of an earlier step. An interrupted step leaves nothing."""
        marks = (f"{path.name} {digest_of(path) if path.is_file() else ''}" for path in sources)
        result = self.folder / f"{name}-{hashlib.sha256(' '.join(marks).encode()).hexdigest()[:16]}"
        if not result.exists():
            self.tell(doing)
            make_folder(self.folder)
            with TemporaryDirectory(dir=self.folder) as scratch:
                (draft := Path(scratch, name)).mkdir()
                make(draft)
                if not result.exists():  # another build may have been quicker
                    draft.rename(result)
        result.touch()
        for stale in sorted(self.folder.glob(f"{name}-*"), key=lambda path: path.stat().st_mtime_ns)[:-_KEPT]:
            shutil.rmtree(stale, ignore_errors=True)
        return result


def files_in(folder: Path) -> list[Path]:
    return sorted(path for path in folder.rglob("*") if path.is_file())


def run_program(command: list[str | Path], folder: Path, failure: str) -> None:
    done = subprocess.run(
        command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8", errors="replace"
    )
    if done.returncode:
        lines = (done.stderr.strip() or done.stdout.strip()).splitlines()[-_LAST_LINES:]
        raise SpellchanError(f"{failure}. It said: {' '.join(' '.join(lines).split())}")
