"""How fast one switch writes: the real board and slots, and a user who never errs and presses half-way through."""

from collections.abc import Iterable, Iterator
from functools import cache, partial
from typing import NamedTuple

from spellchan.evaluation.keystrokes import as_typed, selections
from spellchan.prediction.slots import Slots
from spellchan.user.assistant import Assistant
from spellchan_tui.actions import Action, Cell, Command, Spell, Take
from spellchan_tui.stored.settings import Settings
from spellchan_tui.switches.board import letters_page, more_page, quick_row
from spellchan_tui.switches.presses import wait_after

Board = list[list[Cell]]
QUICK = quick_row(["The first urgent phrase."])


class Speed(NamedTuple):
    words: int
    seconds: float
    presses: int

    @property
    def words_a_minute(self) -> float:
        return 60 * self.words / self.seconds


def choices_for(message: str, assistant: Assistant, settings: Settings) -> Iterator[tuple[Command, Board]]:
    """Its words, as keystrokes are counted, and then Say. Each comes with the board that shows at the time."""
    text, slots = as_typed(message), Slots(partial(assistant.predict, phrases=True))

    def board_after(before: str) -> Board:
        return letters_page(settings.layout, QUICK, partial(assistant.next_letters, before, skip=slots.shown))

    for before, key in selections(text, slots, settings.slots, drop_passed=True):
        if isinstance(key, int):
            yield Take(key), []
        elif before + key == text:  # Say needs no space before it
            yield Action.FINISH, board_after(before)
            return
        else:
            yield Spell(key), board_after(before)
    slots.fill(text, settings.slots)
    yield Action.FINISH, board_after(text)


def scanning_speed(messages: Iterable[str], assistant: Assistant, settings: Settings) -> Speed:
    words, seconds, presses = 0, 0.0, 0
    for message in messages:
        words += as_typed(message).count(" ")
        for command, board in choices_for(message, assistant, settings):
            costs = seconds_for_each(board, settings)
            seconds += costs.get(command) or max(costs.values())  # for a letter that the board lacks
            presses += 2
    return Speed(words, seconds, presses)


def seconds_for_each(board: Board, settings: Settings) -> dict[Command, float]:
    """From the start of a scan, to the start of the next."""
    near = _seconds_on(board, settings)
    far = _seconds_on_more(settings) if Action.MORE in near else {}
    return {command: near[Action.MORE] + seconds + far[Action.LETTERS] for command, seconds in far.items()} | near


def _seconds_on(page: Board, settings: Settings) -> dict[Command, float]:
    slots = [Cell(command=Take(slot)) for slot in range(settings.slots)]
    cells = ((cell, row, column) for row, cells in enumerate([slots, *page]) for column, cell in enumerate(cells))
    return {cell.command: seconds_to(row, column, settings) for cell, row, column in cells if cell.command}


@cache
def _seconds_on_more(settings: Settings) -> dict[Command, float]:
    return _seconds_on(more_page(QUICK), settings)


def seconds_to(row: int, column: int, settings: Settings) -> float:
    def half_way_through(place: int) -> float:
        first = settings.step_time + settings.first_item_delay
        return first + (place - 0.5) * settings.step_time if place else first / 2

    return half_way_through(row) + half_way_through(column) + wait_after(half_way_through(column), settings.debounce)
