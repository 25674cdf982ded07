"""Counts of word sequences in a small corpus that the trigrams were not made from."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Sequence

from spellchan.arrays import record

ANY = ""  # in a sequence's first place: whatever came two words before


@record
class Sequences:
    lines: Sequence[str]  # sorted: three folded words and their count, with a space between

    @classmethod
    def of(cls, counts: Counter[tuple[str, str, str]]) -> "Sequences":
        return cls(sorted(" ".join([*words, str(count)]) for words, count in counts.items()))

    def followers(self, first: str, second: str) -> dict[str, int]:
        start, end = (bisect_left(self.lines, f"{first} {second}{mark}") for mark in " !")
        return {word: int(count) for *_, word, count in map(str.split, self.lines[start:end])}
