"""The whole pipeline for one passage."""

from collections.abc import Container
from dataclasses import dataclass

import numpy as np

from spellchan.arrays import Floats, Ints, group_max
from spellchan.correction import beam
from spellchan.correction.candidates import candidates_for
from spellchan.correction.evidence import Columns, Contenders, contenders_of, gather_evidence
from spellchan.correction.lattice import Choices, build_choices
from spellchan.correction.reading import Reading, read
from spellchan.model.model import Model

_WORTH_JUDGING = -6.5  # the decoder's log odds against a typed real word
_UNJUDGED_ODDS_OF_NONE = -1.0  # for an unknown word in a model with no judge


@dataclass(frozen=True)
class Analysis:
    reading: Reading
    choices: Choices
    contenders: Contenders
    evidence: Columns
    probabilities: Floats  # [contenders] that each was meant; for a typed word's row, that something unlisted was


def analyse(text: str, model: Model, allowed: Container[str] = (), width: int = beam.WIDTH) -> Analysis:
    reading = read(text, model, allowed)
    choices = build_choices(reading, candidates_for(reading, model), model)
    shortfalls = beam.decode(choices.lattice, model.language, width)
    contenders = contenders_of(reading, choices, shortfalls, _worth_judging(reading, choices, shortfalls), model)
    if not contenders.texts:
        return Analysis(reading, choices, contenders, {}, np.zeros(0))
    evidence = gather_evidence(reading, choices, shortfalls, contenders, model)
    if model.judge:
        log_odds = model.judge.log_odds(evidence)
    else:
        odds_of_none = np.where(evidence["unknown"] & ~evidence["capital inside"], _UNJUDGED_ODDS_OF_NONE, -np.inf)
        log_odds = np.where(contenders.is_typed, odds_of_none, contenders.log_odds)
    return Analysis(
        reading, choices, contenders, evidence, against_keeping(np.cumsum(contenders.is_typed) - 1, log_odds)
    )


def against_keeping(groups: Ints, log_odds: Floats) -> Floats:
    """Probabilities from log odds against one more member of each group: that the typed word is right."""
    highest = np.maximum(group_max(groups, log_odds, groups[-1] + 1), 0)
    odds = np.exp(log_odds - highest[groups])
    probabilities: Floats = odds / (np.bincount(groups, odds) + np.exp(-highest))[groups]
    return probabilities


def _worth_judging(reading: Reading, choices: Choices, shortfalls: Floats) -> Ints:
    """Edges: the serious candidates, and the typed word wherever it has one or is unknown."""
    slots, typed = choices.edges.owners, choices.lattice.offsets[:-1]
    floors = _WORTH_JUDGING - 2.0 * (choices.edges.ties != 0)
    serious = (shortfalls > floors + np.maximum(shortfalls[typed], -3)[slots]) & (choices.edges.spans > 0)
    # However word-like an unknown word is, the judge sees its best candidates.
    serious[typed] = False
    others = np.where(choices.edges.spans > 0, shortfalls, -np.inf)
    others[typed] = -np.inf
    serious |= reading.unknown[slots] & (others > np.maximum.reduceat(others, typed)[slots] + _WORTH_JUDGING)
    serious[typed] = (np.add.reduceat(serious, typed) > 0) | (reading.unknown & reading.questionable)
    return np.flatnonzero(serious)
