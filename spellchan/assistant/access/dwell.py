"""Choosing a key by resting the pointer on it, as with a head mouse or a gaze tracker."""

from typing import TYPE_CHECKING

from spellchan.assistant.clock import Alarm
from spellchan.assistant.commands import Urgent
from spellchan.assistant.view import Area, Place

if TYPE_CHECKING:
    from spellchan.assistant.core import Core

_TICK = 0.05  # seconds
_SLIP = 0.15  # seconds away that cost a key nothing, since gaze wobbles and eyes blink
_DRAIN = 3  # after that, it empties so many times faster than it fills
_LEAVING = 0.25  # seconds away, after which the key that was just chosen may be chosen again
_LONGER = 2  # times the usual rest, for a key that raises an alarm by itself
_STALL = 0.15  # seconds that count at most between two ticks; in a longer gap, the pointer may have left unseen
_ROUNDING = 1e-9


class Dwell:
    def __init__(self, core: "Core") -> None:
        self._core, self._clock, self._alarm = core, core.clock, Alarm(core.clock)
        self._under: Place | None = None  # the pointer
        self._rested: dict[Place, float] = {}  # seconds, as of when the pointer was last there
        self._last_on: dict[Place, float] = {}
        self._spent: Place | None = None  # it waits until the pointer has left

    @property
    def is_over_a_key(self) -> bool:
        return self._under is not None

    @property
    def progress(self) -> tuple[Place, float] | None:
        """Of the fullest key, so that a slip does not make it flicker."""
        place = max(self._rested, key=self._left_of, default=None)
        needed = self._seconds_for(place) if place else 0
        return (
            (place, min(round(self._left_of(place) / needed, 2), 1))
            if place and needed and self._left_of(place)
            else None
        )

    def point(self, place: Place | None) -> None:
        """The pointer has moved on to that key, or to none."""
        if place == self._under:
            return
        self._count()
        if place:
            if place == self._spent and self._clock.now - self._last_on.get(place, 0) > _LEAVING:
                self._spent = None
            if place in self._rested:
                self._rested[place] = self._left_of(place)
            self._last_on[place] = self._clock.now
        self._under = place
        self._tick()

    def come_under(self, place: Place | None) -> None:
        """The screen was laid out anew, and that key now lies under the pointer. It was not aimed at."""
        if not (place and place == self._under and place.area == Area.BAR):
            self.spend(place)

    def spend(self, place: Place | None) -> None:
        self._under = self._spent = place
        self._rested, self._last_on = {}, {place: self._clock.now} if place else {}

    def start_afresh(self) -> None:
        """On another screen, where only the bar is as it was."""
        if not (self._under and self._under.area == Area.BAR):
            self.spend(self._under)

    def _tick(self) -> None:
        self._count()
        self._rested = {place: seconds for place, seconds in self._rested.items() if self._left_of(place) > 0}
        place = self._under
        needed = self._seconds_for(place) if place else 0
        left = needed - self._rested.get(place, 0) if place and needed else None
        if place and left is not None and left < _ROUNDING:
            self.spend(place)
            self._core.choose(place)
        elif left is not None or self._rested:
            self._alarm.set(min(left or _TICK, _TICK), self._tick)

    def _count(self) -> None:
        if place := self._under:
            if self._seconds_for(place):
                self._rested[place] = self._rested.get(place, 0) + min(self._clock.now - self._last_on[place], _STALL)
            self._last_on[place] = self._clock.now

    def _left_of(self, place: Place) -> float:
        away = self._clock.now - self._last_on[place]
        return max(self._rested[place] - _DRAIN * max(away - _SLIP, 0), 0)

    def _seconds_for(self, place: Place) -> float:
        """Zero if resting there does nothing."""
        seconds = self._core.screen.dwell_time
        if not seconds or place == self._spent or not self._core.answers(place):
            return 0
        return seconds * (_LONGER if isinstance(self._core.cell_at(place).command, Urgent) else 1)
