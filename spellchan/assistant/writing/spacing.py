"""Where spaces go when words and punctuation are put in for the writer."""

import re
from dataclasses import dataclass

from spellchan.prediction.context import word_begun

CLOSING = ".,!?;:)]”…"
_REST_OF_WORD = re.compile(r"(?:['’]?[^\W\d_]|[\u0300-\u036f])*")
_OPENED = re.compile(r"(?:^|[\s(\[“„‘/\-–—]|(?:^|[\s(\[])[\"'])$")


@dataclass(frozen=True)
class Change:
    """Replace this many characters on each side of the cursor."""

    before: int
    after: int
    text: str


def completing(before: str, after: str, word: str) -> Change:
    """Put `word` in place of the one at the cursor."""
    begun = word_begun(before)
    rest = _REST_OF_WORD.match(after) if begun else None
    return _spaced(before.removesuffix(begun), after, word, len(begun), rest.end() if rest else 0)


def inserting(before: str, after: str, words: str) -> Change:
    return _spaced(before, after, words, 0, 0)


def ghost(before: str, word: str) -> str:
    """What taking `word` would add at the end of a line; nothing if it would change what is there."""
    begun, text = word_begun(before), completing(before, "", word).text.rstrip()
    return text[len(begun) :] if text.lower().startswith(begun.lower()) else ""


def _spaced(before: str, after: str, text: str, removed_before: int, removed_after: int) -> Change:
    following = after[removed_after : removed_after + 1]
    leading = "" if removed_before or _OPENED.search(before[-2:]) else " "
    trailing = "" if following and following in CLOSING + "\"'’-" else " "
    return Change(removed_before, removed_after + (following == " "), leading + text + trailing)


def typing_after_our_space(character: str, before: str) -> Change | None:
    """What `character` does just after a space that we added; None if nothing special."""
    if character in "'’-":
        return Change(1, 0, character)
    closes_quote = character == '"' and before.count('"') % 2 == 1
    return Change(1, 0, character + " ") if character in CLOSING or closes_quote else None
