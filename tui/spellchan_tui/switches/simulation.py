"""How fast one switch writes: the real board and slots, and a user who never errs and presses half-way through."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from spellchan.evaluation.keystrokes import as_typed, selections
from spellchan.user.assistant import Assistant
from spellchan_tui.actions import Action, Cell, Command, Spell, Take
from spellchan_tui.stored.settings import Settings
from spellchan_tui.switches.board import LETTERS, MORE, quick_row, with_quick_row
from spellchan_tui.switches.presses import wait_after


class Speed(NamedTuple):
    words: int
    seconds: float
    presses: int

    @property
    def words_a_minute(self) -> float:
        return 60 * self.words / self.seconds


def commands_for(message: str, assistant: Assistant, slots: int) -> list[Command]:
    """Its words, as keystrokes are counted, and then Say."""
    keys = list(selections(as_typed(message), assistant, slots, phrases=True, drop_passed=True))
    if keys[-1] == " ":
        keys.pop()
    return [*(Take(key) if isinstance(key, int) else Spell(key) for key in keys), Action.FINISH]


def scanning_speed(messages: Iterable[str], assistant: Assistant, settings: Settings) -> Speed:
    words, commands = 0, Counter[Command]()
    for message in messages:
        words += as_typed(message).count(" ")
        commands.update(commands_for(message, assistant, settings.slots))
    costs = seconds_for_each(LETTERS[settings.layout], settings)
    slowest = max(costs.values())  # for a letter that the board lacks
    seconds = sum(count * costs.get(command, slowest) for command, count in commands.items())
    return Speed(words, seconds, 2 * commands.total())


def seconds_for_each(letters: list[list[Cell]], settings: Settings) -> dict[Command, float]:
    """From the start of a scan, to the start of the next."""
    slots = [Cell(command=Take(slot)) for slot in range(settings.slots)]

    def on_page(rows: list[list[Cell]]) -> dict[Command, float]:
        scanned = enumerate([slots, *with_quick_row(rows, quick_row(["The first urgent phrase."]))])
        cells = ((cell.command, row, column) for row, cells in scanned for column, cell in enumerate(cells))
        return {command: seconds_to(row, column, settings) for command, row, column in cells if command}

    near, far = on_page(letters), on_page(MORE)
    return {command: near[Action.MORE] + seconds + far[Action.LETTERS] for command, seconds in far.items()} | near


def seconds_to(row: int, column: int, settings: Settings) -> float:
    def half_way_through(place: int) -> float:
        first = settings.step_time + settings.first_item_delay
        return first + (place - 0.5) * settings.step_time if place else first / 2

    return half_way_through(row) + half_way_through(column) + wait_after(half_way_through(column), settings.debounce)
