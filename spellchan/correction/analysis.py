"""The whole pipeline for one passage."""

import numpy as np

from spellchan.arrays import Floats, Ints, group_max, record
from spellchan.correction.beam import decode
from spellchan.correction.candidates import candidates_for
from spellchan.correction.choices import Choices, build_choices
from spellchan.correction.contenders import Contenders, contenders_of
from spellchan.correction.evidence import gather_evidence
from spellchan.correction.policy import DEFAULT, Policy
from spellchan.correction.reading import Reading, read
from spellchan.model.model import Model

_UNJUDGED_ODDS_OF_NONE = -1.0  # for an unknown word in a model with no judge
_TEMPER, _CAUTION = 0.8, 1.5


@record
class Analysis:
    reading: Reading
    choices: Choices
    contenders: Contenders
    probabilities: Floats  # [contenders] that each was meant; for a typed word's row, that something unlisted was


def analyse(text: str, model: Model, policy: Policy = DEFAULT) -> Analysis:
    reading, choices, shortfalls, contenders = contest(text, model, policy)
    if not contenders.texts:
        return Analysis(reading, choices, contenders, np.zeros(0))
    if model.judge:
        log_odds = model.judge.log_odds(gather_evidence(reading, choices, shortfalls, contenders, model))
    else:
        log_odds = _unjudged_odds(reading, contenders)
    return Analysis(reading, choices, contenders, against_keeping(contenders.groups, log_odds + policy.log_odds_shift))


def contest(text: str, model: Model, policy: Policy = DEFAULT) -> tuple[Reading, Choices, Floats, Contenders]:
    """The first pass: up to the decoder's shortfalls, and the candidates that they leave standing."""
    reading = read(text, model, policy.allowed)
    choices = build_choices(reading, candidates_for(reading, model), model)
    shortfalls = decode(choices.lattice, model.language, policy.beam_width)
    return reading, choices, shortfalls, contenders_of(reading, choices, shortfalls, model)


def _unjudged_odds(reading: Reading, contenders: Contenders) -> Floats:
    """The noisy channel's own, tempered: an n-gram model is surer than it has a right to be."""
    slots = contenders.candidates.owners
    is_nonword = reading.unknown[slots] & (reading.case_is_free | ~reading.capitalised)[slots]
    odds_of_none = np.where(is_nonword, _UNJUDGED_ODDS_OF_NONE, -np.inf)
    return np.where(contenders.is_typed, odds_of_none, _TEMPER * contenders.log_odds - _CAUTION)


def against_keeping(groups: Ints, log_odds: Floats) -> Floats:
    """Probabilities from log odds against one more member of each group: that the typed word is right."""
    highest = np.maximum(group_max(groups, log_odds, groups[-1] + 1), 0)
    odds = np.exp(log_odds - highest[groups])
    probabilities: Floats = odds / (np.bincount(groups, odds) + np.exp(-highest))[groups]
    return probabilities
