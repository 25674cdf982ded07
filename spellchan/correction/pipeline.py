"""From text to findings: the noisy channel, then a judge of each sentence, then the whole document."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import pairwise

import numpy as np

from spellchan.arrays import lengths_of, offsets_of
from spellchan.correction.alone.signs import read_with_signs
from spellchan.correction.alone.words import only_slips
from spellchan.correction.decode.beam import decode
from spellchan.correction.decode.building import build_lattice
from spellchan.correction.decode.care import by_a_careful_writer
from spellchan.correction.decode.shortlist import Shortlist, shortlist_of
from spellchan.correction.deepen.reading import deepened
from spellchan.correction.doubts import Doubts
from spellchan.correction.judge.evidence import gather_evidence
from spellchan.correction.judge.sieve import sifted
from spellchan.correction.policy import DEFAULT, ORDINARY, PRESETS, Policy
from spellchan.correction.probabilities import channel_odds
from spellchan.correction.propose.capitals import capitals_in
from spellchan.correction.propose.evident import EVIDENT_ODDS
from spellchan.correction.propose.owners import owners_in
from spellchan.correction.propose.proposals import candidates_for, without_stray_apostrophes
from spellchan.correction.propose.stops import stops_in
from spellchan.correction.report.findings import findings_of, moved
from spellchan.correction.rewrites import Rewrites
from spellchan.correction.weigh.evidence import with_evidence
from spellchan.correction.weigh.survey import Passage, Surveyor, sections
from spellchan.correction.weigh.tally import LEAST_WORDS, Tally, brief_tallies_of, tallies_of, token_hashes
from spellchan.correction.weigh.writer import likely_writer
from spellchan.model.model import Model
from spellchan.results import Finding
from spellchan.text.passages import passages
from spellchan.text.tokens import TEXT_BREAK, Kind


def noisy_channel(text: str, model: Model, policy: Policy = PRESETS[ORDINARY]) -> Shortlist:
    """What was meant maximises P(typed | meant) P(meant). These are the words for which that is a real choice.

    The default is for training, which must see every faint doubt.
    """
    reading = read_with_signs(text, model, policy.allowed)
    candidates = candidates_for(reading, model)  # P(typed | meant)
    reading = without_stray_apostrophes(reading, candidates, model.lexicon)
    reading, candidates = only_slips(reading, candidates, model.lexicon)
    spelt = build_lattice(reading, candidates, model, by_a_careful_writer(reading, candidates, model, policy))
    shortfalls = decode(spelt.lattice, model.language, policy.beam_width)  # times P(meant)
    return shortlist_of(reading, spelt, shortfalls, model)


def check_text(text: str, model: Model, policy: Policy = DEFAULT) -> list[Finding]:
    """A candidate's log odds are the sum of three terms: its sentence's, the document's and the writer's."""
    judged = (judge_passage(passage, model, policy, is_all=passage == text) for passage in passages([text]))
    surveyor = Surveyor(model, policy)
    weighed = (pair for section in sections(judged) for pair in zip(section, surveyor.weighed(section), strict=True))
    return findings_in(weighed, model, policy)


def judge_passage(text: str, model: Model, policy: Policy, *, is_all: bool = False) -> Passage:
    """Nearly all the work. It depends on no other passage, so any process may do it."""
    return judge_passages([text], model, policy, is_all=is_all)[0]


def judge_passages(texts: list[str], model: Model, policy: Policy, *, is_all: bool = False) -> list[Passage]:
    """Each as it would be alone. On a short text NumPy's calls cost more than their work, so these share them."""
    rows = sifted(noisy_channel(TEXT_BREAK.join(texts), model, policy), model, deep=policy.deep)
    return judge_shortlist(rows, texts, model, policy, is_all=is_all)


def judge_shortlist(
    rows: Shortlist, texts: list[str], model: Model, policy: Policy, *, is_all: bool = False
) -> list[Passage]:
    """If this `is_all` the text there is, and too short to be weighed, its tally is a brief one."""
    columns = gather_evidence(rows, model) if model.judge and rows.texts else {}
    log_odds = model.judge.log_odds(columns) if model.judge and columns else channel_odds(rows)
    reading, path = rows.reading, rows.best_tokens
    capitals = Rewrites.none() if policy.capitals is False else capitals_in(reading, path, model)
    rewrites = Rewrites.joined([capitals, owners_in(reading, path, model), stops_in(reading, path, model)])
    doubts = Doubts.of(rows, np.where(rows.candidates.are_evident, EVIDENT_ODDS, log_odds), rewrites)
    starts = offsets_of(lengths_of(texts) + len(TEXT_BREAK))
    cuts = reading.tokens.boundaries_before(starts)
    if is_all and not policy.deep and np.count_nonzero(reading.kinds == Kind.WORD) < LEAST_WORDS:
        return [Passage(reading.text, doubts, *brief_tallies_of(reading, cuts, model))]
    hashes = token_hashes(reading)
    if columns:
        doubts = with_evidence(doubts, rows, columns, hashes)
    parts = [doubts.between(start, end) for start, end in pairwise(starts.tolist())]
    if policy.deep and columns:
        briefs = brief_tallies_of(reading, cuts, model)
        parts = [_deepened(*each, model, policy) for each in zip(texts, parts, briefs, strict=True)]
    doubted = np.concatenate([part.likely_errors() for part in parts]) if policy.deep else doubts.likely_errors()
    lifts = np.diff(rows.spelt.lifts.round().cumsum(dtype=np.intp)[cuts]).tolist()
    tallies = tallies_of(reading, cuts, hashes, model, doubted)
    return [
        Passage(text, part, replace(tally, lift=lift))
        for text, part, tally, lift in zip(texts, parts, tallies, lifts, strict=True)
    ]


def _deepened(text: str, doubts: Doubts, tally: Tally, model: Model, policy: Policy) -> Doubts:
    if not len(doubts):
        return doubts
    return deepened(text, doubts, likely_writer([doubts], tally, tally, model, policy).applied(doubts), model)


def tally_passage(text: str, model: Model, policy: Policy) -> Tally:
    """As `judge_passage` would have it, less its doubts, for a fraction of the work."""
    reading = read_with_signs(text, model, policy.allowed)
    ends = np.array([0, len(reading.words) - 1])
    return tallies_of(reading, ends, token_hashes(reading), model, doubted=ends[:0])[0]


def findings_in(weighed: Iterable[tuple[Passage, Doubts]], model: Model, policy: Policy) -> list[Finding]:
    """With offsets in the passages' texts, end to end."""
    findings, offset = [], 0
    for passage, doubts in weighed:
        findings += moved(findings_of(passage.text, doubts, model, policy), offset)
        offset += len(passage.text)
    return findings
