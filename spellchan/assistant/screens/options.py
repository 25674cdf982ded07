"""The settings as menus, for whoever has a pointer or a switch, and no keyboard."""

from dataclasses import asdict
from typing import TYPE_CHECKING, Any

from spellchan.assistant.host import Voices
from spellchan.assistant.screens.menus import Menu
from spellchan.assistant.stored.settings import SETTINGS, in_words, labels_for, settings_from
from spellchan.assistant.translation import tr

if TYPE_CHECKING:
    from spellchan.assistant.core import Core

# A slip with these could take away the only way to undo it.
_FOR_A_KEYBOARD = ("scanning", "select_key", "step_key", "screen_is_a_switch", "locked", "slot_keys", "speech_command")
_ONLY_FOR_SWITCHES = ("keep_likeliest", "scan_cues", "step_time", "first_item_delay", "rounds", "debounce")
_ONLY_FOR_A_POINTER = ("dwell_time", "hold_time", "choose_on_release", "repeat_guard")
_QUICKEST = {"step_time": 0.4, "dwell_time": 0.4}  # seconds
_FACTORS = (0.5, 0.65, 0.8, 1, 1.25, 1.5, 2)


def choose_options(core: "Core") -> None:
    core.check_unlocked()
    settings, voices, titles = core.settings, core.host.voices, labels_for(is_a_tablet=core.host.is_a_tablet)
    others = _ONLY_FOR_A_POINTER if settings.is_scanning else _ONLY_FOR_SWITCHES
    names = [
        name for name in titles if name not in _FOR_A_KEYBOARD + others and (name != "speaker" or voices.speakers())
    ]
    labels = [f"{titles[name]}: {in_words(getattr(settings, name))}" for name in names]

    def open_setting(place: int) -> None:
        name = names[place]
        values = _values_for(name, getattr(settings, name), voices)

        def take(choice: int) -> None:
            core.change_settings(settings_from(asdict(core.settings) | {name: list(values)[choice]}, []))

        core.open(Menu(core, labels[place], list(values.values()), take))

    core.open(Menu(core, tr("Settings"), labels, open_setting))


def _values_for(name: str, now: Any, voices: Voices) -> dict[Any, str]:
    if name in ("voice", "speaker"):
        return voices.titles() if name == "voice" else {each: each for each in voices.speakers()}
    about = SETTINGS[name].metadata
    if not about["limits"]:
        return {value: in_words(value) for value in about["choices"] or (True, False)}
    least, most = _QUICKEST.get(name, about["limits"][0]), about["limits"][1]
    digits = None if isinstance(SETTINGS[name].default, int) else 1
    near = {round((now or 1) * factor, digits) for factor in _FACTORS}
    near |= {0.0} if name in ("hold_time", "repeat_guard") else set()
    return {value: str(value) for value in sorted(near) if least <= value <= most}
