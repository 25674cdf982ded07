"""The assistant's view, and what goes with it, as JSON for the page."""

from dataclasses import asdict
from itertools import chain
from typing import Any

from spellchan.assistant.access import boards
from spellchan.assistant.commands import Action, Board, Cell, Spell, Urgent
from spellchan.assistant.core import Core
from spellchan.assistant.screens import call
from spellchan.assistant.speaking.replies import SAID
from spellchan.assistant.stored.recordings import name_for
from spellchan.assistant.stored.settings import SETTINGS, USUAL_SPEED, in_words, labels_for
from spellchan.assistant.translation import N_, tr, use_language
from spellchan.assistant.view import Kind
from spellchan.text.casing import capitalised
from spellchan.web.offsets import Offsets

# The browser keeps these keys, for moving between the buttons and for itself.
_NOT_OURS = {"tab", "shift+tab", "ctrl+a", "ctrl+c", "ctrl+l", "ctrl+r", "f12"}
_KEYS = sorted(
    {*chain(*(action.keys for action in Action)), *(f"{s}f{n}" for s in ("", "shift+") for n in range(1, 10))}
    - _NOT_OURS
)
_ON_A_TABLET = {
    "pointer": N_("Touch, gaze or a head mouse"),
    "off": N_("The device’s keyboard, or a real one"),
    "one-switch": N_("One switch"),
    "two-switch": N_("Two switches"),
}


def view_of(core: Core) -> dict[str, Any]:
    view = core.view
    units = Offsets(view.text).in_javascript
    return {
        "kind": view.kind,
        "title": view.title,
        "text": view.text,
        "remark": view.remark,
        "hint": view.hint,
        "notice": view.notice,
        "areas": {area: _cells(board) for area, board in view.areas.items()},
        "scanned": view.scanned,
        "dwelt": view.dwelt,
        "highlighted": view.highlighted,
        "pagesTurned": view.pages_turned,
        "selection": list(map(units, view.selection)),
        "doubtful": [list(map(units, span)) for span in view.doubtful],
        "corrected": [list(map(units, span)) for span in view.corrected],
        "isLit": view.is_lit,
        "isShifted": view.is_shifted,
        "isTurned": view.is_turned,
        "isResting": core.is_resting,
        "isCalling": core.replies.call is not None,
        "takesTyping": core.screen.takes_typing,
        "tapIsASwitch": core.screen.switch_for_a_tap(is_left=False) is not None,
        "draft": core.writing.text.value,
        "unsaid": core.speaker.unsaid,
        "form": _form_of(core) if view.kind == Kind.FORM else None,
    }


def kit_of(core: Core) -> dict[str, Any]:
    """The settings, and all that the page needs to stand in for the assistant while that is not running."""
    use_language(core.session.language)  # the site's build asks for one kit after another
    settings, urgent = core.settings, core.session.phrases.urgent

    def saying(text: str) -> dict[str, str]:
        return {"text": text, "words": core.worded(text), "recording": name_for(text)}

    letters = boards.tablet_page(settings.layout, more=False)
    return {
        "settings": asdict(settings),
        "keys": _KEYS,
        "rate": settings.speech_speed / USUAL_SPEED,
        "bar": _cells([boards.bar_row(settings, urgent, is_resting=False, names_keys=False)]),
        "board": _cells(letters),
        "replies": {action.name.lower(): saying(tr(text)) for action, text in SAID.items()},
        "urgent": list(map(saying, urgent)),
        "call": {"words": tr(call.WORDS), "cry": saying(tr(call.CRY)), "flash": call.FLASH},
        "tools": _cells([boards.tablet_tools()]),
    }


def _cells(board: Board) -> list[list[dict[str, Any]]]:
    return [list(map(_cell, row)) for row in board]


def _cell(cell: Cell) -> dict[str, Any]:
    command = cell.command
    does = command.name if isinstance(command, Action) else type(command).__name__ if command else ""
    shape = {
        "label": tr(SAID[Action.WAIT]).rstrip(".") if command == Action.WAIT else cell.label,
        "note": cell.note,
        "share": cell.share,
        "does": "phrase" if isinstance(command, Urgent) else does.lower(),
    }
    return shape | ({"character": command.character} if isinstance(command, Spell) else {})


def _form_of(core: Core) -> dict[str, Any]:
    def control(name: str, label: str) -> dict[str, Any]:
        about = SETTINGS[name].metadata
        choices = {
            choice: tr(_ON_A_TABLET.get(choice, "")) or capitalised(in_words(choice)) for choice in about["choices"]
        }
        if name == "layout" and not core.settings.is_scanning:
            choices = {
                "steady"
                if core.settings.layout == "abc"
                else core.settings.layout: core.session.language.keyboard.upper(),
                "abc": "ABC",
            }
        return {"label": label, "choices": list(choices.items()), "limits": about["limits"]}

    phrases = dict.fromkeys([*map(tr, [*SAID.values(), call.CRY]), *chain(*core.session.phrases.categories.values())])
    return {
        "controls": {name: control(name, label) for name, label in labels_for(is_a_tablet=True).items()},
        "phrases": list({name_for(text): text for text in phrases}.items()),
    }
