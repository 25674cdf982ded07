"""Letter case and apostrophes: dropped to look a word up, and put back on its correction."""

import re
import unicodedata

from rapidfuzz.distance import Levenshtein

_INVISIBLE_BREAK = re.compile(r"\u00ad\s*|-\s+")


class Shape:
    """Plain numbers, since NumPy is slow to compare with an enum."""

    LOWER = 0
    CAPITALISED = 1
    UPPER = 2
    MIXED = 3


def shape_of(word: str) -> int:
    if word.islower():
        return Shape.LOWER
    if word[0].isupper() and word[1:] == word[1:].lower():
        return Shape.CAPITALISED
    if word.isupper():
        return Shape.UPPER
    return Shape.LOWER if word == word.lower() else Shape.MIXED


def plain(word: str) -> str:
    """The word with composed accents and a straight apostrophe, and without hyphenation."""
    if word.isascii() and "-" not in word:
        return word
    return unicodedata.normalize("NFC", _INVISIBLE_BREAK.sub("", word)).replace("’", "'")


def fold(word: str) -> str:
    """The form under which a word is looked up."""
    return plain(word).lower()


def letters_of(text: str) -> str:
    """Without spaces, hyphens and apostrophes."""
    return text if text.isalpha() else text.replace(" ", "").replace("-", "").replace("'", "")


def without_accents(word: str) -> str:
    if word.isascii():
        return word
    return "".join(letter for letter in unicodedata.normalize("NFD", word) if not unicodedata.combining(letter))


def cased_like(typed: str, word: str) -> str:
    """`word`, given in its usual case, with any capitals that the writer gave to `typed`."""
    if typed.isupper() and len(typed) > 1:
        return word.upper()
    if typed[:1].isupper():
        return capitalised(word)
    return word


def capitalised(word: str) -> str:
    """`word` at the start of a sentence. `iPhone` keeps its own capitals."""
    return word[0].upper() + word[1:] if word.partition(" ")[0].islower() else word


def apostrophe_of(text: str) -> str:
    """The apostrophe that the writer of `text` would use."""
    curly = text.count("’") + text.count("“")
    return "’" if curly > text.count("'") else "'"


def hyphenated_like(typed: str, word: str) -> str:
    """`word` with the soft hyphens and line-end hyphens of `typed`, each at the matching place."""
    breaks = list(_INVISIBLE_BREAK.finditer(typed))
    for gap in reversed(breaks):
        place = len(plain(typed[: gap.start()]))
        blocks = Levenshtein.opcodes(plain(typed), _INVISIBLE_BREAK.sub("", word))
        block = next(block for block in blocks if block.src_start <= place < block.src_end)
        cut = min(block.dest_start + place - block.src_start, block.dest_end)
        cut = max(1, min(cut, len(word) - 1))
        word = word[:cut] + gap[0] + word[cut:]
    return word
