"""What a switch can reach below the slots. Rows and letters come in order of use, so common ones take few steps."""

from spellchan_tui.widgets.cells import Cell

_LETTERS_A_ROW = 8


def _row(characters: str, *others: Cell) -> list[Cell]:
    cells = [Cell("Space" if character == " " else character, f"spell({ord(character)})") for character in characters]
    return [*cells, *others, *[Cell("", "")] * (_LETTERS_A_ROW - len(cells) - len(others))]


_DELETE, _UNDO = Cell("Delete", "delete_left"), Cell("Undo", "undo")
LETTERS = [
    _row(" taiohc", _DELETE),
    _row("eswndfpk"),
    _row("rmlbyvjq"),
    _row("ugxz.?,'"),
    [
        Cell("Say", "finish"),
        _UNDO,
        Cell("Doubt", "next_doubt"),
        Cell("Fix all", "fix_all"),
        Cell("Phrases", "phrases"),
        Cell("Del word", "delete_word_left"),
        Cell("Pause", "pause"),
        Cell("More", "turn_board"),
    ],
]
MORE = [
    [
        Cell("Letters", "turn_board"),
        Cell("Repeat", "repeat"),
        Cell("Stop", "stop"),
        Cell("History", "history"),
        Cell("Show", "show"),
        Cell("Keep", "keep"),
        Cell("Add word", "add_word"),
        Cell("Capital", "shift"),
    ],
    [
        Cell("Left", "cursor_word_left"),
        Cell("Right", "cursor_word_right"),
        Cell("New line", "new_line"),
        Cell("Redo", "redo"),
        Cell("Clear", "clear"),
        Cell("Copy", "copy"),
        Cell("Save", "save"),
        Cell("Quit", "quit"),
    ],
    _row("01234567"),
    _row('89!:-"()'),
    _row("@/&%+", Cell("Slower", "pace(1.25)"), Cell("Faster", "pace(0.8)"), Cell("Help", "help")),
]
