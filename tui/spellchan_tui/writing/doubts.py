"""The doubtful words of the editor's text, worked out a short passage at a time, in the light of the whole."""

import threading
from bisect import bisect
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate, islice

from spellchan.correction.pipeline import check_excerpt, survey_of
from spellchan.correction.policy import Policy
from spellchan.correction.report.findings import moved
from spellchan.correction.weigh.survey import Survey
from spellchan.markup.syntaxes import Syntax
from spellchan.results import Finding
from spellchan.text.casing import fold
from spellchan.text.passages import passages
from spellchan.user.assistant import Assistant
from spellchan_tui.writing.prose import prose_lines

Location = tuple[int, int]

_PASSAGE = 1000  # characters; a check cannot be interrupted, so it must be brief
_MOST_PASSAGES, _REMEMBERED = 128, 2000
_SURVEYED_PASSAGE = 5000  # characters; no one step of it may hold up a key
_FEW_WORDS, _LITTLE = 60, 0.03  # of change: in characters, and as a share of the text


@dataclass(frozen=True)
class Doubt:
    start: Location
    end: Location
    finding: Finding


class Doubts:
    def __init__(self, assistant: Assistant, syntax: Syntax) -> None:
        self._syntax = syntax
        self._blanked: tuple[list[str], list[str]] = [], []  # the last lines that were asked about, and their prose
        self.kept: frozenset[str] = frozenset()  # words that the writer has said are right
        self._assistant, self._findings = assistant, lru_cache(maxsize=_REMEMBERED)(self._check)
        self._survey, self._surveying = Survey(), threading.Lock()
        self._deep_findings: dict[tuple[str, frozenset[str]], list[Finding]] = {}  # by passage and kept words
        self._surveyed: tuple[Policy, int] | None = None  # by which policy, and how long the text was

    def keep(self, words: str) -> None:
        self.kept |= set(map(fold, words.split()))

    def forget(self) -> None:
        """Call it when the user's dictionary has changed."""
        self._findings.cache_clear()
        self._deep_findings = {}

    def between(self, lines: list[str], start: Location, end: Location) -> Iterator[Doubt]:
        """Those of every passage that touches the range. Each passage is remembered until it changes."""
        prose = self._prose_of(lines)
        self._keep_up_with(prose)
        for passage in _passages_between(prose, start, end):
            yield from _as_written(self.within(*passage), lines)

    def unread(self, lines: list[str], start: Location, end: Location) -> list[str]:
        """The passages there that have not been read deeply, the last first."""
        texts = [text for text, _ in _passages_between(self._prose_of(lines), start, end)]
        return [text for text in reversed(texts) if (text, self.kept) not in self._deep_findings]

    def read_deeply(self, passage: str) -> None:
        """It is slow. From then on, its findings replace the quick ones."""
        found, kept = self._deep_findings, self.kept
        if len(found) > _REMEMBERED:
            found.clear()
        policy = self._assistant.policy_keeping(kept).deepened()
        found[passage, kept] = check_excerpt(passage, self._survey, self._assistant.model, policy)

    def search(self, lines: list[str], start: Location, end: Location) -> Iterator[Doubt]:
        """The same, for a range that may be long. Ever more passages are checked at once, which is far quicker."""
        prose = self._prose_of(lines)
        self._keep_up_with(prose)
        found, size = _passages_between(prose, start, end), 1
        while batch := list(islice(found, size)):
            yield from _as_written(self._among(batch), lines)
            size = min(2 * size, _MOST_PASSAGES)

    def within(self, passage: str, origin: Location) -> Iterator[Doubt]:
        return self._among([(passage, origin)])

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

    def _check(self, text: str, kept: frozenset[str], survey: Survey) -> list[Finding]:
        return check_excerpt(text, survey, self._assistant.model, self._assistant.policy_keeping(kept))

    def _keep_up_with(self, lines: list[str]) -> None:
        """The whole text is read again only when it has changed enough to matter."""
        assistant, size = self._assistant, sum(map(len, lines))
        with self._surveying:
            policy, old_size = self._surveyed or (None, 0)
            if policy is not assistant.policy or abs(size - old_size) > max(_FEW_WORDS, _LITTLE * size):
                self._surveyed = assistant.policy, size
                text = "\n".join(lines)
                self._survey = survey_of(text, assistant.model, assistant.policy_keeping(self.kept), _SURVEYED_PASSAGE)
                self.forget()

    def _among(self, batch: list[tuple[str, Location]]) -> Iterator[Doubt]:
        starts = list(accumulate((len(text) + 2 for text, _ in batch), initial=0))
        quick: list[list[Finding]] = [[] for _ in batch]
        for finding in self._findings("\n\n".join(text for text, _ in batch), self.kept, self._survey):
            place = bisect(starts, finding.start) - 1
            quick[place] += moved([finding], -starts[place])
        for (text, origin), findings in zip(batch, quick, strict=True):
            for finding in self._deep_findings.get((text, self.kept), findings):
                start = _advanced(origin, text[: finding.start])
                yield Doubt(start, _advanced(start, finding.word), finding)


def _as_written(doubts: Iterator[Doubt], lines: list[str]) -> Iterator[Doubt]:
    """Less those that markup runs through."""
    for doubt in doubts:
        (row, column), word = doubt.start, doubt.finding.word
        if "\n".join(lines[row : doubt.end[0] + 1]).startswith(word, column):
            yield doubt


def _passages_between(lines: list[str], start: Location, end: Location) -> Iterator[tuple[str, Location]]:
    """Each with the place where it starts."""
    row = start[0]
    while row <= end[0]:
        if not lines[row].strip():
            row += 1
            continue
        first, row = paragraph_at(lines, row)
        origin = first, 0
        for passage in passages(["\n".join(lines[first:row])], _PASSAGE):
            after = _advanced(origin, passage)
            if start <= after and origin <= end:
                yield passage, origin
            origin = after


def _advanced(place: Location, text: str) -> Location:
    if rows := text.count("\n"):
        return place[0] + rows, len(text) - text.rfind("\n") - 1
    return place[0], place[1] + len(text)


def paragraph_at(lines: list[str], row: int) -> tuple[int, int]:
    """Its first row, and the row after its last."""
    first, end = row, row + 1
    while first and lines[first - 1].strip():
        first -= 1
    while end < len(lines) and lines[end].strip():
        end += 1
    return first, end
