"""Learning from the open document, in a thread: its words are favoured now, and what is saved is kept."""

import time
from functools import partial

from textual.worker import get_current_worker

from spellchan.prediction.personal import Lesson
from spellchan.text.passages import passages
from spellchan_tui.session import Session
from spellchan_tui.widgets.editor import Editor
from spellchan_tui.widgets.status import Status
from spellchan_tui.writing.doubts import Doubts

_MOST, _MOST_SAVED = 150_000, 20_000  # characters, from the end
_AT_ONCE = 5000  # characters; no one step may hold up a key
_PAUSE = 0.7  # seconds
_FEW_WORDS, _LITTLE = 80, 0.05  # of change: in characters, and as a share of the text


class Learning:
    def __init__(self, editor: Editor, doubts: Doubts, session: Session, status: Status) -> None:
        self._editor, self._doubts, self._session, self._status = editor, doubts, session, status
        self._known = set(editor.document.lines)  # someone else may have written these
        self._size_read: int | None = None
        self._is_reading = False
        self._busy_until = 0.0

    def give_way(self) -> None:
        """The study waits for a pause in the typing, since it would slow the keys."""
        self._busy_until = time.monotonic() + _PAUSE

    def keep_up(self) -> None:
        size, read = self._editor.character_count, self._size_read
        if not self._is_reading and (read is None or abs(size - read) > max(_FEW_WORDS, _LITTLE * size)):
            self._size_read, self._is_reading, lines = size, True, list(self._editor.document.lines)
            self._editor.run_worker(partial(self._study, lines), group="learning", thread=True, exit_on_error=False)

    def saved(self) -> None:
        """Only the lines that are new teach it, and each only once. It is done now, since the app may be closing."""
        lines = self._editor.document.lines
        prose = self._doubts.prose_text(lines).split("\n")
        new = "\n".join("" if line in self._known else words for line, words in zip(lines, prose, strict=True))
        self._known.update(lines)
        if self._session.settings.learn and new.strip():
            self._session.assistant.learn(new.strip()[-_MOST_SAVED:])

    def _study(self, lines: list[str]) -> None:
        lesson = Lesson()
        for passage in passages([self._doubts.prose_text(lines)[-_MOST:]], _AT_ONCE):
            while time.monotonic() < self._busy_until and not get_current_worker().is_cancelled:
                time.sleep(_PAUSE / 10)
            if get_current_worker().is_cancelled:
                return
            lesson.add(self._session.assistant.lesson(passage))
        self._editor.call_later(self._favour, lesson)

    def _favour(self, lesson: Lesson) -> None:
        """That a document has a crude word does not make it the user's."""
        assistant, self._is_reading = self._session.assistant, False
        crude = set(filter(assistant.model.lexicon.is_offensive, lesson.words))
        for word in crude.union(assistant.model.tactless or ()):
            lesson.words.pop(word, None)
        with self._status.reporting():
            assistant.favour(lesson)
