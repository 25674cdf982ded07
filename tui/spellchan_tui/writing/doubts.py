"""The doubtful words of the editor's text, by row and column."""

from bisect import bisect
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import accumulate

from spellchan.correction.weigh.survey import SECTION_SIZE
from spellchan.documents.live import LiveDocument, OvertakenError
from spellchan.markup.mask import MarkupError
from spellchan.markup.syntaxes import Syntax
from spellchan.results import Finding
from spellchan.text.casing import fold
from spellchan.user.assistant import Assistant
from spellchan_tui.writing.prose import prose_lines

Location = tuple[int, int]

_SHORT = 10_000  # characters that are checked in a moment
_MARGIN = 500  # characters that are marked beyond the screen, ready for a little scrolling


@dataclass(frozen=True)
class Doubt:
    start: Location
    end: Location
    finding: Finding


class Lines:
    """The editor's text at one moment."""

    def __init__(self, lines: list[str]) -> None:
        self.text, self._starts = "\n".join(lines), [0, *accumulate(len(line) + 1 for line in lines)]

    def offset_of(self, place: Location) -> int:
        return self._starts[place[0]] + place[1]

    def place_of(self, offset: int) -> Location:
        row = bisect(self._starts, offset) - 1
        return row, offset - self._starts[row]


class Doubts:
    def __init__(self, assistant: Assistant, syntax: Syntax) -> None:
        self._assistant, self._syntax = assistant, syntax
        self._blanked: tuple[list[str], list[str]] = [], []  # the last lines that were asked about, and their prose
        self.kept: frozenset[str] = frozenset()  # words that the writer has said are right
        self.forget()

    def keep(self, words: str) -> None:
        self.kept |= set(map(fold, words.split()))

    def forget(self) -> None:
        """Call it when the deep reading may have been turned off, or the text is a new one."""
        policy = self._assistant.policy_keeping(self.kept)
        self._last = LiveDocument(self._assistant.model, policy.deepened(), policy, self._syntax)

    def within(self, lines: Lines, start: Location, end: Location) -> list[Doubt]:
        """At once, so by what the rest of the text showed when it was last weighed."""
        return self._among(lines, lines.offset_of(start), lines.offset_of(end))

    def near(self, lines: Lines, start: Location, end: Location) -> list[Doubt]:
        self._weigh_if_short(lines)
        return self._among(lines, lines.offset_of(start) - _MARGIN, lines.offset_of(end) + _MARGIN)

    def search(self, lines: Lines, start: Location, end: Location) -> Iterator[Doubt]:
        """In a range that may be long, and is checked only as far as is asked for."""
        self._weigh_if_short(lines)
        last = lines.offset_of(end)
        for offset in range(lines.offset_of(start), last + 1, _SHORT):
            yield from self._among(lines, offset, min(offset + _SHORT, last))

    def should_weigh(self, lines: Lines) -> bool:
        """A huge text is weighed only once, since that takes seconds, and an edit changes little of what it shows."""
        live = self._live
        return not (live.is_exact_for(lines.text) or (live.is_surveyed and len(lines.text) > SECTION_SIZE))

    def weigh(self, lines: Lines, is_wanted: Callable[[], bool] = lambda: True) -> None:
        """All of it. Until the next edit, the doubts are then those of `spellchan check`."""
        with suppress(MarkupError, OvertakenError):
            self._live.exactly(lines.text, None, deeply=False, is_wanted=is_wanted)

    def read_deeply(self, lines: Lines, start: Location, end: Location) -> bool:
        """One more part of the range, which is slow. False if there was none left."""
        with suppress(MarkupError):
            return self._live.read_deeply(lines.text, lines.offset_of(start), lines.offset_of(end))
        return False

    def is_prose(self, lines: list[str], place: Location) -> bool:
        row, column = place
        return not self._syntax.hazard and self._prose_of(lines)[row][column : column + 1] == lines[row][column]

    def prose_text(self, lines: list[str]) -> str:
        return "\n".join(self._prose_of(lines))

    def _prose_of(self, lines: list[str]) -> list[str]:
        known, prose = self._blanked
        if lines != known:
            known = list(lines)
            prose = prose_lines(known, self._syntax, english=self._assistant.model.lexicon.is_english)
            self._blanked = known, prose
        return prose

    @property
    def _live(self) -> LiveDocument:
        """It follows the settings, the user's dictionary and the words that are kept."""
        live, policy = self._last, self._assistant.policy_keeping(self.kept)
        if policy != live.quick_policy:
            live = self._last = live.under(policy.deepened(), policy)
        return live

    def _weigh_if_short(self, lines: Lines) -> None:
        if len(lines.text) <= _SHORT and self.should_weigh(lines):
            self.weigh(lines)

    def _among(self, lines: Lines, start: int, end: int) -> list[Doubt]:
        """What cannot be read has none."""
        with suppress(MarkupError):
            findings = self._live.quickly(lines.text, start, end)
            return [Doubt(lines.place_of(each.start), lines.place_of(each.end), each) for each in findings]
        return []


def paragraph_at(lines: list[str], row: int) -> tuple[int, int]:
    """Its first row, and the row after its last."""
    first, end = row, row + 1
    while first and lines[first - 1].strip():
        first -= 1
    while end < len(lines) and lines[end].strip():
        end += 1
    return first, end
