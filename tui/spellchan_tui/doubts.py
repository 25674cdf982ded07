"""The doubtful words of the editor's text, worked out a paragraph at a time."""

from bisect import bisect
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate

from spellchan.results import Finding
from spellchan.text.casing import fold
from spellchan.user.assistant import Assistant

Location = tuple[int, int]


@dataclass(frozen=True)
class Doubt:
    start: Location
    end: Location
    finding: Finding


class Doubts:
    def __init__(self, assistant: Assistant) -> None:
        self.kept: frozenset[str] = frozenset()  # words that the writer has said are right
        self._findings = lru_cache(maxsize=2000)(assistant.check)

    def keep(self, words: str) -> None:
        self.kept |= set(map(fold, words.split()))

    def forget(self) -> None:
        """Call it when the user's dictionary has changed."""
        self._findings.cache_clear()

    def among(self, lines: list[str], rows: Iterable[int]) -> Iterator[Doubt]:
        """Those of every paragraph that touches `rows`, which ascend."""
        done = 0
        for row in rows:
            if done <= row < len(lines) and lines[row].strip():
                first, done = paragraph_at(lines, row)
                yield from self.within(lines[first:done], (first, 0))

    def within(self, lines: list[str], origin: Location) -> Iterator[Doubt]:
        starts = list(accumulate((len(line) + 1 for line in lines), initial=0))

        def location(offset: int) -> Location:
            row = bisect(starts, offset) - 1
            return origin[0] + row, offset - starts[row] + (0 if row else origin[1])

        for finding in self._findings("\n".join(lines), self.kept):
            yield Doubt(location(finding.start), location(finding.end), finding)


def paragraph_at(lines: list[str], row: int) -> tuple[int, int]:
    """Its first row, and the row after its last."""
    first, end = row, row + 1
    while first and lines[first - 1].strip():
        first -= 1
    while end < len(lines) and lines[end].strip():
        end += 1
    return first, end
