"""Telling a press from a bounce, and from the repeats that a terminal sends while a switch is held."""

from enum import Enum, auto

_LONGEST_DELAY = 2.1  # seconds before a held key first repeats, at any system's slowest setting
_LONGEST_REPEAT = 0.22  # between its later repeats


class Press(Enum):
    SURE = auto()
    UNSURE = auto()  # it may be a held key's first repeat: only the next can show that
    REPEAT = auto()


class Presses:
    """Of one switch. A terminal never says when a key is let go."""

    def __init__(self) -> None:
        self._last = -float("inf")

    def judge(self, now: float, debounce: float, *, selects: bool) -> Press:
        gap, self._last = now - self._last, now
        if gap < quiet_time(debounce, selects=selects):
            return Press.REPEAT
        return Press.UNSURE if debounce and gap < _LONGEST_DELAY else Press.SURE


def quiet_time(debounce: float, *, selects: bool = True) -> float:
    """After which an unsure press was a real one. The switch that steps may be tapped faster."""
    return max(debounce, _LONGEST_REPEAT) if debounce and selects else debounce


def wait_after(gap: float, debounce: float) -> float:
    """How long a choice is held back, if it comes so long after the press before."""
    return quiet_time(debounce) if gap < _LONGEST_DELAY else 0
