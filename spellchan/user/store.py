"""What is learned from a user, in SQLite. Several programs may have it open at once."""

import sqlite3
import time
from collections.abc import Iterable, Iterator, Mapping
from contextlib import closing, contextmanager
from pathlib import Path

from spellchan.errors import SpellchanError
from spellchan.prediction.personal import Lesson, Status, Word
from spellchan.text.casing import fold, plain
from spellchan.text.tokens import WORD
from spellchan.user.home import database_uri, make_file

FORMAT_VERSION = 1
_PATIENCE = 3.0  # seconds
_SCHEMA = f"""
    BEGIN IMMEDIATE;
    CREATE TABLE IF NOT EXISTS words (
        word TEXT PRIMARY KEY, form TEXT NOT NULL, uses INT NOT NULL, status TEXT NOT NULL
    );
    CREATE TABLE IF NOT EXISTS sequences (
        first TEXT, second TEXT, word TEXT, uses INT NOT NULL, PRIMARY KEY (first, second, word)
    ) WITHOUT ROWID;
    CREATE TABLE IF NOT EXISTS messages (text TEXT PRIMARY KEY, said REAL NOT NULL);
    PRAGMA user_version = {FORMAT_VERSION};
    COMMIT;
"""
_DROP_FORGOTTEN_SEQUENCES = """
    WITH gone AS (SELECT word FROM words WHERE status = 'forgotten')
    DELETE FROM sequences WHERE first IN gone OR second IN gone OR word IN gone
"""


class DamagedStoreError(SpellchanError):
    pass


class LockedStoreError(SpellchanError):
    pass


