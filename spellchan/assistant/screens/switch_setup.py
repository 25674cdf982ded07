"""The guide's part for switches: which keys they send, and how fast their user can scan."""

import random
import statistics
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from spellchan.assistant.clock import Alarm
from spellchan.assistant.keys import name_of
from spellchan.assistant.stored.settings import ANY_KEY, SWITCH_KEYS
from spellchan.assistant.translation import N_, tr

if TYPE_CHECKING:
    from spellchan.assistant.screens.guide import Guide

SCREEN, LEFT_HALF = N_("the screen"), N_("its left half")  # as the names of keys
_IN_A_TERMINAL = N_("It may send Space, Enter, Tab, an arrow, 1 to 4, F9 or F10. Alt+C calls.")
_ON_A_TABLET = {
    "one-switch": N_("Or tap an empty part of the screen, to make the whole screen the switch."),
    "two-switch": N_("Or tap an empty part of the screen on the right, and then on the left."),
}
_TRIALS, _WAITS = 4, (1.0, 2.5)  # seconds before each
_SHARE_OF_A_STEP = 0.65  # that a reaction should take (Simpson, Koester and LoPresti 2006)
_STEP_TIMES = 0.6, 10.0
_CHANGE = 1.25
_STILL_HELD = 0.3  # seconds after one press, in which another is only its repeat


class SwitchSetup:
    def __init__(self, guide: "Guide", scanning: str) -> None:
        clock, self._is_a_tablet = guide.core.clock, guide.core.host.is_a_tablet
        self._guide, self._scanning, self._clock, self._alarm = guide, scanning, clock, Alarm(clock)
        self._keys, self._reactions = list[str](), list[float]()
        self._lit_at: float | None = None
        self._pressed_at = 0.0
        self._on_press: Callable[[str], None] = self._take_switch
        guide.ask(tr("Press the switch that will choose things."), {})
        guide.remark = tr(_ON_A_TABLET[scanning] if self._is_a_tablet else _IN_A_TERMINAL)

    def is_a_switch(self, key: str) -> bool:
        possible = (*ANY_KEY, SCREEN, LEFT_HALF) if self._is_a_tablet else SWITCH_KEYS
        return key in (possible if self._on_press == self._take_switch else self._keys)

    def press(self, key: str) -> None:
        self._on_press(key)
        self._pressed_at = self._clock.now

    def _take_switch(self, key: str) -> None:
        name = name_of(key) if key in ANY_KEY else tr(key)
        if key not in self._keys:
            self._keys.append(key)
        if self._scanning == "one-switch":
            self._on_press = self._begin
            self._guide.ask(
                tr(
                    "That is {name}. Carer: now hand the switch to the person who will use it, "
                    "since it is their speed that we measure. They press it once to begin.",
                    name=name,
                ),
                {},
            )
        elif len(self._keys) == 1:
            self._guide.ask(tr("That is {name}. Now press the switch that will move on.", name=name), {})
        else:
            self._finish()

    def _finish(self, **values: float) -> None:
        """The screen stands for keys that are not in use, so that a backup works in a terminal too."""
        spare = (key for key in SWITCH_KEYS if key not in self._keys)
        keys = [key if key in ANY_KEY else next(spare) for key in self._keys]
        named = dict(zip(("select_key", "step_key"), keys, strict=False))
        self._guide.finish(scanning=self._scanning, screen_is_a_switch=keys != self._keys, **named, **values)

    def _begin(self, _: str) -> None:
        if self._clock.now - self._pressed_at > _STILL_HELD:
            self._on_press = self._take_reaction
            self._wait()

    def _wait(self) -> None:
        self._guide.ask(
            tr(
                "Press the switch when this lights up. ({number} of {count})",
                number=len(self._reactions) + 1,
                count=_TRIALS,
            ),
            {},
        )
        self._alarm.set(random.uniform(*_WAITS), self._light)

    def _light(self) -> None:
        self._lit_at = self._clock.now
        self._guide.is_lit = True
        self._guide.ask(tr("▶ NOW ◀"), {})

    def _take_reaction(self, _: str) -> None:
        """If it comes too early, or the last press is still being held, the wait starts again."""
        if self._lit_at is not None:
            self._reactions.append(self._clock.now - self._lit_at)
        self._lit_at = None
        self._guide.is_lit = False
        if len(self._reactions) < _TRIALS:
            self._wait()
        else:
            self._on_press = self._take_answer
            self._try(statistics.median(self._reactions) / _SHARE_OF_A_STEP)

    def _try(self, seconds: float) -> None:
        """The answers are scanned at that speed, so to keep it is to show that it can be used."""
        seconds = round(min(max(seconds, _STEP_TIMES[0]), _STEP_TIMES[1]), 1)
        keep = partial(self._finish, step_time=seconds)
        answers = {tr("Faster"): partial(self._try, seconds / _CHANGE), tr("Keep this speed"): keep}
        answers[tr("Slower")] = partial(self._try, seconds * _CHANGE)  # where a late press lands
        self._guide.ask(
            tr("Each step will take {seconds} seconds. Try it: press when your answer is marked.", seconds=seconds),
            answers,
        )
        self._alarm.set(2 * seconds, partial(self._step, seconds))

    def _step(self, seconds: float) -> None:
        self._guide.move(1)
        self._alarm.set(seconds, partial(self._step, seconds))

    def _take_answer(self, _: str) -> None:
        if self._clock.now - self._pressed_at > _STILL_HELD:
            self._guide.take(self._guide.highlighted)

    def stop(self) -> None:
        self._alarm.cancel()
