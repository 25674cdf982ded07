"""What a switch can reach below the slots. `benchmarks/board.py` chose the usual order, by simulation."""

from typing import NamedTuple

from spellchan_tui.actions import Action, Cell, Spell, Urgent

QUICK_ROW = 2  # the lowest that brings the call within six seconds
_KEY = 8  # the usual share of a row; a longer label gets more
BACK = Cell(Action.BACK.label, Action.BACK, share=_KEY)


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


def with_quick_row(rows: list[list[Cell]], quick: list[Cell]) -> list[list[Cell]]:
    return [*rows[:QUICK_ROW], [*quick, BACK], *rows[QUICK_ROW:]]


A = Action
_ACTIONS = row_of(A.UNDO, A.NEXT_DOUBT, A.FIX_ALL, A.PHRASES, A.DELETE_WORD, "'", A.PAUSE, A.MORE)
LETTERS = {
    "fastest": [
        row_of(A.FINISH, "htdolr."),
        row_of("w", A.DELETE, "iceb u"),
        row_of("smnf?j,q"),
        row_of("apgyvkxz"),
        _ACTIONS,
    ],
    "abc": [
        row_of(A.FINISH, "abcdef", A.DELETE),
        row_of("ghijklmn"),
        row_of("opqrstuv"),
        row_of("wxyz .?,"),
        _ACTIONS,
    ],
}
MORE = [
    row_of(A.LETTERS, A.REPEAT, A.STOP, A.HISTORY, A.SHOW, A.KEEP, A.ADD_WORD, A.CAPITAL),
    row_of(A.WORD_LEFT, A.WORD_RIGHT, A.NEW_LINE, A.REDO, A.CLEAR, A.COPY, A.SAVE, A.QUIT),
    row_of("01234567"),
    row_of('89!:-"()'),
    row_of(A.SAVE_PHRASE, A.SLOWER, A.FASTER, A.HELP, "@/&%+"),
]