class Store:
    """With no path, it lives in memory."""

    def __init__(self, path: Path | None = None, *, private: bool = False) -> None:
        """If `private`, work on a copy in memory."""
        self._path = path
        with self._reporting():
            if path and not private:
                make_file(path)
            self._db = sqlite3.connect(":memory:" if private or not path else path, timeout=_PATIENCE)
            try:
                self._prepare(path if private and path and path.exists() else None)
            except BaseException:
                self._db.close()
                raise

    def _prepare(self, copied: Path | None) -> None:
        if copied:
            with closing(sqlite3.connect(database_uri(copied.resolve(), "ro"), uri=True)) as original:
                original.execute("PRAGMA user_version")  # fails if it is locked, where a backup would wait for ever
                original.backup(self._db)
        (version,) = self._db.execute("PRAGMA user_version").fetchone()
        if version > FORMAT_VERSION:
            raise SpellchanError(f"{self._path} was written by a newer spellchan. Upgrade spellchan")
        if version == 0:
            self._db.executescript(_SCHEMA)
        if self._db.execute("PRAGMA quick_check(1)").fetchone() != ("ok",):
            raise sqlite3.DatabaseError("it fails SQLite's check")
        self._db.execute("PRAGMA secure_delete = ON")

    def close(self) -> None:
        self._db.close()

    def wait_for_locks(self, seconds: float = _PATIENCE) -> None:
        self._db.execute(f"PRAGMA busy_timeout = {round(1000 * seconds)}")

    def copy_into(self, other: "Store") -> int:
        """Returns the revision that was copied."""
        with self._reporting(), self._db:
            self._db.execute("BEGIN")
            self._db.execute("SELECT 1 FROM words").fetchone()  # fails if it is locked; a backup would wait for ever
            self._db.backup(other._db)
            return self.revision()

    def revision(self) -> int:
        """Changes when another program writes."""
        with self._reporting():
            return int(self._db.execute("PRAGMA data_version").fetchone()[0])

    def words(self) -> dict[str, Word]:
        with self._reporting():
            rows = self._db.execute("SELECT word, form, uses, status FROM words")
            return {word: Word(form, int(uses), Status(status)) for word, form, uses, status in rows}

    def followers(self, first: str, second: str) -> dict[str, int]:
        with self._reporting():
            return dict(
                self._db.execute("SELECT word, uses FROM sequences WHERE first = ? AND second = ?", (first, second))
            )

    def everything(self) -> Lesson:
        lesson = Lesson(self.words())
        with self._reporting():
            for first, second, word, uses in self._db.execute("SELECT * FROM sequences"):
                lesson.sequences[first, second, word] = uses
        return lesson

    def messages(self, limit: int) -> list[str]:
        """Newest first."""
        with self._reporting():
            return [
                text for (text,) in self._db.execute("SELECT text FROM messages ORDER BY said DESC LIMIT ?", (limit,))
            ]

    def dated_messages(self) -> dict[str, float]:
        with self._reporting():
            return dict(self._db.execute("SELECT text, said FROM messages ORDER BY said"))

    def remember(self, message: str) -> None:
        with self._reporting(), self._db:
            self._db.execute(
                "REPLACE INTO messages VALUES (?, ?)", (message.encode(errors="replace").decode(), time.time())
            )

    def remove_messages(self, messages: Iterable[str]) -> None:
        with self._reporting(), self._db:
            self._db.executemany("DELETE FROM messages WHERE text = ?", [(message,) for message in messages])

    def learn(self, lesson: Lesson) -> None:
        """Add its counts. A forgotten word stays forgotten, and an added one keeps its letter case."""
        with self._reporting(), self._db:
            self._db.executemany(
                """INSERT INTO words VALUES (?, ?, ?, ?) ON CONFLICT (word) DO UPDATE SET
                       uses = uses + excluded.uses,
                       form = CASE status WHEN 'added' THEN form ELSE excluded.form END,
                       status = CASE excluded.status WHEN 'used' THEN status ELSE excluded.status END
                   WHERE status != 'forgotten'""",
                [(word, entry.form, entry.uses, entry.status) for word, entry in lesson.words.items()],
            )
            self._db.executemany(
                "INSERT INTO sequences VALUES (?, ?, ?, ?) "
                "ON CONFLICT (first, second, word) DO UPDATE SET uses = uses + excluded.uses",
                [(*sequence, uses) for sequence, uses in lesson.sequences.items()],
            )
            if self._db.execute("SELECT 1 FROM words WHERE status = 'forgotten'").fetchone():
                self._db.execute(_DROP_FORGOTTEN_SEQUENCES)

    def add(self, forms: Iterable[str]) -> None:
        """The one way to bring a forgotten word back."""
        with self._reporting(), self._db:
            self._db.executemany(
                "INSERT INTO words VALUES (?, ?, 0, 'added') "
                "ON CONFLICT (word) DO UPDATE SET form = excluded.form, status = 'added'",
                [(fold(form), plain(form)) for form in forms],
            )

    def forget(self, forms: Iterable[str]) -> None:
        """With the sequences and past messages that have them."""
        words = set(map(fold, forms))
        with self._reporting(), self._db:
            self._db.executemany("REPLACE INTO words VALUES (?, ?, 0, 'forgotten')", [(word, word) for word in words])
            self._db.execute(_DROP_FORGOTTEN_SEQUENCES)
        self.remove_messages(text for text in self.messages(-1) if words.intersection(map(fold, WORD.findall(text))))

    def become(self, lesson: Lesson, messages: Mapping[str, float]) -> None:
        """In place of all that it held, at one stroke."""
        with self._reporting(), self._db:
            for table in ("words", "sequences", "messages"):
                self._db.execute(f"DELETE FROM {table}")
            self._db.executemany("INSERT INTO messages VALUES (?, ?)", messages.items())
            self.learn(lesson)

    def erase(self) -> None:
        with self._reporting():
            self._db.executescript(
                "BEGIN; DELETE FROM words; DELETE FROM sequences; DELETE FROM messages; COMMIT; VACUUM"
            )

    @contextmanager
    def _reporting(self) -> Iterator[None]:
        try:
            yield
        except (OSError, sqlite3.OperationalError) as error:
            is_locked = getattr(error, "sqlite_errorcode", 0) & 0xFF == sqlite3.SQLITE_BUSY
            kind = LockedStoreError if is_locked else SpellchanError
            raise kind(f"cannot use {self._path}: {getattr(error, 'strerror', None) or error}") from error
        except (sqlite3.DatabaseError, ValueError) as error:
            raise DamagedStoreError(f"{self._path} is damaged: {error}") from error
