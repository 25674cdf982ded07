"""A store that never makes a key wait, though another program has locked its file."""

import contextlib
from collections.abc import Callable, Iterable
from pathlib import Path

from spellchan.prediction.personal import Lesson
from spellchan.user.store import LockedStoreError, Store


class MirroredStore(Store):
    """It reads a copy in memory. A change goes into the copy at once, and into the file as soon as that is free."""

    def __init__(self, path: Path) -> None:
        self._file = Store(path)
        super().__init__()
        self._waiting: list[Callable[[Store], None]] = []
        self._copied = self._file.copy_into(self)
        self._file.wait_for_locks(0)

    def revision(self) -> int:
        """It also catches up with the file, in both directions."""
        with contextlib.suppress(LockedStoreError):
            self._write()
            if self._file.revision() != self._copied:
                self._copied = self._file.copy_into(self)
        return self._copied

    def close(self) -> None:
        self._file.wait_for_locks()
        try:
            self._write()
        finally:
            self._file.close()
            super().close()

    def remember(self, message: str) -> None:
        self._change(lambda store: Store.remember(store, message))

    def remove_messages(self, messages: Iterable[str]) -> None:
        unwanted = list(messages)
        self._change(lambda store: Store.remove_messages(store, unwanted))

    def learn(self, lesson: Lesson) -> None:
        self._change(lambda store: Store.learn(store, lesson))

    def add(self, forms: Iterable[str]) -> None:
        words = list(forms)
        self._change(lambda store: Store.add(store, words))

    def _change(self, change: Callable[[Store], None]) -> None:
        change(self)
        self._waiting.append(change)
        with contextlib.suppress(LockedStoreError):
            self._write()

    def _write(self) -> None:
        while self._waiting:
            change = self._waiting.pop(0)  # any other failure is reported once, and not tried again
            try:
                change(self._file)
            except LockedStoreError:
                self._waiting.insert(0, change)
                raise
