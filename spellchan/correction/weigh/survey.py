"""Weighing a text's doubts by the whole of it. A very long text is weighed a section at a time, in bounded memory."""

from collections.abc import Iterable, Iterator
from dataclasses import field, replace

import numpy as np

from spellchan.arrays import Floats, record
from spellchan.correction.doubts import Doubts
from spellchan.correction.policy import Policy
from spellchan.correction.weigh.dialect import british_lean, in_one_dialect
from spellchan.correction.weigh.evidence import document_evidence
from spellchan.correction.weigh.rate import shifts_for
from spellchan.correction.weigh.tally import Tally
from spellchan.correction.weigh.terms import with_terms
from spellchan.model.model import Model

SECTION_SIZE = 500_000  # characters
LEAST_WORDS = 30  # fewer repeat nothing, and a single sentence should be quick
_TRUST_TO_ACCUSE, _TRUST_TO_ACQUIT = 0.6, 0.85  # it learned from imitated writers, who are tidier than real ones
_PLAIN = 4.0  # the judge's log odds from which a well-known misspelling stays one, however often it is repeated


@record
class Passage:
    """As its sentences were judged, each alone."""

    text: str
    doubts: Doubts
    tally: Tally


@record
class Survey:
    """What a section shows. It may also weigh a passage that was written since."""

    file: Tally = field(default_factory=Tally)
    project: Tally = field(default_factory=Tally)  # the file included
    shifts: Floats = field(default_factory=lambda: np.zeros(2))  # of the log odds, for real words and unknown ones

    def weighed(self, doubts: Doubts, model: Model) -> Doubts:
        """For an ordinary writer."""
        return in_one_dialect(self._by_the_weigher(doubts, model), british_lean(self.file, self.project), model)

    def for_the_writer(self, doubts: Doubts, policy: Policy) -> Doubts:
        return doubts.shifted(policy.log_odds_shift + self.shifts[doubts.unknown.astype(np.int64)])

    def _by_the_weigher(self, doubts: Doubts, model: Model) -> Doubts:
        if not (model.weigher and len(doubts)) or self.project.words < LEAST_WORDS:
            return doubts
        doubts = with_terms(doubts, self.project, model)
        columns = document_evidence(doubts, self.file, self.project)
        weights = model.weigher.network.log_odds(columns)
        # A term's odds are the weigher's alone.
        weights *= np.where(doubts.terms != "", 1, np.where(weights > 0, _TRUST_TO_ACCUSE, _TRUST_TO_ACQUIT))
        # No practice text repeats a misspelling as often as some real ones do, so this much is not left to learning.
        is_plain = doubts.unknown & (columns["attested"] != 0) & (doubts.log_odds > _PLAIN)
        return doubts.shifted(np.where(is_plain, np.maximum(weights, 0), weights))


class Surveyor:
    """Takes one text's sections in order."""

    def __init__(self, model: Model, policy: Policy, run: Tally | None = None) -> None:
        """`run` is the tally of every text that is checked together with this one, and of this one's first section."""
        self._model, self._policy, self._run, self._has_begun = model, policy, run, False
        self.survey = Survey()  # of the latest section

    def weighed(self, section: list[Passage]) -> list[Doubts]:
        file = Tally.total(passage.tally for passage in section)
        self._run = self._run or file
        survey = Survey(file, Tally.total([self._run, file]) if self._has_begun else self._run)
        parts = [survey.weighed(passage.doubts, self._model) for passage in section]
        if self._policy.estimates_rate and self._model.weigher:
            survey = replace(survey, shifts=shifts_for(parts, file, survey.project, self._model.weigher.rates))
        self.survey, self._has_begun = survey, True
        return [survey.for_the_writer(part, self._policy) for part in parts]


def sections(passages: Iterable[Passage]) -> Iterator[list[Passage]]:
    section, size = [], 0
    for passage in passages:
        section.append(passage)
        size += len(passage.text)
        if size >= SECTION_SIZE:
            yield section
            section, size = [], 0
    if section:
        yield section


def first_section(passages: Iterable[str]) -> Iterator[str]:
    size = 0
    for passage in passages:
        yield passage
        size += len(passage)
        if size >= SECTION_SIZE:
            return
