"""Learning from the open document, in the background: its words are favoured now, and what is saved is kept."""

from collections.abc import Callable
from functools import partial

from spellchan.assistant.clock import Alarm
from spellchan.assistant.host import Host, Lane
from spellchan.assistant.status import Status
from spellchan.assistant.stored.session import Session
from spellchan.assistant.writing.doubts import Doubts
from spellchan.assistant.writing.text import Text
from spellchan.prediction.personal import Lesson
from spellchan.text.passages import passages

_MOST, _MOST_SAVED = 150_000, 20_000  # characters, from the end
_AT_ONCE = 5000  # characters; no one step may hold up a key
_PAUSE = 0.7  # seconds
_FEW_WORDS, _LITTLE = 80, 0.05  # of change: in characters, and as a share of the text


class Learning:
    def __init__(self, text: Text, doubts: Doubts, session: Session, host: Host, status: Status) -> None:
        self._text, self._doubts, self._session, self._host, self._status = text, doubts, session, host, status
        self._known = set(text.value.split("\n"))  # someone else may have written these
        self._size_read: int | None = None
        self._is_reading, self._busy_until, self._alarm = False, 0.0, Alarm(host.clock)

    def give_way(self) -> None:
        """The study waits for a pause in the typing, since it would slow the keys."""
        self._busy_until = self._host.clock.now + _PAUSE

    def keep_up(self) -> None:
        text, read = self._text.value, self._size_read
        if not self._is_reading and (read is None or abs(len(text) - read) > max(_FEW_WORDS, _LITTLE * len(text))):
            self._size_read, self._is_reading = len(text), True
            self._host.work(Lane.HARD, partial(self._parts_of, text), lambda parts: self._study(parts(), Lesson()))

    def saved(self) -> None:
        """Only the lines that are new teach it, and each only once. It is done now, since the app may be closing."""
        lines, prose = self._text.value.split("\n"), self._doubts.prose_of(self._text.value)
        new = "\n".join("" if line in self._known else words for line, words in zip(lines, prose, strict=True))
        self._known.update(lines)
        if self._session.settings.learn and new.strip():
            self._session.assistant.learn(new.strip()[-_MOST_SAVED:])

    def _parts_of(self, text: str) -> list[str]:
        return list(passages(["\n".join(self._doubts.prose_of(text))[-_MOST:]], _AT_ONCE))

    def _study(self, parts: list[str], lesson: Lesson) -> None:
        def go_on(learned: Callable[[], Lesson]) -> None:
            lesson.add(learned())
            self._study(parts[1:], lesson)

        if not parts:
            self._favour(lesson)
        elif self._host.clock.now < self._busy_until:
            self._alarm.set(_PAUSE, partial(self._study, parts, lesson))
        else:
            self._host.work(Lane.HARD, partial(self._session.assistant.lesson, parts[0]), go_on)

    def _favour(self, lesson: Lesson) -> None:
        """That a document has a crude word does not make it the user's."""
        assistant, self._is_reading = self._session.assistant, False
        crude = set(filter(assistant.model.lexicon.is_offensive, lesson.words))
        for word in crude.union(assistant.model.tactless or ()):
            lesson.words.pop(word, None)
        with self._status.reporting():
            assistant.favour(lesson)
