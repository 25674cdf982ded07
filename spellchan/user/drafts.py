"""Unfinished text, kept so that a crash or a closed terminal does not lose it.

Each running app has a small database of its own, and holds SQLite's exclusive lock on it. The system
drops the lock when the app dies, so a draft that can be opened is one that nobody is writing.
"""

import os
import sqlite3
import uuid
from contextlib import closing
from pathlib import Path

from spellchan.errors import SpellchanError
from spellchan.user.home import database_uri, make_file, set_aside

FORMAT_VERSION = 1
_SUFFIX = ".draft"
_SCHEMA = "CREATE TABLE IF NOT EXISTS draft (only INT PRIMARY KEY, subject BLOB, text BLOB, base INT)"


class Draft:
    """The draft of `subject`: a file's absolute path, or "" for a message."""

    def __init__(self, folder: Path, subject: str, base: int = 0) -> None:
        self._folder, self._subject = folder, subject.encode(errors="surrogatepass")
        self._path = folder / f"{uuid.uuid4().hex}{_SUFFIX}"
        self._db: sqlite3.Connection | None = None
        self.base = base  # a checksum of the text that was being changed
        self.notices: list[str] = []

    def recover(self) -> str | None:
        """Take over the newest abandoned draft of this subject."""
        for path in sorted(self._folder.glob(f"*{_SUFFIX}"), key=_last_written, reverse=True):
            try:
                db = _locked(path)
            except sqlite3.OperationalError:
                continue  # another app is writing it
            except sqlite3.DatabaseError:
                self.notices.append(f"A damaged draft was kept as {set_aside(path)}.")
                continue
            row = _content(db)
            if row and row[0] == self._subject:
                self._path, self._db, self.base = path, db, row[2]
                return row[1].decode(errors="surrogatepass")
            db.close()
            if row and row[0] and not self._subject:
                self.notices.append(f"Open {row[0].decode(errors='surrogatepass')} to get its unsaved changes back.")
        return None

    @property
    def was_erased(self) -> bool:
        return self._db is not None and not self._path.exists()

    def save(self, text: str) -> None:
        try:
            if self.was_erased:
                self.close()
                self._path = self._path.with_stem(uuid.uuid4().hex)
            if not self._db:
                make_file(self._path)
                self._db = _locked(self._path)
                self._db.execute(_SCHEMA)
                self._db.execute(f"PRAGMA user_version = {FORMAT_VERSION}")
            with self._db:
                self._db.execute(
                    "REPLACE INTO draft VALUES (1, ?, ?, ?)",
                    (self._subject, text.encode(errors="surrogatepass"), self.base),
                )
        except (OSError, sqlite3.Error) as error:
            raise SpellchanError(f"cannot keep a draft in {self._folder}: {error}") from error

    def close(self) -> None:
        if self._db:
            self._db.close()
        self._db = None

    def discard(self) -> None:
        if self._db:
            self.close()
            self._path.unlink(missing_ok=True)


def erase_drafts(folder: Path) -> None:
    for path in folder.glob(f"*{_SUFFIX}*"):
        try:
            path.unlink(missing_ok=True)
        except PermissionError:
            if os.name != "nt":  # there it only means that a running app holds it
                raise


def _locked(path: Path) -> sqlite3.Connection:
    db = sqlite3.connect(database_uri(path.resolve(), "rw"), uri=True, timeout=0)
    try:
        # With a write-ahead log, saving never waits for the disk.
        db.executescript(
            "PRAGMA locking_mode = EXCLUSIVE; PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL;"
            "BEGIN EXCLUSIVE; COMMIT"
        )
    except sqlite3.Error:
        db.close()
        raise
    return db


def _content(db: sqlite3.Connection) -> tuple[bytes, bytes, int] | None:
    try:
        if db.execute("PRAGMA user_version").fetchone() != (FORMAT_VERSION,):
            return None
        with closing(db.execute("SELECT subject, text, base FROM draft")) as rows:
            row: tuple[bytes, bytes, int] | None = rows.fetchone()
    except sqlite3.Error:
        return None
    return row


def _last_written(path: Path) -> float:
    return max((file.stat().st_mtime for file in path.parent.glob(f"{path.name}*")), default=0)
