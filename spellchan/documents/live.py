"""Checking a document again and again as it is edited. Only the parts that changed are judged anew."""

import re
import sys
import zlib
from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import cached_property, lru_cache, partial
from typing import NamedTuple

from spellchan.arrays import Bools, record
from spellchan.correction.pipeline import judge_passage
from spellchan.correction.policy import Policy
from spellchan.correction.report.findings import findings_of, moved
from spellchan.correction.weigh.survey import Passage, Survey
from spellchan.correction.weigh.tally import Tally
from spellchan.documents.capitals import needing_no_first_capital
from spellchan.documents.edits import prose_after
from spellchan.documents.languages import in_its_dialect
from spellchan.documents.sections import (
    Checked,
    Section,
    Verdict,
    check_sections,
    in_the_document,
    prose_for,
    sections_of,
    silenced_in,
    verdict_of,
)
from spellchan.markup.mask import Prose
from spellchan.markup.syntaxes import TEXT, Syntax
from spellchan.model.model import Model
from spellchan.results import Finding
from spellchan.text.passages import passages
from spellchan.text.tokens import PARAGRAPH_BREAK

_USUAL, _LONGEST = 1200, 3000  # characters of a part
_RUN_UP = 4 * _LONGEST  # from so far off, the cuts have nearly always fallen in with those of the whole text
_REMEMBERED = 200  # parts that were edited since the last exact check
_PARAGRAPH = re.compile(rf"(?=[\r\n\f\u2029])({PARAGRAPH_BREAK})")  # looking ahead makes it quicker
_SENTENCE_END = re.compile(r"(\s(?<=[a-z]{3}[.!?]\s)(?=[A-Z]))")
_Key = tuple[str, bool]  # a part, and whether it was read deeply


class OvertakenError(Exception):
    """The text has changed again."""


@record
class _Version:
    text: str
    prose: Prose | None  # none in plain text
    syntax: Syntax
    model: Model

    @cached_property
    def silenced(self) -> Bools:
        return silenced_in(self.text, self.syntax, self.model)

    def parts_between(self, start: int, end: int) -> Iterator[tuple[int, str]]:
        """Those that touch that stretch of the document, each with its offset in the prose."""
        text = self.prose.text if self.prose else self.text
        start, end = self.prose.places.searchsorted([start, end]).tolist() if self.prose else (start, end)
        offset = max(start - _RUN_UP, 0)
        for part in parts_of(text[offset : end + _RUN_UP]):
            if offset <= end and start <= offset + len(part):
                yield offset, part
            offset += len(part)


class _Exact(NamedTuple):
    """What the last exact check showed."""

    text: str | None
    survey: Survey
    findings: dict[_Key, list[Finding]]  # with each part's own offsets


