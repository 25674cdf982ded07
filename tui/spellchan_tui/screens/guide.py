"""The guide of a first start: a few questions, which any other key skips."""

import asyncio
import random
import statistics
import time
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any, ClassVar

from textual import events
from textual.app import ComposeResult
from textual.containers import Vertical
from textual.timer import Timer
from textual.widgets import OptionList, Static

from spellchan.deep.roberta.source import MEGABYTES
from spellchan_tui.actions import name_of
from spellchan_tui.screens.dialogs import Dialog
from spellchan_tui.speaking.voices import USUAL_SPEED, voice_names
from spellchan_tui.stored.settings import SWITCH_KEYS, Settings
from spellchan_tui.terminal.shown import shown

_ANSWERING = ("up", "down", "enter")
_SAMPLE = "This is how I will sound."
_SPEEDS = {"Slower": 140, "The usual speed": USUAL_SPEED, "Faster": 215}
_MOST_VOICES = 8
_TRIALS, _WAITS = 4, (1.0, 2.5)  # seconds before each
_SHARE_OF_A_STEP = 0.65  # that a reaction should take (Simpson, Koester and LoPresti 2006)
_STEP_TIMES = 0.6, 10.0


class Guide(Dialog[None]):
    """Each answer applies at once. Scanning starts only at its end, when the switch is known."""

    HINT = "Up, Down and Enter, or a click, answer · any other key skips this"
    KEYS: ClassVar = []
    takes_typing = True

    def __init__(
        self,
        settings: Callable[[], Settings],
        change: Callable[[Settings], None],
        say: Callable[[str], None],
        install_depth: Callable[[], None] | None,
    ) -> None:
        """Without `install_depth`, the deep reading is not offered."""
        super().__init__()
        self._settings, self._change, self._say, self._install_depth = settings, change, say, install_depth
        self.question, self.list = Static(classes="heading"), OptionList(compact=True)
        self._answers: list[Callable[[], object]] = []
        self._on_switch: Callable[[events.Key], None] | None = None
        self._scanning, self._keys, self._reactions = "off", list[str](), list[float]()
        self._timer: Timer | None = None
        self._lit_at: float | None = None

    def content(self) -> ComposeResult:
        yield Vertical(self.question, self.list, self.hint, classes="dialog")

    def on_mount(self) -> None:
        ways = {"A keyboard or a pointer": "off", "One switch": "one-switch", "Two switches": "two-switch"}
        answers = {name: partial(self._spelling, way) for name, way in ways.items()}
        self._ask("Welcome. How do you type?", answers, [*ways.values()].index(self._settings().scanning))

    def wants(self, key: str) -> bool:
        if self._on_switch:
            return key in (self._keys[:1] if self._timer else SWITCH_KEYS)
        return key in _ANSWERING

    def on_key(self, event: events.Key) -> None:
        if self._on_switch:
            event.stop()
            event.prevent_default()
            self._on_switch(event)

    async def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        if not self._on_switch and asyncio.iscoroutine(pending := self._answers[event.option_index]()):
            await pending

    def say_why(self, failure: str) -> None:
        self.hint.update(f"Nothing was said: {failure}.")

    def _ask(self, question: str, answers: Mapping[str, Callable[[], object]], highlighted: int = 0) -> None:
        self.question.update(shown(question))
        self._answers = list(answers.values())
        self.list.set_options(map(shown, answers))
        self.list.highlighted = highlighted if answers else None

    def _set(self, **values: Any) -> None:
        self._change(replace(self._settings(), **values))

    def _spelling(self, scanning: str) -> None:
        self._scanning = scanning
        amounts = {"A little: I usually know the spelling": "auto", "A lot: I often spell a word as it sounds": "poor"}
        self._ask(
            "How much help with spelling would you like?",
            {name: partial(self._depth, preset) for name, preset in amounts.items()},
            int(self._settings().preset == "poor"),
        )

    async def _depth(self, preset: str) -> None:
        self._set(preset=preset)
        if not (install := self._install_depth):
            await self._voices()
            return

        async def accept() -> None:
            self._set(deep=True)
            install()
            await self._voices()

        self._ask(
            "Get the deep reading? It makes fewer mistakes, and guesses more words. Your text still stays here.",
            {"Not now": self._voices, f"Yes: download about {MEGABYTES} MB while I carry on": accept},
        )

    async def _voices(self) -> None:
        names = [] if self._settings().speech_command else await asyncio.to_thread(voice_names)
        voices = {
            name or "The system's usual voice": partial(self._try, voice=name) for name in ["", *names[:_MOST_VOICES]]
        }
        self._ask("Choose a voice, to hear it.", {"Keep the last one that I heard": self._speeds, **voices}, 1)

    def _speeds(self) -> None:
        speeds = {name: partial(self._try, speech_speed=speed) for name, speed in _SPEEDS.items()}
        self._ask("Choose a speed, to hear it.", {"Keep the last one that I heard": self._switches, **speeds})

    def _try(self, **values: Any) -> None:
        self._set(**values)
        self._say(_SAMPLE)

    def _switches(self) -> None:
        if self._scanning == "off":
            self._set(scanning="off")
            self.dismiss()
            return
        self._ask("Press the switch that will choose things.", {})
        self.hint.update("It may send Space, Enter, Tab, an arrow, 1 to 4, F9 or F10 · Alt+C calls · Esc skips")
        self._on_switch = self._take_switch

    def _take_switch(self, event: events.Key) -> None:
        if event.key not in self._keys:
            self._keys.append(event.key)
        if self._scanning == "one-switch":
            self._on_switch = self._take_reaction
            self._wait()
        elif len(self._keys) == 1:
            self._ask(f"That is {name_of(event.key)}. Now press the switch that will move on.", {})
        else:
            self._set(scanning=self._scanning, select_key=self._keys[0], step_key=self._keys[1])
            self.dismiss()

    def _wait(self) -> None:
        self._lit_at = None
        self.remove_class("lit")
        self._ask(f"Press the switch when this lights up. ({len(self._reactions) + 1} of {_TRIALS})", {})
        self._timer = self.set_timer(random.uniform(*_WAITS), self._light)

    def _light(self) -> None:
        self._lit_at = time.monotonic()
        self.add_class("lit")
        self._ask("▶ NOW ◀", {})

    def _take_reaction(self, event: events.Key) -> None:
        if self._lit_at is None:  # too early, or the last press is still being held: the wait starts again
            if self._timer:
                self._timer.stop()
        else:
            self._reactions.append(time.monotonic() - self._lit_at)
        if len(self._reactions) < _TRIALS:
            self._wait()
            return
        seconds = min(max(statistics.median(self._reactions) / _SHARE_OF_A_STEP, _STEP_TIMES[0]), _STEP_TIMES[1])
        self._set(scanning=self._scanning, select_key=self._keys[0], step_time=round(seconds, 1))
        self.dismiss()
