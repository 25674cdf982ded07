"""All that a front end draws."""

from dataclasses import dataclass, field
from enum import StrEnum, auto
from typing import NamedTuple

from spellchan.assistant.commands import Board
from spellchan.assistant.writing.text import Span


class Kind(StrEnum):
    WRITING = auto()
    MENU = auto()
    GUIDE = auto()
    PAGE = auto()
    SHOWING = auto()
    CALL = auto()
    FORM = auto()  # the front end draws its own controls for the settings


class Area(StrEnum):
    SLOTS = auto()
    SENTENCE = auto()
    BOARD = auto()
    LINES = auto()  # a list, with one cell in each row
    TILES = auto()  # the same choices, laid out for a pointer
    KEYS = auto()  # a screen's own, such as Close
    BAR = auto()  # the call and the quick replies, which must be in the same place on every screen


class Place(NamedTuple):
    area: Area
    row: int
    column: int


def places_in(area: Area, board: Board) -> list[list[Place]]:
    """Row by row, of the cells that can be chosen."""
    rows = (enumerate(cells) for cells in board)
    return [[Place(area, row, column) for column, cell in cells if cell.command] for row, cells in enumerate(rows)]


@dataclass(frozen=True)
class View:
    kind: Kind
    title: str = ""
    text: str = ""  # what is being written, or is there to be read
    remark: str = ""  # under that
    hint: str = ""
    areas: dict[Area, Board] = field(default_factory=dict)
    scanned: tuple[Place, ...] = ()
    dwelt: tuple[Place, float] | None = None  # with the share of it that has filled
    highlighted: Place | None = None  # what Enter would choose
    is_lit: bool = False  # for a flash
    is_turned: bool = False  # upside down, for someone who sits opposite
    is_shifted: bool = False  # the board's next letter will be a capital
    pages_turned: int = 0  # the front end scrolls by the change in this
    notice: str = ""
    figures: str = ""
    selection: tuple[int, int] = (0, 0)  # from its anchor to the cursor
    ghost: str = ""  # what the first slot would add
    doubtful: tuple[Span, ...] = ()
    corrected: tuple[Span, ...] = ()
