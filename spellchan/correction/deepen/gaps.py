"""Each doubt as a pretrained model is shown it: its contenders, in a stretch of its paragraph."""

import re
from bisect import bisect
from collections.abc import Iterator

from spellchan.arrays import indices_of
from spellchan.correction.doubts import Doubts
from spellchan.deep.interface import Gap
from spellchan.model.lexicon import Lexicon
from spellchan.text.casing import cased_like, plain
from spellchan.text.nonprose import OBJECT
from spellchan.text.tokens import PARAGRAPH_BREAK

_REACH = 120  # characters on each side, of which a model takes what it wants
_LONGEST_WORD = 30  # characters of context; a longer run is no language
_BREAK, _THING = re.compile(PARAGRAPH_BREAK), re.compile(rf"{OBJECT}+|\S{{{_LONGEST_WORD},}}")
_SPACES = re.compile(r"\s+")


def gaps_in(text: str, doubts: Doubts, groups: list[list[int]], lexicon: Lexicon) -> Iterator[Gap]:
    """For each group of rows. The context has the judge's likely corrections made."""
    starts, ends, is_typed = doubts.starts.tolist(), doubts.ends.tolist(), doubts.is_typed

    def meant(row: int) -> str:
        typed = plain(text[starts[row] : ends[row]])
        return typed if is_typed[row] else cased_like(typed, doubts.meant(row, lexicon))

    likely = indices_of((doubts.probabilities > 0.5) & ~is_typed).tolist()
    mended = _Mended(text, [(starts[row], ends[row], meant(row)) for row in likely])
    breaks = [0, *(place for gap in _BREAK.finditer(text) for place in gap.span()), len(text)]
    for rows in groups:
        start, end = starts[rows[0]], max(ends[row] for row in rows)
        paragraph = bisect(breaks, start)
        before = mended.between(max(breaks[paragraph - 1], start - _REACH), start)
        after = mended.between(end, max(min(breaks[paragraph], end + _REACH), end))
        words = [meant(row) + _readable(text[ends[row] : end]) for row in rows]
        yield Gap(_readable(before).lstrip(), words, _readable(after).rstrip(), not doubts.unknown[rows[0]])


class _Mended:
    """A text with some spans replaced, addressed by the places of the original."""

    def __init__(self, text: str, changes: list[tuple[int, int, str]]) -> None:
        self._text, self._changes, self._starts = text, changes, [start for start, _, _ in changes]

    def between(self, start: int, end: int) -> str:
        pieces = []
        for first, last, word in self._changes[bisect(self._starts, start - 1) : bisect(self._starts, end)]:
            if start <= first and last <= end:
                pieces += [self._text[start:first], word]
                start = last
        return "".join([*pieces, self._text[start:end]])


def _readable(text: str) -> str:
    """Straight marks are one token each, and curly ones two."""
    return _SPACES.sub(" ", _THING.sub("X", text)).replace("’", "'").replace("“", '"').replace("”", '"')
