"""What the user has set in the editor."""

from collections.abc import Callable
from typing import Any, NamedTuple

from spellchan.languages import LANGUAGES
from spellchan.languages.recognising import RECOGNISED

_LONGEST_PAUSE = 5000
_LANGUAGES = (*LANGUAGES, RECOGNISED)


class Options(NamedTuple):
    completion: bool = False
    deep: bool | None = None  # none leaves it to the project
    pause: int = 150  # milliseconds without an edit, before a check
    language: str | None = None

    @property
    def overrides(self) -> dict[str, Any]:
        """Of the project's settings."""
        return {key: value for key in ("deep", "language") if (value := getattr(self, key)) is not None}

    def updated(self, given: object, complain: Callable[[str], object]) -> "Options":
        valid: dict[str, Any] = {}
        for name, value in given.items() if isinstance(given, dict) else ():
            is_switch = name in ("completion", "deep") and isinstance(value, bool)
            is_a_language = name == "language" and value in _LANGUAGES
            if is_switch or is_a_language or (name == "pause" and type(value) is int and 0 <= value <= _LONGEST_PAUSE):
                valid[name] = value
            elif value is not None:
                complain(
                    f"{name} = {value!r} is no option: completion and deep are true or false, "
                    f"language is one of {', '.join(_LANGUAGES)}, "
                    f"and pause is from 0 to {_LONGEST_PAUSE} ms."
                )
        return self._replace(**valid)
