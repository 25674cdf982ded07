"""The text of the guide."""

from spellchan_tui.actions import Action, name_of
from spellchan_tui.stored.settings import Settings

_NOTES = """
Doubtful words are bold and underlined. Shift with the arrows selects; Ctrl+W deletes a word.

An abbreviation is written out when you type a space after it, and Ctrl+Z brings it back.

With switch scanning on, press the switch to choose the marked row, and again to choose in it. \
To leave a row, let the scan go round. After Pause, or a long wait, one press starts the scan again."""


def guide(settings: Settings) -> str:
    if settings.slot_keys == "digits":
        slots = (f"1 to {settings.slots}", "Take that slot; F1 to F9 start a number")
    else:
        slots = (f"F1 to F{settings.slots}", "Take that slot; so does a click")
    rows = [slots, *((name_of(action.keys[0]), action.help) for action in Action if action.help)]
    return "\n".join([*(f"{name:10}{action}" for name, action in rows), _NOTES])
