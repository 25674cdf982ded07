"""Marking the doubtful words that are in sight, in the background, once the typing pauses."""

from collections.abc import Callable
from functools import partial

from spellchan.assistant.clock import Alarm
from spellchan.assistant.host import Host, Lane
from spellchan.assistant.writing.depth import Depth
from spellchan.assistant.writing.doubts import Doubts
from spellchan.assistant.writing.text import Span, Text
from spellchan.prediction.context import word_begun
from spellchan.results import Finding

_PAUSE_AFTER_A_WORD, _PAUSE_INSIDE_A_WORD = 0.2, 0.7  # seconds; half a word makes its neighbours' marks flicker
_SETTLING = 0.5  # seconds more, before the whole of a long text is weighed again


class Marker:
    """It checks quickly, then by the whole of a long text, and then deeply. Any edit calls off what is left."""

    def __init__(self, text: Text, doubts: Doubts, depth: Depth, host: Host) -> None:
        self._text, self._doubts, self._depth, self._host = text, doubts, depth, host
        self._alarm, self._turn = Alarm(host.clock), 0
        self._marked = ""  # the text that was checked last

    def schedule(self) -> None:
        self.stop()
        text, begun = self._text, word_begun(self._text.before)
        pause = _PAUSE_INSIDE_A_WORD if begun else _PAUSE_AFTER_A_WORD
        if self._host.is_a_tablet:  # it has one thread, so a key that comes during a check must wait for it
            if begun and text.cursor == len(text.value) and text.value == self._marked + begun:
                return
            pause *= bool(begun)
        self._alarm.set(pause, partial(self._mark, then=self._weigh_later))

    def stop(self) -> None:
        self._turn += 1
        self._alarm.cancel()

    def _mark(self, *, then: Callable[[], object]) -> None:
        text, turn, sight = self._text.value, self._turn, self._host.in_sight()

        def show(findings: Callable[[], list[Finding]]) -> None:
            if turn == self._turn:
                typing_at = None if self._text.selected else self._text.cursor  # that word is not yet wrong
                self._text.doubtful = tuple(Span(each.start, each.end) for each in findings() if each.end != typing_at)
                self._marked = text
                then()

        self._host.work(Lane.QUICK, lambda: self._doubts.near(text, *sight) if turn == self._turn else [], show)

    def _weigh_later(self) -> None:
        if self._doubts.should_weigh(self._text.value):
            self._alarm.set(_SETTLING, self._weigh)
        else:
            self._deepen()

    def _weigh(self) -> None:
        turn = self._turn

        def go_on(weigh: Callable[[], None]) -> None:
            weigh()
            if turn == self._turn:
                self._mark(then=self._deepen)

        self._host.work(Lane.HARD, partial(self._doubts.weigh, self._text.value, lambda: turn == self._turn), go_on)

    def _deepen(self) -> None:
        text, turn, sight = self._text.value, self._turn, self._host.in_sight()

        def go_on(has_read_more: Callable[[], bool]) -> None:
            with self._depth.guarding():
                if has_read_more() and turn == self._turn:
                    self._mark(then=self._deepen)

        if self._depth.is_on:
            self._host.work(Lane.HARD, lambda: turn == self._turn and self._doubts.read_deeply(text, *sight), go_on)
