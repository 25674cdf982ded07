"""A document's lines with its markup blanked out, and every other character in its place."""

import numpy as np

from spellchan.arrays import code_points
from spellchan.markup.mask import MarkupError
from spellchan.markup.syntaxes import TEXT, Syntax, prose_of

_NOTHING, _BREAK = "\u00ad", "\u2029"  # a soft hyphen takes a place and no part


def prose_lines(lines: list[str], syntax: Syntax, *, english: bool) -> list[str]:
    """A line may be one longer, if its end breaks a sentence. What cannot be read has no prose."""
    if syntax.name == TEXT:
        return lines
    text = "\n".join(lines)
    try:
        prose = prose_of(text, syntax, english=english)
    except MarkupError:
        return [""] * len(lines)
    codes = np.full(len(text) + 1, ord(_NOTHING), np.uint32)
    codes[prose.places] = code_points(prose.text)
    blanked, start, found = codes.tobytes().decode("utf-32-le", "surrogatepass"), 0, []
    for line in lines:
        end = start + len(line)
        kept = blanked[start:end].replace("\n", " ") + (_BREAK if blanked[end] == _BREAK else "")
        found.append(kept if kept.strip(_NOTHING + _BREAK) else "")
        start = end + 1
    return found
