"""Saying things one after another, and telling truly what became of each."""

from collections.abc import Callable, Sequence
from enum import IntEnum
from functools import partial
from typing import NamedTuple

from spellchan.assistant.clock import Alarm, Clock
from spellchan.assistant.host import Listener, Speech, Voice, Voices
from spellchan.assistant.stored.settings import USUAL_SPEED
from spellchan.assistant.translation import tr

_TO_START, _A_CHARACTER = 5.0, 0.16  # seconds; that is more than twice as slow as the usual speed
_A_DIGIT = 7  # characters that it takes to say one, as in "seventy"
_HASTE = 1.8  # seconds that an urgent phrase waits for a sign of life
_IN_DISGRACE = 60.0  # seconds in which a voice that hung is tried last, so that nobody waits for it again


class Urgency(IntEnum):
    """Each interrupts those above it. From a message on, what was interrupted is said again."""

    CUE = 0  # for the user's own ear; only the latest matters
    CALL = 1  # it repeats itself
    MESSAGE = 2
    REPLY = 3
    URGENT = 4


class Utterance(NamedTuple):
    text: str
    urgency: Urgency


class Outcome(NamedTuple):
    utterance: Utterance
    was_said: bool
    trouble: str  # what went wrong with the chosen voice; if it was said all the same, another did it


class Speaker:
    def __init__(
        self,
        clock: Clock,
        voices: Voices,
        tell: Callable[[Outcome], object],
        worded: Callable[[str], str] = str,
        is_late: Callable[[], object] = lambda: None,
    ) -> None:
        """`tell` hears of all that was not interrupted, and `is_late` of an urgent phrase that no voice has begun."""
        self._clock, self._voices, self._tell, self._worded, self._is_late = clock, voices, tell, worded, is_late
        self.speed = USUAL_SPEED
        self.saying: Utterance | None = None
        self._queue: list[Utterance] = []
        self._speech: Speech | None = None
        self._patience, self._haste, self._attempt = Alarm(clock), Alarm(clock), 0
        self._hung_at: dict[Voice, float] = {}

    def say(self, text: str, urgency: Urgency = Urgency.MESSAGE) -> None:
        new = Utterance(text, urgency)
        if urgency > Urgency.MESSAGE and new in (self.saying, *self._queue):  # a key is being held
            return
        if self.saying and (self.saying.urgency < urgency or self.saying.urgency == Urgency.CUE):
            self._queue.insert(0, self.saying)
            self._interrupt()
        waiting = [each for each in self._queue if each.urgency > min(urgency, Urgency.CALL)]
        self._queue = sorted([*waiting, new], key=lambda each: -each.urgency)
        self._go_on()

    @property
    def unsaid(self) -> list[str]:
        """What is meant for someone else, and has not yet been said to its end."""
        return [each.text for each in (self.saying, *self._queue) if each and each.urgency >= Urgency.MESSAGE]

    def stop(self) -> list[str]:
        """Returns what is left unsaid."""
        dropped = self.unsaid
        self._queue.clear()
        self._interrupt()
        return dropped

    def _interrupt(self) -> None:
        self._end_attempt()
        self.saying = None

    def _end_attempt(self, *, has_hung: bool = False) -> None:
        """Whatever that voice reports from now on is ignored."""
        if self._speech:
            self._speech.stop(has_hung=has_hung)
        self._speech, self._attempt = None, self._attempt + 1
        self._patience.cancel()
        self._haste.cancel()

    def _go_on(self) -> None:
        if self._queue and not self.saying:
            self.saying = utterance = self._queue.pop(0)
            recording = self._voices.recording_of(utterance.text) if utterance.urgency > Urgency.CUE else None
            voices = [*filter(None, [recording]), *self._voices.in_order()]
            self._hung_at = {voice: at for voice, at in self._hung_at.items() if self._clock.now < at + _IN_DISGRACE}
            ordered = sorted(voices, key=self._hung_at.__contains__)
            if not voices:
                self._patience.set(0, partial(self._finish, Outcome(utterance, False, self._voices.trouble())))
            else:
                trouble = "" if ordered[0] is voices[0] else tr("the chosen voice did not finish a moment ago")
                self._try(utterance, ordered, voices[0], trouble)

    def _try(self, utterance: Utterance, voices: Sequence[Voice], chosen: Voice, trouble: str) -> None:
        (voice, *others), attempt, words = voices, self._attempt, self._worded(utterance.text)

        def began(length: float) -> None:
            if attempt == self._attempt:
                self._haste.cancel()
                if length:
                    self._patience.set(length + _TO_START, hung)

        def ended(failure: str | None) -> None:
            if attempt == self._attempt:
                self._speech = None
                go_on(failure)

        def hung() -> None:
            self._hung_at[voice] = self._clock.now
            go_on(tr("the voice did not finish in {seconds:.0f} seconds", seconds=seconds), has_hung=True)

        def go_on(failure: str | None, *, has_hung: bool = False) -> None:
            self._end_attempt(has_hung=has_hung)
            why = (failure or "") if voice is chosen else trouble
            if failure and others:
                self._try(utterance, others, chosen, why)
            else:
                self._finish(Outcome(utterance, not failure, why))

        length = len(words) + _A_DIGIT * sum(map(str.isdigit, words))
        seconds = _TO_START + _A_CHARACTER * length * max(USUAL_SPEED / self.speed, 1)
        self._patience.set(seconds, hung)
        if utterance.urgency == Urgency.URGENT:
            too_slow = partial(go_on, tr("the chosen voice was too slow for an urgent phrase"))
            self._haste.set(_HASTE, too_slow if others and voice is chosen else self._is_late)
        self._speech = voice.start(words, Listener(began, ended))

    def _finish(self, outcome: Outcome) -> None:
        self.saying = None
        self._tell(outcome)
        self._go_on()
