"""Choosing a key with a finger that may shake, land badly, or be slow to lift."""

from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from spellchan.assistant.clock import Alarm
from spellchan.assistant.commands import Action
from spellchan.assistant.view import Area, Place

if TYPE_CHECKING:
    from spellchan.assistant.core import Core


class _Finger(NamedTuple):
    place: Place | None
    since: float
    holding: Alarm


class Touch:
    """Each finger chooses at most one key. It may slide to another first."""

    def __init__(self, core: "Core") -> None:
        self._core, self._clock = core, core.clock
        self._fingers: dict[int, _Finger] = {}
        self._chosen_at = -float("inf")

    def land(self, finger: int, place: Place | None) -> None:
        self.cancel(finger)
        self._fingers[finger] = now = _Finger(place, self._clock.now, Alarm(self._clock))
        settings = self._core.settings
        if settings.hold_time and not settings.choose_on_release:
            now.holding.set(settings.hold_time, partial(self._choose, finger))
        elif not settings.choose_on_release:
            self._choose(finger)

    def slide(self, finger: int, place: Place | None) -> None:
        if finger in self._fingers and self._fingers[finger].place != place:
            self.land(finger, place)

    def lift(self, finger: int) -> None:
        settings, touch = self._core.settings, self._fingers.get(finger)
        if touch and settings.choose_on_release and self._clock.now - touch.since >= settings.hold_time:
            self._choose(finger)
        self.cancel(finger)

    def cancel(self, finger: int) -> None:
        if touch := self._fingers.pop(finger, None):
            touch.holding.cancel()

    def start_afresh(self) -> None:
        """On another screen, where only the bar is as it was."""
        for finger, touch in list(self._fingers.items()):
            if not (touch.place and touch.place.area == Area.BAR):
                self.cancel(finger)

    def _choose(self, finger: int) -> None:
        if not (place := self._fingers[finger].place):
            return
        self.cancel(finger)
        is_a_repeat = self._clock.now - self._chosen_at < self._core.settings.repeat_guard
        if self._core.answers(place) and (not is_a_repeat or self._core.cell_at(place).command == Action.CALL):
            self._chosen_at = self._clock.now
            self._core.click(place)
