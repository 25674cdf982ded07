"""Everything that a key, a click or a switch can ask for. The keys, board, help and footer are all made from it."""

from dataclasses import dataclass
from enum import Enum
from typing import NamedTuple


@dataclass(frozen=True, eq=False)
class _Described:
    keys: tuple[str, ...] = ()  # the first is the one that is shown
    label: str = ""  # on the board
    help: str = ""
    hint: str = ""  # for the footer, which has room for a few


# Ctrl+B belongs to tmux, and terminals cannot tell Ctrl+H, I and M from Backspace, Tab and Enter.
class Action(_Described, Enum):
    CALL = ("f10", "alt+c"), "Call", "Call for attention, until Esc stops it"
    YES = ("f6", "alt+y"), "Yes", "Say yes, from any screen"
    NO = ("f7", "alt+n"), "No", "Say no"
    WAIT = ("f8", "alt+w"), "Wait", "Ask someone to wait"
    URGENT = ("f9", "alt+u"), "Urgent", "List your urgent phrases; Shift+F1 to Shift+F9 say one at once"

    TAKE_FIRST = ("tab",), "", "Take the first slot"
    TAKE_SENTENCE = ("shift+tab",), "", "Take the whole sentence that is offered under the slots"
    ENTER = ("enter",), "", "Say the message and start a new one (in a file: new line)"
    FINISH = (), "Say"
    SAY_AND_FORGET = ("alt+s",), "Say and forget", "Say the message, and neither learn from it nor keep it"
    NEW_LINE = ("ctrl+j",), "New line", "New line"
    NEXT_DOUBT = ("ctrl+n",), "Doubt", "Go to the next doubtful word; the slots show corrections", "Next doubt"
    KEEP = ("ctrl+k",), "Keep", "Keep the doubtful word as it is"
    ADD_WORD = ("ctrl+d",), "Add word", "Add the word to your dictionary"
    FIX_ALL = ("ctrl+f",), "Fix all", "Make every confident correction", "Fix all"
    SAY = ("ctrl+t",), "", "Talk: say the text or selection, and keep it"
    REPEAT = ("ctrl+r",), "Repeat", "Repeat what was last said"
    STOP = ("escape",), "Stop", "Stop speaking; leave a doubtful word"
    PHRASES = ("ctrl+p",), "Phrases", "Phrases and abbreviations", "Phrases"
    HISTORY = ("ctrl+l",), "History", "List past messages, to say one again"
    HIDE_HISTORY = ("alt+h",), "Hide history", "Stop offering what you have said before, or start again"
    SHOW = ("ctrl+e",), "Show", "Enlarge: show the message on the whole screen"
    COPY = ("ctrl+c",), "Copy", "Copy the selection, or everything"
    GO_TO_START = ("ctrl+home",), "", "Go to the start of the text"
    GO_TO_END = ("ctrl+end",), "", "Go to its end"
    SELECT_ALL = ("ctrl+a",), "", "Select everything"
    CLEAR = ("ctrl+u",), "Clear", "Clear the text"
    UNDO = ("ctrl+z",), "Undo", "Undo (Ctrl+Y redoes)"
    SAVE = ("ctrl+s",), "Save", "Save to a file"
    SETTINGS = ("ctrl+o",), "", "Options: slots, theme, voice, switches, pointer"
    HELP = ("ctrl+g", "f12"), "Help", "This guide", "Help"
    QUIT = ("ctrl+q",), "Quit", "Quit", "Quit"

    DELETE = ("backspace",), "Delete"
    DELETE_WORD = ("ctrl+w",), "Del word"
    WORD_LEFT = (), "Left"
    WORD_RIGHT = (), "Right"
    REDO = ("ctrl+y",), "Redo"
    CAPITAL = (), "Capital"
    MORE = (), "More"
    LETTERS = (), "Letters"
    PAUSE = (), "Pause"
    REST = (), "Rest"
    OPTIONS = (), "Settings"
    NEW = (), "New"
    EDIT = (), "Edit one"
    REMOVE = (), "Remove one"
    SLOWER = (), "Slower"
    FASTER = (), "Faster"
    SAVE_PHRASE = (), "Save phrase"
    BACK = (), "Back"
    CLOSE = (), "Close"
    SHARE = (), "Share"
    TURN = (), "Turn round"
    STOP_CALLING = (), "Stop calling"
    KEEP_CALLING = (), "Keep calling"
    PAGE_DOWN = (), "Down"
    PAGE_UP = (), "Up"


@dataclass(frozen=True)
class Take:
    slot: int


@dataclass(frozen=True)
class Type:
    character: str


@dataclass(frozen=True)
class Spell:
    """From the board, where the app puts in the capitals."""

    character: str


@dataclass(frozen=True)
class Urgent:
    """One of the user's urgent phrases."""

    place: int


Command = Action | Take | Type | Spell | Urgent
QUICK = (Action.CALL, Action.YES, Action.NO, Action.WAIT, Action.URGENT)  # on every screen


class Cell(NamedTuple):
    """A command, where a click or a switch can choose it."""

    label: str = ""
    command: Command | None = None
    caption: str = ""  # on a line of its own, above the label
    note: str = ""  # under it
    share: int = 1  # of its row's width


Board = list[list[Cell]]
