"""Every action's key. The help screen and the hints are made from this table."""

from typing import NamedTuple


class Key(NamedTuple):
    key: str
    action: str
    hint: str  # for the bar at the bottom, which has room for a few
    help: str

    @property
    def name(self) -> str:
        return self.key.title().replace("Escape", "Esc")


# Ctrl+B belongs to tmux, and terminals cannot tell Ctrl+H, I and M from Backspace, Tab and Enter.
KEYS = [
    Key("tab", "take(0)", "", "Take the first slot"),
    Key("enter", "enter", "", "Say the message and start a new one (in a file: new line)"),
    Key("ctrl+j", "new_line", "", "New line"),
    Key("ctrl+n", "next_doubt", "Next doubt", "Go to the next doubtful word; the slots show corrections"),
    Key("ctrl+k", "keep", "", "Keep the doubtful word as it is"),
    Key("ctrl+d", "add_word", "", "Add the word to your dictionary"),
    Key("ctrl+f", "fix_all", "Fix all", "Make every confident correction"),
    Key("ctrl+t", "say", "", "Talk: say the text or selection, and keep it"),
    Key("ctrl+r", "repeat", "", "Repeat what was last said"),
    Key("escape", "stop", "", "Stop speaking; leave a doubtful word"),
    Key("ctrl+p", "phrases", "Phrases", "Phrases and abbreviations"),
    Key("ctrl+l", "history", "", "List past messages, to say one again"),
    Key("ctrl+e", "show", "", "Enlarge: show the message on the whole screen"),
    Key("ctrl+c", "copy", "", "Copy the selection, or everything"),
    Key("ctrl+home", "cursor_first", "", "Go to the start of the text"),
    Key("ctrl+end", "cursor_last", "", "Go to its end"),
    Key("ctrl+a", "select_all", "", "Select everything"),
    Key("ctrl+u", "clear", "", "Clear the text"),
    Key("ctrl+z", "undo", "", "Undo (Ctrl+Y redoes)"),
    Key("ctrl+s", "save", "", "Save to a file"),
    Key("ctrl+o", "settings", "", "Options: slots, theme, voice, switch access"),
    Key("ctrl+g", "help", "Help", "This guide"),
    Key("ctrl+q", "quit", "Quit", "Quit"),
]