class LiveDocument:
    """One thread may ask for quick findings while another works on the exact ones."""

    def __init__(self, model: Model, policy: Policy, quick_policy: Policy, syntax: Syntax) -> None:
        """`quick_policy` is the same without the deep reading."""
        self.model, self.policy, self.quick_policy, self.syntax = model, policy, quick_policy, syntax
        self._judged: dict[_Key, Passage] = {}
        self._version, self._exact = _Version("", None, syntax, model), _Exact(None, Survey(), {})
        self._judged_quickly = lru_cache(_REMEMBERED)(partial(judge_passage, model=model, policy=quick_policy))
        self._edited = lru_cache(_REMEMBERED)(self._weighed)

    def under(self, policy: Policy, quick_policy: Policy) -> "LiveDocument":
        """To be judged anew. Until then, what the document has shown still counts."""
        other = LiveDocument(self.model, policy, quick_policy, self.syntax)
        other._version, other._exact = self._version, _Exact(None, self._exact.survey, {})
        return other

    @property
    def is_surveyed(self) -> bool:
        return self._exact.survey.file.words > 0

    def is_exact_for(self, text: str) -> bool:
        """If so, its quick findings are the exact ones."""
        return self._exact.text == text

    def quickly(self, text: str, start: int = 0, end: int = sys.maxsize) -> list[Finding]:
        """Those that touch a stretch. The parts that changed are weighed by what the last exact check showed."""
        version, exact, findings = self._version_of(text), self._exact, []
        for offset, part in version.parts_between(start, end):
            is_deep = self.policy.deep and (part, True) in self._judged
            policy = self.policy if is_deep else self.quick_policy
            for piece in [part] if is_deep else _pieces(part):  # so that an edit costs only its own paragraph
                found = exact.findings.get((piece, policy.deep))
                findings += moved(self._found_in(piece, offset, version, policy) if found is None else found, offset)
                offset += len(piece)
        if version.prose:
            in_prose = Checked(text, findings, exact.survey, findings, self.syntax, [], version.prose)
            findings = in_the_document(in_prose, version.prose, self.model).findings
        return [
            each for each in findings if start <= each.end and each.start <= end and not version.silenced[each.start]
        ]

    def read_deeply(self, text: str, start: int, end: int) -> bool:
        """The last part there that has not been, if there is one. From then on, `quickly` gives what that found."""
        parts = [part for _, part in self._version_of(text).parts_between(start, end)]
        if unread := [part for part in parts if (part, self.policy.deep) not in self._judged]:
            self._passage(unread[-1], self.policy)
        return bool(unread)

    def exactly(
        self, text: str, others: Tally | None, *, deeply: bool, is_wanted: Callable[[], bool] = lambda: True
    ) -> Verdict:
        """As the command line would check it, in a run with the files that `others` counts."""
        policy = self.policy if deeply else self.quick_policy

        def judge(texts: Iterable[str]) -> Iterator[Passage]:
            for part in parts_of("".join(texts)):
                if not is_wanted():
                    raise OvertakenError
                yield self._passage(part, policy)

        sections = list(sections_of([text], self.syntax, judge, self.model))
        run = (
            Tally.total([others, *(passage.tally for passage in sections[0].passages)]) if others and sections else None
        )
        checked = list(check_sections(sections, self.model, policy, run))
        self._exact = _Exact(text, checked[-1].survey if checked else Survey(), _by_part(sections, checked, policy))
        self._edited.cache_clear()
        if is_wanted():  # only plain text has a second section
            self._version = _Version(text, sections[0].prose if sections else None, self.syntax, self.model)
        parts = {passage.text for section in sections for passage in section.passages}
        self._judged = {key: passage for key, passage in self._judged.copy().items() if key[0] in parts}
        return verdict_of(checked, policy)

    def _version_of(self, text: str) -> _Version:
        if (last := self._version).text == text:
            return last
        prose = last.prose and prose_after(last.prose, last.text, text)
        if not (prose or self.syntax.name == TEXT):
            prose = prose_for(self.model, text, self.syntax)
        self._version = version = _Version(text, prose, self.syntax, self.model)
        return version

    def _found_in(self, part: str, offset: int, version: _Version, policy: Policy) -> list[Finding]:
        passage, survey = self._judged.get((part, policy.deep)) or self._judged_quickly(part), self._exact.survey
        starts = needing_no_first_capital(passage, offset, version.text, version.prose)
        return self._edited(passage, starts, in_its_dialect(policy, version.prose, survey.file, self.model), survey)

    def _weighed(self, passage: Passage, starts: frozenset[int], policy: Policy, survey: Survey) -> list[Finding]:
        heard = replace(passage, doubts=passage.doubts.without_first_capitals(starts)) if starts else passage
        return findings_of(passage.text, survey.weighed(heard, self.model, policy), self.model, policy)

    def _passage(self, part: str, policy: Policy) -> Passage:
        if not (passage := self._judged.get((part, policy.deep))):
            passage = self._judged[part, policy.deep] = judge_passage(part, self.model, policy)
        return passage


def _by_part(sections: list[Section], checked: list[Checked], policy: Policy) -> dict[_Key, list[Finding]]:
    """By each piece, for the quick check; and by each whole part, if it was read deeply."""
    found: dict[_Key, list[Finding]] = {}
    for section, findings in zip(sections, (each.in_prose for each in checked), strict=True):
        starts, parts = [finding.start for finding in findings], [passage.text for passage in section.passages]
        for is_deep in {False, policy.deep}:
            offset = 0
            for text in parts if is_deep else (piece for part in parts for piece in _pieces(part)):
                own = moved(findings[bisect_left(starts, offset) : bisect_left(starts, offset + len(text))], -offset)
                found[text, is_deep] = max(own, found.get((text, is_deep), []), key=len)  # a copy may be silenced
                offset += len(text)
    return found


def parts_of(text: str) -> Iterator[str]:
    """Cut where the words themselves say, so that an edit moves no cut far from it."""
    part, size = [], 0
    for piece in _pieces(text):
        part.append(piece)
        size += len(piece)
        if size >= _LONGEST or zlib.crc32(piece.encode(errors="replace")) % _USUAL < len(piece):
            yield "".join(part)
            part, size = [], 0
    if part:
        yield "".join(part)


def _pieces(text: str) -> Iterator[str]:
    """Paragraphs, and the sentences of a long one."""
    for paragraph in _after_each(_PARAGRAPH, text):
        if len(paragraph) <= _LONGEST:
            yield paragraph
        else:
            for sentence in _after_each(_SENTENCE_END, paragraph):
                yield from [sentence] if len(sentence) <= _LONGEST else passages([sentence])


def _after_each(gap: re.Pattern[str], text: str) -> Iterator[str]:
    pieces = [*gap.split(text), ""]
    return filter(None, map(str.__add__, pieces[0::2], pieces[1::2]))
