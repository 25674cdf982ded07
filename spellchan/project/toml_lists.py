"""Changing one list in a settings file, and no other byte of it."""

import re
import tomllib
from collections.abc import Callable
from typing import Any

import tomlkit

_LONG = 8  # words, beyond which a list gets a line for each
_DOTTED_KEY = re.compile(r"(?m)^[ \t]*((?:tool\s*\.\s*)?spellchan\s*\.\s*)")


def with_list(text: str, key: str, change: Callable[[list[str]], list[str]]) -> str:
    """Raises ValueError unless the result reads back as wanted."""
    wanted = tomllib.loads(text)
    old = _settings_in(wanted).get(key)
    new = _settings_in(wanted)[key] = change(old or [])
    if old is None and (dotted := _DOTTED_KEY.search(text)):  # tomlkit would add a table that is never written out
        text, old = f"{text[: dotted.start()]}{dotted[1]}{key} = []{_line_end(text)}{text[dotted.start() :]}", []
    document = tomlkit.parse(text)
    if old is None:
        _settings_in(document)[key] = tomlkit.array()
    items = _settings_in(document)[key]
    for word in set(old or []) - set(new):
        items.remove(word)
    items.extend(word for word in new if word not in (old or []))
    if len(new) > _LONG and "\n" not in items.as_string():
        items.multiline(True)
    changed = document.as_string()
    if _line_end(text) == "\r\n":
        changed = re.sub(r"(?<!\r)\n", "\r\n", changed)
    if tomllib.loads(changed) != wanted:
        raise ValueError(f"its layout is unusual; add to {key} by hand")
    return changed


def _settings_in(table: Any) -> Any:
    return table.get("tool", {}).get("spellchan", table)


def _line_end(text: str) -> str:
    return "\r\n" if "\n" in text and text.count("\r\n") == text.count("\n") else "\n"
