"""Row-column scanning over whatever the current screen offers."""

from collections import defaultdict
from typing import TYPE_CHECKING, NamedTuple

from spellchan.assistant.access.presses import Press, Presses, quiet_time
from spellchan.assistant.clock import Alarm
from spellchan.assistant.commands import Action
from spellchan.assistant.stored.settings import Settings
from spellchan.assistant.translation import N_, tr
from spellchan.assistant.view import Place

if TYPE_CHECKING:
    from spellchan.assistant.core import Core

_STILL_TYPING = 6.0  # seconds after a key of the keyboard, in which a form takes the switch's key for typing
_NAMES = {
    ".": N_("full stop"),
    ",": N_("comma"),
    "?": N_("question mark"),
    "!": N_("exclamation mark"),
    ":": N_("colon"),
    "-": N_("dash"),
}
_NAMES |= {
    "'": N_("apostrophe"),
    '"': N_("quotation mark"),
    "(": N_("left parenthesis"),
    ")": N_("right parenthesis"),
    "/": N_("slash"),
}
_NAMES |= {
    "@": N_("at"),
    "&": N_("ampersand"),
    "%": N_("percent sign"),
    "+": N_("plus sign"),
    "=": N_("equals sign"),
    "$": N_("dollar sign"),
}


class Position(NamedTuple):
    row: int
    column: int | None = None  # None while whole rows are scanned


class Scanner:
    """One switch selects while the clock steps; with two, the other steps."""

    def __init__(self, core: "Core") -> None:
        self._core, self._alarm = core, Alarm(core.clock)
        self._steps = self._turn = 0
        self._presses: defaultdict[str, Presses] = defaultdict(Presses)
        self._before_unsure: tuple[Position | None, int, int] | None = None  # with its steps, and the turn after
        self._last_typed = 0.0
        self.position: Position | None = None  # None while it rests

    @property
    def is_paused(self) -> bool:
        return self._core.settings.is_scanning and self.position is None

    @property
    def places(self) -> tuple[Place, ...]:
        """Those that it is on."""
        if not self.position:
            return ()
        row, column = self.position
        places = [place for items in self._core.screen.scan_rows()[row : row + 1] for place in items]
        return tuple(places if column is None else places[column : column + 1])

    @property
    def labels(self) -> list[list[str]]:
        areas, rows = self._core.areas, self._core.screen.scan_rows()
        return [[areas[area][row][column].label for area, row, column in places] for places in rows]

    def start(self) -> None:
        """From the top screen's first row, if scanning is on. A form waits until the keyboard has been left alone."""
        self.rest()
        self._last_typed = self._core.clock.now
        if self._core.settings.is_scanning and not self._core.screen.takes_typing:
            self._enter(Position(-1))

    def rest(self) -> None:
        """Stop until a switch is pressed. That press only wakes it."""
        self._move(None)

    def press(self, key: str, when: float) -> bool:
        """Whether `key`, which came at that time, was a switch."""
        settings, screen = self._core.settings, self._core.screen
        is_switch = key in settings.switch_keys
        if screen.takes_typing and not (is_switch and (self.position or self._is_left_alone(key, when))):
            if not is_switch:  # whoever needs help will press again and again
                self._last_typed = when
            self.rest()
            return False
        if not is_switch:
            return False
        selects = key == settings.select_key
        press = self._presses[key].judge(when, settings.debounce, selects=selects)
        if press == Press.REPEAT:
            self._take_back()
            return True
        before = self.position, self._steps
        if self.position is None:
            self._enter(Position(-1))
        elif not selects:
            self._step()
        elif len(self.places) > 1:
            self._enter(Position(self.position.row, -1))
        elif press == Press.UNSURE:  # a choice cannot be taken back, so it waits
            self._turn += 1
            self._alarm.set(quiet_time(settings.debounce), self._choose)
        else:
            self._choose()
        self._before_unsure = (*before, self._turn) if press == Press.UNSURE else None
        return True

    def _is_left_alone(self, key: str, when: float) -> bool:
        return key.startswith("f") or when - self._last_typed > _STILL_TYPING

    def _take_back(self) -> None:
        """The last press has turned out to be a repeat."""
        if self._before_unsure and self._before_unsure[2] == self._turn:
            position, self._steps, _ = self._before_unsure
            self._move(position)
        self._before_unsure = None

    def _choose(self) -> None:
        turn = self._turn
        for place in self.places[:1]:
            self._core.choose(place)
        if turn == self._turn:  # the rows may have changed, but the choice neither paused nor left the screen
            self._enter(Position(-1))

    def _enter(self, before_first: Position) -> None:
        self._steps, self.position = -1, before_first
        self._step()

    def _step(self) -> None:
        if not self.position:
            return
        rows, (row, column), settings = self._core.screen.scan_rows(), self.position, self._core.settings
        self._steps += 1
        filled = [place for place, items in enumerate(rows) if items]
        if column is not None:
            if row >= len(rows) or self._steps >= len(rows[row]) * settings.rounds:
                self._enter(Position(-1))
                return
            self._move(Position(row, (column + 1) % len(rows[row])))
        elif self._steps < len(filled) * settings.rounds or settings.scanning == "two-switch":
            self._move(Position(next((place for place in filled if place > row), filled[0])))
        else:
            self.rest()
        if settings.scan_cues:
            self._core.cue(_cue_for(self.labels, self.position))

    def _move(self, position: Position | None) -> None:
        self.position, self._turn, settings = position, self._turn + 1, self._core.settings
        self._alarm.cancel()
        if position and settings.scanning == "one-switch":
            seconds = settings.step_time + settings.first_item_delay * (self._steps == 0)
            if settings.scan_cues and position.column is None:
                seconds += _seconds_to_hear(_cue_for(self.labels, position), settings)
            self._alarm.set(seconds, self._step)


def _cue_for(rows: list[list[str]], position: Position | None) -> str:
    if not position:
        return tr("paused")
    items = [_spoken(item) for row in rows[position.row : position.row + 1] for item in row]
    if position.column is not None:
        return "".join(items[position.column : position.column + 1])
    return ", ".join(items[:-1] if items[1:] and items[-1] == Action.BACK.label else items)


def _seconds_to_hear(cue: str, settings: Settings) -> float:
    """All but its first word, so that a row is not left before its end has been named. A comma is half a word."""
    return (cue.count(" ") + cue.count(",") / 2) * 60 / settings.speech_speed


def _spoken(label: str) -> str:
    """A voice passes over a bare punctuation mark in silence."""
    return tr(_NAMES[label]) if label in _NAMES else label
