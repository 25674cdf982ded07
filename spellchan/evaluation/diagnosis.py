"""Running a model over marked texts, and finding out why it missed what it missed."""

from bisect import bisect
from collections import defaultdict
from dataclasses import dataclass, replace
from itertools import accumulate

from tqdm import tqdm

from spellchan.correction.alone.signs import read_with_signs
from spellchan.correction.propose.proposals import candidates_for
from spellchan.correction.report.findings import moved
from spellchan.documents.sections import check_whole
from spellchan.evaluation.changes import Change, comparable
from spellchan.evaluation.systems import ModelSystem
from spellchan.markup.syntaxes import PLAIN
from spellchan.model.model import Model
from spellchan.results import Finding
from spellchan.text.marked import MarkedText

NOT_IN_VOCABULARY, LEFT_ALONE, NOT_A_CANDIDATE, OUTRANKED, UNDER_THRESHOLD = CAUSES = (
    "not in the vocabulary",
    "not checked",
    "not a candidate",
    "outranked",
    "under the threshold",
)
_TEXTS_AT_ONCE = 400
_LEAST_DOUBT = 0.01


@dataclass(frozen=True)
class Diagnosis:
    """Of one text."""

    findings: list[Finding]  # down to the faintest doubt
    ranks: dict[Change, int | None]  # where each intended word came among the suggestions, from 1
    causes: dict[Change, str]  # why each error would be missed, if it is


def diagnose(texts: list[MarkedText], system: ModelSystem) -> list[Diagnosis]:
    """They are checked as the paragraphs of one text, as an outside command gets them."""
    policy = replace(system.policy, min_doubt=min(_LEAST_DOUBT, system.policy.min_confidence))
    offsets = _offsets(texts)
    findings: list[list[Finding]] = [[] for _ in texts]
    for finding in check_whole(_joined(texts), PLAIN, system.model, policy).findings:
        number = bisect(offsets, finding.start) - 1
        findings[number] += moved([finding], -offsets[number])
    starts = tqdm(range(0, len(texts), _TEXTS_AT_ONCE), system.name, disable=None, leave=False)
    batches = (slice(start, start + _TEXTS_AT_ONCE) for start in starts)
    return [each for batch in batches for each in _diagnose_batch(texts[batch], findings[batch], system.model)]


def _joined(texts: list[MarkedText]) -> str:
    return "\n\n".join(text.noisy for text in texts)


def _offsets(texts: list[MarkedText]) -> list[int]:
    return list(accumulate((len(text.noisy) + 2 for text in texts), initial=0))


def _diagnose_batch(texts: list[MarkedText], findings: list[list[Finding]], model: Model) -> list[Diagnosis]:
    reading = read_with_signs(_joined(texts), model)
    tokens, candidates = reading.tokens, candidates_for(reading, model)
    questioned, rows_at = set(tokens.starts[reading.questionable].tolist()), defaultdict(list)
    for row, start in enumerate(tokens.starts[candidates.owners].tolist()):
        rows_at[start].append(row)

    def cause(start: int, intended: str, rank: int | None) -> str:
        if rank:
            return UNDER_THRESHOLD if rank == 1 else OUTRANKED
        if not all(word in model.lexicon.ids for word in intended.split()):
            return NOT_IN_VOCABULARY
        if start not in questioned:
            return LEFT_ALONE
        offered = (model.lexicon.written(candidates.words[row]).lower() for row in rows_at[start])
        return OUTRANKED if intended in offered else NOT_A_CANDIDATE

    diagnoses = []
    for text, offset, found in zip(texts, _offsets(texts), findings, strict=False):
        offers = {(f.start, f.end, comparable(s.text)): n for f in found for n, s in enumerate(f.suggestions, start=1)}
        ranks = {error: offers.get(error) for error in ((s, e, comparable(word)) for s, e, word in text.edits)}
        causes = {error: cause(offset + error[0], error[2], rank) for error, rank in ranks.items()}
        diagnoses.append(Diagnosis(found, ranks, causes))
    return diagnoses
