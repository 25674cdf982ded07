"""What a switch can reach below the slots. Rows and letters come in order of use, so common ones take few steps."""

from spellchan_tui.actions import Action, Spell
from spellchan_tui.widgets.cells import Cell

_KEYS_A_ROW = 8


def _row(*keys: str | Action) -> list[Cell]:
    """A string gives a key for each of its characters."""
    cells = []
    for key in keys:
        if isinstance(key, Action):
            cells.append(Cell(key.label, key))
        else:
            cells += [Cell("Space" if character == " " else character, Spell(character)) for character in key]
    return [*cells, *[Cell()] * (_KEYS_A_ROW - len(cells))]


A = Action
LETTERS = [
    _row(" taiohc", A.DELETE),
    _row("eswndfpk"),
    _row("rmlbyvjq"),
    _row("ugxz.?,'"),
    _row(A.FINISH, A.UNDO, A.NEXT_DOUBT, A.FIX_ALL, A.PHRASES, A.DELETE_WORD, A.PAUSE, A.MORE),
]
MORE = [
    _row(A.LETTERS, A.REPEAT, A.STOP, A.HISTORY, A.SHOW, A.KEEP, A.ADD_WORD, A.CAPITAL),
    _row(A.WORD_LEFT, A.WORD_RIGHT, A.NEW_LINE, A.REDO, A.CLEAR, A.COPY, A.SAVE, A.QUIT),
    _row("01234567"),
    _row('89!:-"()'),
    _row("@/&%+", A.SLOWER, A.FASTER, A.HELP),
]
