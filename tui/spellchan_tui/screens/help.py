"""The text of the guide."""

from spellchan_tui.actions import Action, name_of
from spellchan_tui.stored.settings import Settings

_NOTES = """
Doubtful words are bold and underlined. Shift with the arrows selects; Ctrl+W deletes a word.

An abbreviation is written out when you type a space after it, and Ctrl+Z brings it back.

Type the first letters or the initials of something that you have said, and it is offered under the slots.

With switch scanning on, press the switch to choose the marked row, and again to choose in it. \
Back leaves a row. After Pause, or a long wait, one press starts the scan again.

The call is no medical alarm: it is only as sure as this computer and its sound."""


def guide(settings: Settings) -> str:
    if settings.slot_keys == "digits":
        slots = (f"1 to {settings.slots}", "Take that slot; F1 to F9 start a number")
    else:
        slots = (f"F1 to F{settings.slots}", "Take that slot; so does a click")
    rows = [slots, *((_key_of(action, settings), action.help) for action in Action if action.help)]
    return "\n".join([*(f"{name:11}{action}" for name, action in rows), _NOTES])


def _key_of(action: Action, settings: Settings) -> str:
    return name_of(next((key for key in action.keys if key not in settings.keys_in_use), action.keys[0]))
