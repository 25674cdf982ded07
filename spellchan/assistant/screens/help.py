"""The text of the help."""

import re
from collections.abc import Collection

from spellchan.assistant.commands import QUICK, Action
from spellchan.assistant.keys import key_for
from spellchan.assistant.stored.settings import Settings
from spellchan.assistant.translation import N_, tr

_NOTES = N_("""
Doubtful words are bold and underlined. Shift with the arrows selects; Ctrl+W deletes a word.

An abbreviation is written out when you type a space after it, and Ctrl+Z brings it back.

Type the first letters or the initials of something that you have said, and it is offered under the slots.
""")
_SCANNING = N_("""Press the switch to choose the marked row, and again to choose in it. \
Back leaves a row. After Pause, or a long wait, one press starts the scan again.
""")
_POINTING = N_("""Click or touch a key, or if a time is set for that, rest on it until it has filled. \
To choose it again, move away and back. The urgent phrase needs twice as long. \
After Rest, only Wake and Call answer.
""")
_ON_A_BOARD = N_("""Doubtful words are underlined. Doubt goes to one, and the slots then show its corrections.

Spell the first letters or the initials of something that you have said, and it is offered under the slots.
""")
_WARNING = N_("The call is no medical alarm: it is only as sure as this device and its sound.")


def help_for(settings: Settings, actions: Collection[Action], *, names_keys: bool) -> str:
    """`actions` are those that the screen has, besides the quick replies."""
    if not names_keys:
        described = (action for action in Action if action.label and action.help and action in (*QUICK, *actions))
        listed = [f"{action.label:16}{re.split(r'[;(]|, until', tr(action.help))[0]}" for action in described]
        return "\n".join(
            [tr(_SCANNING if settings.is_scanning else _POINTING), tr(_ON_A_BOARD), *listed, "", tr(_WARNING)]
        )
    if settings.slot_keys == "digits":
        slots = (tr("1 to {slots}", slots=settings.slots), tr("Take that slot; F1 to F9 start a number"))
    else:
        slots = (tr("F1 to F{slots}", slots=settings.slots), tr("Take that slot; so does a click"))
    rows = [slots, *((key_for(action, settings), tr(action.help)) for action in Action if action.help)]
    return "\n".join([*(f"{name:11}{action}" for name, action in rows), tr(_NOTES), tr(_WARNING)])
