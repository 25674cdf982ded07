"""The comments and docstrings of source code."""

import re

from spellchan.markup.code import lexing, python
from spellchan.markup.code.comments import show_prose
from spellchan.markup.mask import Mask, with_newlines

_WORD = re.compile(r"[^\W\d_]{3,}")


def mask(text: str, languages: str) -> Mask:
    """`languages` names the lexers of Pygments that the file's name allows, with spaces between them."""
    masked, source = Mask(text), with_newlines(text)
    lexed = (python.lexed(source) if languages == "python" else None) or lexing.lexed(source, languages.split())
    show_prose(masked, source, lexed)
    # However a name is spelt, a comment that speaks of it must spell it so.
    for word in _WORD.finditer(masked.shown_text()):
        if word[0].lower() in lexed.names:
            masked.protect(*word.span())
    for start, end in lexed.unsure:
        masked.protect(start, end)
    return masked
