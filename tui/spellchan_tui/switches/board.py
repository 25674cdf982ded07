"""What a switch can reach below the slots. `benchmarks/board.py` chose the fixed order, by simulation."""

from collections.abc import Callable
from typing import NamedTuple

from spellchan_tui.actions import Action, Cell, Spell, Urgent

_KEY = 8  # the usual share of a row; a longer label gets more
BACK = Cell(Action.BACK.label, Action.BACK, share=_KEY)
_LETTERS = "htdwoiscmaelnprbfgy uj'vkxqz"  # the commonest first, for where the model has no opinion

_SAY, _LATEST_SAY = "\n", 8


class Position(NamedTuple):
    row: int
    column: int | None = None  # None while whole rows are scanned


def row_of(*keys: str | Action) -> list[Cell]:
    """A string gives a key for each of its characters."""
    cells = []
    for key in keys:
        if isinstance(key, Action):
            cells.append(Cell(key.label, key, share=max(_KEY, len(key.label) + 2)))
        else:
            cells += [
                Cell("Space" if character == " " else character, Spell(character), share=_KEY) for character in key
            ]
    return [*cells, BACK]


def quick_row(urgent: list[str]) -> list[Cell]:
    call, *replies = (
        Cell(each.label, each, share=len(each.label) + 6) for each in (A.CALL, A.YES, A.NO, A.WAIT, A.URGENT)
    )
    return [call, *(Cell(phrase, Urgent(0), share=3 * _KEY) for phrase in urgent[:1]), *replies]


def letters_page(layout: str, quick: list[Cell], by_likelihood: Callable[[str], str]) -> list[list[Cell]]:
    """In each layout the call comes within six seconds, and the first urgent phrase within ten."""
    if layout != "fastest":
        return _with_quick_row([*_STILL[layout], _ACTIONS], quick)
    # A place takes as long as its row and column together, so the likeliest letters fill the top left corner.
    rows = [list(row) for row in _AROUND_LETTERS]
    free = [(row, column) for row, keys in enumerate(rows) for column, key in enumerate(keys) if key is None]
    order = list(by_likelihood(_SAY + _LETTERS))
    order.insert(min(order.index(_SAY), _LATEST_SAY), order.pop(order.index(_SAY)))
    for (row, column), letter in zip(sorted(free, key=sum), order, strict=True):
        rows[row][column] = A.FINISH if letter == _SAY else letter
    replies = [cell for cell in quick if cell.command != A.CALL]
    return [*(row_of(*filter(None, row)) for row in rows), _MENDING, [*replies, BACK]]


def more_page(quick: list[Cell]) -> list[list[Cell]]:
    return _with_quick_row(_MORE, quick)


def _with_quick_row(rows: list[list[Cell]], quick: list[Cell]) -> list[list[Cell]]:
    return [*rows[:2], [*quick, BACK], *rows[2:]]


A = Action
_ACTIONS = row_of(A.UNDO, A.NEXT_DOUBT, A.FIX_ALL, A.PHRASES, A.DELETE_WORD, "'", A.PAUSE, A.MORE)
_MENDING = row_of(A.DELETE, A.UNDO, A.NEXT_DOUBT, A.FIX_ALL, A.PHRASES, A.DELETE_WORD, A.PAUSE, A.MORE)
_AROUND_LETTERS: list[list[str | Action | None]] = [  # None is a place for whichever letter, or Say
    [None] * 8,
    [None] * 8,
    [A.CALL, *[None] * 7],
    [*[None] * 6, *".?,"],
]
_STILL = {
    "fixed": [row_of(A.FINISH, "htdolr."), row_of("w", A.DELETE, "iceb u"), row_of("smnf?j,q"), row_of("apgyvkxz")],
    "abc": [row_of(A.FINISH, "abcdef", A.DELETE), row_of("ghijklmn"), row_of("opqrstuv"), row_of("wxyz .?,")],
}
_MORE = [
    row_of(A.LETTERS, A.REPEAT, A.STOP, A.HISTORY, A.SHOW, A.KEEP, A.ADD_WORD, A.CAPITAL),
    row_of(A.WORD_LEFT, A.WORD_RIGHT, A.NEW_LINE, A.REDO, A.CLEAR, A.COPY, A.SAVE, A.QUIT),
    row_of("01234567"),
    row_of('89!:-"()'),
    row_of(A.SAVE_PHRASE, A.SLOWER, A.FASTER, A.HELP, "@/&%+"),
]
