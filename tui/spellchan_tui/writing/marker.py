"""Marking the doubtful words on screen, in a thread, whenever the typing pauses."""

import sys
import threading
from collections import defaultdict
from functools import partial

from textual.timer import Timer
from textual.worker import get_current_worker

from spellchan.prediction.context import word_begun
from spellchan_tui.widgets.editor import Editor, Mark
from spellchan_tui.widgets.status import Status
from spellchan_tui.writing.depth import Depth
from spellchan_tui.writing.doubts import Doubt, Doubts, Lines, Location

_PAUSE_AFTER_A_WORD, _PAUSE_INSIDE_A_WORD = 0.2, 0.7  # seconds; half a word makes its neighbours' marks flicker
_SETTLING = 0.5  # seconds more, before the whole of a long text is weighed again


class Marker:
    def __init__(self, editor: Editor, doubts: Doubts, depth: Depth, status: Status) -> None:
        self._editor, self._doubts, self._depth, self._status = editor, doubts, depth, status
        self._timer: Timer | None = None
        # One at a time: such work cannot be cut short, and a pile of it would take the cores from the keys.
        self._working_hard = threading.Lock()
        sys.setswitchinterval(0.0001)  # by default a key would wait 5 ms each time that the thread has its turn

    def schedule(self) -> None:
        if self._timer:
            self._timer.stop()
        self._editor.workers.cancel_group(self._editor, "marks")
        pause = _PAUSE_INSIDE_A_WORD if word_begun(self._editor.before_cursor) else _PAUSE_AFTER_A_WORD
        self._timer = self._editor.set_timer(pause, self._start)

    def _start(self) -> None:
        editor = self._editor
        # A word that is still being typed is not yet wrong.
        typing_at = editor.cursor_location if editor.selection.is_empty else None
        work = partial(self._find, list(editor.document.lines), *editor.visible_range(), typing_at)
        editor.run_worker(work, group="marks", exclusive=True, thread=True, exit_on_error=False)

    def _find(self, rows: list[str], top: Location, bottom: Location, typing_at: Location | None) -> None:
        """Quickly, then by the whole of a long text, and then deeply."""
        lines, worker = Lines(rows), get_current_worker()

        def mark() -> None:
            if not worker.is_cancelled:
                self._mark(rows, self._doubts.near(lines, top, bottom), typing_at)

        mark()
        if self._doubts.should_weigh(lines) and not worker.cancelled_event.wait(_SETTLING):
            with self._working_hard:
                self._doubts.weigh(lines, lambda: not worker.is_cancelled)
            mark()
        if self._depth.is_on:
            with self._working_hard, self._depth.guarding():
                while not worker.is_cancelled and self._doubts.read_deeply(lines, top, bottom):
                    mark()

    def _mark(self, lines: list[str], doubts: list[Doubt], typing_at: Location | None) -> None:
        marks, count = defaultdict(list), 0
        for doubt in doubts:
            if doubt.end != typing_at:
                count += 1
                for row, piece in enumerate(doubt.finding.word.split("\n"), start=doubt.start[0]):
                    column = doubt.start[1] if row == doubt.start[0] else 0
                    marks[row].append(Mark(column, len(lines[row]) - column, piece))
        if not get_current_worker().is_cancelled:
            self._editor.call_later(self._show, dict(marks), count)

    def _show(self, marks: dict[int, list[Mark]], count: int) -> None:
        self._editor.show_marks(marks)
        self._status.doubts = f"{count} doubtful{' nearby' * bool(self._editor.max_scroll_y)}" if count else ""
