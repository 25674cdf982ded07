"""What differs between two versions of a text, word by word."""

import re

from rapidfuzz.distance import Levenshtein

Change = tuple[int, int, str]
_SEPARATOR = re.compile(r"[^\w']|_")


def comparable(text: str) -> str:
    """Without letter case or the shape of apostrophes, and with every offset as it was."""
    return text.replace("İ", "i").replace("Σ", "σ").lower().replace("’", "'")


def changes_between(before: str, after: str) -> list[Change]:
    """(start, end, new text). A change reaches to the nearest separators that both versions keep."""
    before, after = comparable(before), comparable(after)
    if before == after:
        return []
    kept = [
        (separator.start(), separator.start() + block.b - block.a)
        for block in Levenshtein.opcodes(before, after).as_matching_blocks()
        for separator in _SEPARATOR.finditer(before, block.a, block.a + block.size)
    ]
    changes, start, new_start = [], 0, 0
    for end, new_end in [*kept, (len(before), len(after))]:
        if before[start:end] != after[new_start:new_end]:
            changes.append((start, end, after[new_start:new_end]))
        start, new_start = end + 1, new_end + 1
    return changes
