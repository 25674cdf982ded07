"""Which syntax a file has, and its prose."""

import re
from importlib import import_module
from pathlib import PurePath

from spellchan.markup.mask import Prose

TEXT = "text"
_SUFFIXES = {
    TEXT: (".txt", ".text"),
    "markdown": (".md", ".markdown", ".mdown", ".mkd", ".qmd", ".rmd"),
    "rst": (".rst", ".rest", ".rst.txt"),
    "latex": (".tex", ".ltx"),
    "html": (".html", ".htm", ".xhtml"),
}
SYNTAXES = tuple(_SUFFIXES)
_PROSE_NAME = re.compile(r"readme|changelog|changes|contributing|news|faq|todo")
_DATA_NAME = re.compile(r"(.*(requirements|constraints).*|cmakelists|robots|sources|entry_points|top_level)\.txt")


def syntax_of(path: PurePath) -> str | None:
    """None if its name does not say that it is prose."""
    name = path.name.lower()
    if _DATA_NAME.fullmatch(name):
        return None
    matching = (syntax for syntax in reversed(SYNTAXES) if name.endswith(_SUFFIXES[syntax]))
    return next(matching, TEXT if _PROSE_NAME.fullmatch(name) else None)


def prose_of(text: str, syntax: str) -> Prose:
    prose: Prose = import_module(f"spellchan.markup.{syntax}").mask(text).prose()
    return prose
