"""Which command a key of the keyboard stands for."""

from spellchan.assistant.commands import QUICK, Action, Command, Take, Type, Urgent
from spellchan.assistant.stored.settings import Settings
from spellchan.assistant.translation import tr

_BY_KEY = {key: action for action in Action if action not in QUICK for key in action.keys}
_URGENT_KEYS = {key: Urgent(n - 1) for n in range(1, 10) for key in (f"shift+f{n}", f"f{n + 12}")}  # terminals differ


def quick_command(key: str, settings: Settings) -> Command | None:
    """These work on every screen."""
    free = key not in settings.keys_in_use
    return _URGENT_KEYS.get(key) or next((action for action in QUICK if free and key in action.keys), None)


def writing_command(key: str, character: str, before: str, settings: Settings) -> Command | None:
    if key[1:] in tuple("123456789") and key[0] == "f":
        return Take(int(key[1]) - 1) if settings.slot_keys == "function" else Type(key[1])
    if character and key not in _BY_KEY:  # in most terminals, Alt+S comes with its letter
        in_number = before.rstrip(".,:/")[-1:].isdigit()
        takes = settings.slot_keys == "digits" and character in "123456789"[: settings.slots] and not in_number
        return Take(int(character) - 1) if takes else Type(character)
    return _BY_KEY.get(key)


def key_for(action: Action, settings: Settings) -> str:
    """The name of the key that reaches it with these settings."""
    return name_of(next((key for key in action.keys if key not in settings.keys_in_use), action.keys[0]))


def name_of(key: str) -> str:
    return tr(key).title().replace("Escape", "Esc").replace("Ctrl", tr("Ctrl"))
