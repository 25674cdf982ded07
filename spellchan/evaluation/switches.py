"""How fast one switch writes. A simulated user drives the real assistant, by a pretend clock.

They press half-way through a step, and must look at each cell that has changed. Now and then they press late, and must
recover; that cost is an average over the chance, so no result hangs on a seed.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

from spellchan.assistant.access.boards import more_page, quick_row
from spellchan.assistant.access.presses import wait_after
from spellchan.assistant.access.scanning import Position
from spellchan.assistant.commands import Action, Board, Cell, Command, Spell, Take
from spellchan.assistant.core import Core
from spellchan.assistant.stored.settings import Settings
from spellchan.assistant.view import Area
from spellchan.evaluation.keystrokes import as_typed
from spellchan.evaluation.pretending import let_pass, next_command, pretend_assistant, ring_next
from spellchan.user.assistant import Assistant

QUICK = quick_row(["The first urgent phrase."])
_Places = tuple[tuple[Command | None, ...], ...]


class User(NamedTuple):
    look: float = 0.2  # seconds for each cell that has changed
    late: float = 0.05  # the share of presses that come a step late


HONEST, FLAWLESS = User(), User(0, 0)
_TO_APOLOGISE = 20.0  # seconds, for something that was said by mistake; a guess
_SAID_ALOUD = (Action.FINISH, *(cell.command for cell in QUICK))


class Choice(NamedTuple):
    command: Command
    slots: list[str]  # that show at the time
    board: Board
    seconds: float  # that it took, with no mistake
    words: int  # that it said


class Speed(NamedTuple):
    words: int
    seconds: float
    presses: int  # that were meant

    @property
    def words_a_minute(self) -> float:
        return 60 * self.words / self.seconds


def choices_for(messages: Iterable[str], assistant: Assistant, settings: Settings) -> Iterator[Choice]:
    """The words of each, as keystrokes are counted, and then Say."""
    with pretend_assistant(assistant, replace(settings, scanning="one-switch")) as core:
        for text in map(as_typed, messages):
            command = None
            while command != Action.FINISH:
                command, start = next_command(core, text), core.clock.now
                slots, board = core.writing.composer.slots, core.areas[Area.BOARD]
                if not _choose(core, command):
                    _choose(core, Action.MORE)
                    if not _choose(core, command):  # a letter that no board has
                        core.perform(command)
                    _choose(core, Action.LETTERS)
                yield Choice(
                    command, slots, board, core.clock.now - start, text.count(" ") * (command == Action.FINISH)
                )


def _choose(core: Core, command: Command) -> bool:
    """The soonest key that has it, if any has."""
    areas, settings = core.areas, core.settings
    commands = [
        [areas[area][row][column].command for area, row, column in places] for places in core.screen.scan_rows()
    ]
    places = [(row, listed.index(command)) for row, listed in enumerate(commands) if command in listed]
    for row, column in sorted(places, key=sum)[:1]:
        for stop in (Position(row), Position(row, column)):
            is_first = core.scanner.position == stop
            while core.scanner.position != stop:
                ring_next(core.clock)
            let_pass(core.clock, (settings.step_time + settings.first_item_delay * is_first) / 2)
            core.press(settings.select_key)
        while core.scanner.position == stop:  # the choice is held back, in case the switch is being held
            ring_next(core.clock)
    return bool(places)


def scanning_speed(messages: Iterable[str], assistant: Assistant, settings: Settings, user: User = HONEST) -> Speed:
    words, seconds, presses, last = 0, 0.0, 0, None
    for choice in choices_for(messages, assistant, settings):
        slow, quick = (
            seconds_for_each(choice.board, settings, each).get(choice.command, 0) for each in (user, FLAWLESS)
        )
        seconds += choice.seconds + slow - quick + user.look * _cells_searched(choice, last or choice)
        words, presses, last = words + choice.words, presses + 2, choice
    return Speed(words, seconds, presses)


def _cells_searched(choice: Choice, last: Choice) -> int:
    """Of those that changed: in the order of the scan, until the wanted one is found."""

    def cells(of: Choice) -> list[Cell]:
        return [*(Cell(word, Take(slot)) for slot, word in enumerate(of.slots)), *chain(*of.board)]

    now, before = cells(choice), cells(last)
    before = before if len(before) == len(now) else [*[Cell()] * len(choice.slots), *chain(*last.board)]
    wanted = next((place for place, cell in enumerate(now) if cell.command == choice.command), len(now))
    return sum(cell != old for cell, old in zip(now[: wanted + 1], before, strict=False))


def seconds_for_each(board: Board, settings: Settings, user: User = FLAWLESS) -> dict[Command, float]:
    """From the start of a scan, to the start of the next."""
    near = _seconds_on(_places(board, settings), settings, user)
    far = _seconds_on(_places(more_page(QUICK), settings), settings, user) if Action.MORE in near else {}
    return {command: near[Action.MORE] + seconds + far[Action.LETTERS] for command, seconds in far.items()} | near


def _places(page: Board, settings: Settings) -> _Places:
    return (*map(Take, range(settings.slots)), Action.BACK), *(tuple(cell.command for cell in row) for row in page)


@lru_cache(maxsize=100)
def _seconds_on(rows: _Places, settings: Settings, user: User) -> dict[Command, float]:
    """A late press takes the next row, which Back leaves, or the next key, which must be undone."""
    places = sorted(((r, c) for r, row in enumerate(rows) for c in range(len(row))), key=sum, reverse=True)
    on_time = {rows[row][column]: seconds_to(row, column, settings) for row, column in places}
    tries = 1 / (1 - user.late) ** 2

    def mending(wrong: Command | None) -> float:
        if wrong in _SAID_ALOUD:
            return _TO_APOLOGISE
        way_back = Action.DELETE if isinstance(wrong, Spell) else Action.UNDO
        return 0 if wrong == Action.BACK else tries * on_time.get(way_back, _TO_APOLOGISE)

    def seconds(row: int, column: int) -> float:
        next_row, next_key = (row + 1) % len(rows), (column + 1) % len(rows[row])
        wrong_row = seconds_to(row + 1, len(rows[next_row]) - 1, settings)
        wrong_key = seconds_to(row, column + 1, settings) + mending(rows[row][next_key])
        return seconds_to(row, column, settings) + tries * user.late * (wrong_row + (1 - user.late) * wrong_key)

    return {command: seconds(row, column) for row, column in places if (command := rows[row][column])}


def seconds_to(row: int, column: int, settings: Settings) -> float:
    def half_way_through(place: int) -> float:
        first = settings.step_time + settings.first_item_delay
        return first + (place - 0.5) * settings.step_time if place else first / 2

    return half_way_through(row) + half_way_through(column) + wait_after(half_way_through(column), settings.debounce)
