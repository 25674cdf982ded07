"""Weighing a text's doubts by the whole of it. A very long text is weighed a section at a time, in bounded memory."""

from collections.abc import Iterable, Iterator
from dataclasses import field, replace

import numpy as np

from spellchan.arrays import record
from spellchan.correction.doubts import Doubts
from spellchan.correction.policy import Policy
from spellchan.correction.weigh import capitals
from spellchan.correction.weigh.dialect import in_one_dialect, is_british
from spellchan.correction.weigh.evidence import document_evidence
from spellchan.correction.weigh.names import with_names
from spellchan.correction.weigh.older import damped
from spellchan.correction.weigh.tally import LEAST_WORDS, Tally
from spellchan.correction.weigh.terms import with_nearer_terms_first, with_terms
from spellchan.correction.weigh.writer import Writer, likely_writer
from spellchan.model.model import Model

SECTION_SIZE = 500_000  # characters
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
    writer: Writer | None = None  # until a text has been surveyed
    is_british: bool | None = None  # until a correction has had two spellings

    def weighed(self, passage: Passage, model: Model, policy: Policy) -> Doubts:
        file = self.file if self.file.capitals else replace(self.file, capitals=passage.tally.capitals)
        doubts = _by_the_document(passage.doubts, file, self.project, model, policy)
        british = is_british([doubts], file, self.project, model) if self.is_british is None else self.is_british
        doubts = in_one_dialect(doubts, british, model)
        return (self.writer or likely_writer([doubts], passage.tally, passage.tally, model, policy)).applied(doubts)


class Surveyor:
    """Takes one text's sections in order."""

    def __init__(self, model: Model, policy: Policy, run: Tally | None = None) -> None:
        """`run` is the tally of every text that is checked together with this one, and of this one's first section."""
        self._model, self._policy, self._run, self._has_begun = model, policy, run, False
        self.survey = Survey()  # of the latest section

    def weighed(self, section: list[Passage]) -> list[Doubts]:
        file = Tally.total(passage.tally for passage in section)
        self._run = self._run or file
        project = Tally.total([self._run, file]) if self._has_begun else self._run
        parts = [_by_the_document(passage.doubts, file, project, self._model, self._policy) for passage in section]
        if (british := self.survey.is_british) is None:
            british = is_british(parts, file, project, self._model)
        parts = [in_one_dialect(part, british, self._model) for part in parts]
        writer = likely_writer(parts, file, project, self._model, self._policy)
        self.survey, self._has_begun = Survey(file, project, writer, british), True
        return list(map(writer.applied, parts))


def _by_the_document(doubts: Doubts, file: Tally, project: Tally, model: Model, policy: Policy) -> Doubts:
    """For an ordinary writer."""
    if len(doubts.rewrites):
        doubts = replace(doubts, rewrites=capitals.by_the_document(doubts.rewrites, file, project, policy))
    if file.is_foreign:
        return doubts.take(np.arange(0))
    if model.weigher and len(doubts) and project.words >= LEAST_WORDS:
        doubts = with_terms(doubts, project, model)
        columns = document_evidence(doubts, file, project)
        weights = model.weigher.network.log_odds(columns)
        weights = damped(weights, doubts) if model.weigher.needs_damping else weights
        # No practice text repeats a misspelling as often as some real ones do, so this much is not left to learning.
        is_plain = doubts.unknown & (columns["attested"] != 0) & (doubts.log_odds > _PLAIN)
        doubts = doubts.shifted(np.where(is_plain | doubts.candidates.are_evident, np.maximum(weights, 0), weights))
        doubts = with_nearer_terms_first(doubts, columns)
    return with_names(doubts, file, model)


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
