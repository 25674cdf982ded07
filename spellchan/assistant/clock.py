"""Time, as the host tells it."""

from collections.abc import Callable


class Clock:
    """The host sets `now` before it passes anything on, and calls `ring` once `next_due` has come."""

    def __init__(self, now: float = 0.0) -> None:
        self.now = now  # in seconds
        self._pending: dict[Alarm, tuple[float, Callable[[], object]]] = {}

    @property
    def next_due(self) -> float | None:
        return min((due for due, _ in self._pending.values()), default=None)

    def ring(self) -> None:
        """One alarm, if any is due, so that a key never waits behind several."""
        alarm = min(self._pending, key=lambda alarm: self._pending[alarm][0], default=None)
        if alarm and self._pending[alarm][0] <= self.now:
            self._pending.pop(alarm)[1]()


class Alarm:
    def __init__(self, clock: Clock) -> None:
        self._clock = clock

    def set(self, seconds: float, then: Callable[[], object]) -> None:
        """In place of whatever it was set for."""
        self._clock._pending[self] = self._clock.now + seconds, then

    def cancel(self) -> None:
        self._clock._pending.pop(self, None)
