"""Words a minute and wrong choices with a simulated gaze that wobbles: python benchmarks/gaze.py MESSAGES

The user drives the real assistant by a pretend clock. They look at the key that they want until something is chosen,
and undo what they did not want. Meanwhile their gaze slips on to a neighbouring key at random times. Each steadiness is
run as the assistant is, and with a dwell that forgets a key as soon as the gaze leaves it.
"""

import sys
from pathlib import Path
from random import Random
from typing import NamedTuple
from unittest import mock

from spellchan.assistant.access import dwell
from spellchan.assistant.commands import Action, Command
from spellchan.assistant.core import Core
from spellchan.assistant.stored.settings import Settings
from spellchan.assistant.view import Area, Place, places_in
from spellchan.evaluation.keystrokes import as_typed
from spellchan.evaluation.pretending import let_pass, next_command, pretend_assistant
from spellchan.model.model import Model
from spellchan.text.casing import fold
from spellchan.user.assistant import Assistant
from spellchan.user.store import Store

SETTINGS = Settings(scanning="pointer", dwell_time=1.0)
FINDING, NOTICING = 0.6, 0.4  # seconds to find the next key, and to look away from one that was chosen
SLIPS = 0.03, 0.1  # the shortest and the longest, in seconds
BETWEEN_SLIPS = {"steady": 1e9, "a slip in 2 s": 2.0, "a slip in 0.7 s": 0.7, "a slip in 0.3 s": 0.3}  # on average
FORGETFUL = {"_SLIP": 1e-6, "_DRAIN": 1e9, "_LEAVING": 0}


class Figures(NamedTuple):
    words_a_minute: float
    wrong_in_100: float  # choices


def keys_for(core: Core, command: Command) -> tuple[Place, list[Place]] | None:
    """Its key, and those to the left and right."""
    for area in (Area.SLOTS, Area.BOARD):
        for row in places_in(area, core.areas[area]):
            for place in (place for place in row if core.cell_at(place).command == command):
                return place, [other for other in row if abs(other.column - place.column) == 1]
    return None


def look(core: Core, key: Place, beside: list[Place], chosen: list[Command], random: Random, between: float) -> None:
    """Until a moment after something has been chosen."""
    count, end = len(chosen), float("inf")
    while core.clock.now < end:
        slip = random.choice(beside) if beside else None
        for place, seconds in [(key, random.expovariate(1 / between)), (slip, random.uniform(*SLIPS))]:
            core.dwell.point(place)
            leaving = core.clock.now + seconds
            while core.clock.now < min(leaving, end):
                let_pass(core.clock, min(leaving - core.clock.now, 0.05) + 1e-9)
                end = min(end, core.clock.now + NOTICING) if len(chosen) > count else end


def measure(messages: list[str], assistant: Assistant, between: float) -> Figures:
    random, chosen, wrong = Random(0), list[Command](), 0
    with pretend_assistant(assistant, SETTINGS) as core:
        perform = core.perform
        with mock.patch.object(core, "perform", lambda command: (chosen.append(command), perform(command))):  # type: ignore[func-returns-value]
            for text in messages:
                command = None
                while chosen[-1:] != [Action.FINISH] or command != Action.FINISH:
                    is_sound = text.startswith(fold(core.writing.text.value))
                    command, count = next_command(core, text) if is_sound else Action.UNDO, len(chosen)
                    core.dwell.point(None)
                    let_pass(core.clock, FINDING - NOTICING + 0.1)
                    if keys := keys_for(core, command):
                        look(core, *keys, chosen, random, between)
                    else:
                        core.perform(command)
                    wrong += len(chosen) - count - (command in chosen[count:])
        return Figures(60 * sum(text.count(" ") for text in messages) / core.clock.now, 100 * wrong / len(chosen))


def main() -> None:
    messages = list(filter(None, map(as_typed, Path(sys.argv[1]).read_text(encoding="utf-8").splitlines())))
    assistant = Assistant(Model.read(), Store())
    for name, between in BETWEEN_SLIPS.items():
        with mock.patch.multiple(dwell, **FORGETFUL):  # type: ignore[call-overload]
            before = measure(messages, assistant, between)
        for rule, figures in [("forgetting", before), ("as it is", measure(messages, assistant, between))]:
            print(
                f"{name}, {rule}: {figures.words_a_minute:.1f} words a minute, {figures.wrong_in_100:.1f} wrong in 100"
            )


if __name__ == "__main__":
    main()
