"""What the user is told, and the count of keys saved."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

from spellchan.assistant.clock import Alarm, Clock
from spellchan.assistant.translation import tr
from spellchan.errors import SpellchanError

_ABOUT_A_KEY = re.compile(r"(?:(?<=[.”“] )|^)[^.„“”]*\b(?:Ctrl|Strg)\+[^.]*\.")  # such a sentence
_CHANGES_STAY, _MOST_CHANGES = 10.0, 3  # seconds; whoever is typing may not look up at once


class Status:
    def __init__(self, clock: Clock) -> None:
        self.notice = ""  # until the next command
        self.alert = ""  # it outlasts a notice
        self._changes: list[str] = []
        self._fading = Alarm(clock)
        self._keys = self._characters = 0

    def tell(self, notice: str) -> None:
        self.notice = " ".join(notice[:500].split())

    def tell_of_change(self, change: str) -> None:
        """One that the user did not ask for."""
        self._changes = [*self._changes, change][-_MOST_CHANGES:]
        self._fading.set(_CHANGES_STAY, self.forget_changes)

    def forget_changes(self) -> None:
        self._changes = []

    @contextmanager
    def reporting(self) -> Iterator[None]:
        """What goes wrong inside becomes a notice, and the app goes on."""
        try:
            yield
        except (SpellchanError, OSError) as error:
            self.tell(str(error))

    def count_key(self, characters: int) -> None:
        """One press made the text longer by `characters`."""
        self._keys, self._characters = self._keys + 1, self._characters + characters

    def words(self, *, names_keys: bool) -> str:
        words = self.notice or self.alert
        changes = tr("Corrected {listed}.", listed=", ".join(self._changes)) + " " if self._changes else ""
        return (changes + (words if names_keys else _ABOUT_A_KEY.sub("", words))).strip()

    @property
    def savings(self) -> str:
        saved = max(self._characters - self._keys, 0)
        return tr("Keys saved: {saved} ({share:.0%})", saved=saved, share=saved / max(self._characters, 1))


def as_sentence(cause: str) -> str:
    return cause and f"{cause[0].upper()}{cause[1:]}."
