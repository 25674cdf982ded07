"""Everything that a key, a click or a switch can ask for. The keys, board, help and footer are all made from it."""

from dataclasses import dataclass
from enum import Enum
from typing import NamedTuple

from spellchan.assistant.translation import N_, tr


@dataclass(frozen=True, eq=False)
class _Described:
    keys: tuple[str, ...] = ()  # the first is the one that is shown
    english_label: str = ""  # on the board
    help: str = ""
    hint: str = ""  # for the footer, which has room for a few

    @property
    def label(self) -> str:
        return tr(self.english_label)


# Ctrl+B belongs to tmux, and terminals cannot tell Ctrl+H, I and M from Backspace, Tab and Enter.
class Action(_Described, Enum):
    CALL = ("f10", "alt+c"), N_("Call"), N_("Call for attention, until Esc stops it")
    YES = ("f6", "alt+y"), N_("Yes"), N_("Say yes, from any screen")
    NO = ("f7", "alt+n"), N_("No"), N_("Say no")
    WAIT = ("f8", "alt+w"), N_("Wait"), N_("Ask someone to wait")
    URGENT = ("f9", "alt+u"), N_("Urgent"), N_("List your urgent phrases; Shift+F1 to Shift+F9 say one at once")

    TAKE_FIRST = ("tab",), "", N_("Take the first slot")
    TAKE_SENTENCE = ("shift+tab",), "", N_("Take the whole sentence that is offered under the slots")
    ENTER = ("enter",), "", N_("Say the message and start a new one (in a file: new line)")
    FINISH = (), N_("Say")
    SAY_AND_FORGET = ("alt+s",), N_("Say and forget"), N_("Say the message, and neither learn from it nor keep it")
    NEW_LINE = ("ctrl+j",), N_("New line"), N_("New line")
    NEXT_DOUBT = (
        ("ctrl+n",),
        N_("Doubt"),
        N_("Go to the next doubtful word; the slots show corrections"),
        N_("Next doubt"),
    )
    KEEP = ("ctrl+k",), N_("Keep"), N_("Keep the doubtful word as it is")
    ADD_WORD = ("ctrl+d",), N_("Add word"), N_("Add the word to your dictionary")
    FIX_ALL = ("ctrl+f",), N_("Fix all"), N_("Make every confident correction"), N_("Fix all")
    SAY = ("ctrl+t",), "", N_("Talk: say the text or selection, and keep it")
    REPEAT = ("ctrl+r",), N_("Repeat"), N_("Repeat what was last said")
    STOP = ("escape",), N_("Stop"), N_("Stop speaking; leave a doubtful word")
    PHRASES = ("ctrl+p",), N_("Phrases"), N_("Phrases and abbreviations"), N_("Phrases")
    HISTORY = ("ctrl+l",), N_("History"), N_("List past messages, to say one again")
    HIDE_HISTORY = ("alt+h",), N_("Hide history"), N_("Stop offering what you have said before, or start again")
    SHOW = ("ctrl+e",), N_("Show"), N_("Enlarge: show the message on the whole screen")
    COPY = ("ctrl+c",), N_("Copy"), N_("Copy the selection, or everything")
    GO_TO_START = ("ctrl+home",), "", N_("Go to the start of the text")
    GO_TO_END = ("ctrl+end",), "", N_("Go to its end")
    SELECT_ALL = ("ctrl+a",), "", N_("Select everything")
    CLEAR = ("ctrl+u",), N_("Clear"), N_("Clear the text")
    UNDO = ("ctrl+z",), N_("Undo"), N_("Undo (Ctrl+Y redoes)")
    SAVE = ("ctrl+s",), N_("Save"), N_("Save to a file")
    SETTINGS = ("ctrl+o",), "", N_("Options: slots, theme, voice, switches, pointer")
    HELP = ("ctrl+g", "f12"), N_("Help"), N_("This guide"), N_("Help")
    QUIT = ("ctrl+q",), N_("Quit"), N_("Quit"), N_("Quit")

    DELETE = ("backspace",), N_("Delete")
    DELETE_WORD = ("ctrl+w",), N_("Del word")
    WORD_LEFT = (), N_("Left")
    WORD_RIGHT = (), N_("Right")
    REDO = ("ctrl+y",), N_("Redo")
    CAPITAL = (), N_("Capital")
    MORE = (), N_("More")
    LETTERS = (), N_("Letters")
    PAUSE = (), N_("Pause")
    REST = (), N_("Rest")
    OPTIONS = (), N_("Settings")
    NEW = (), N_("New")
    EDIT = (), N_("Edit one")
    REMOVE = (), N_("Remove one")
    SLOWER = (), N_("Slower")
    FASTER = (), N_("Faster")
    SAVE_PHRASE = (), N_("Save phrase")
    BACK = (), N_("Back")
    CLOSE = (), N_("Close")
    SHARE = (), N_("Share")
    TURN = (), N_("Turn round")
    STOP_CALLING = (), N_("Stop calling")
    KEEP_CALLING = (), N_("Keep calling")
    PAGE_DOWN = (), N_("Down")
    PAGE_UP = (), N_("Up")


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
