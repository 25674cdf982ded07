"""Which doubts are read, and what the reading adds to them."""

from dataclasses import replace
from functools import cache

import numpy as np

from spellchan.arrays import Bools, best_of_groups, group_max, group_sum, indices_of
from spellchan.correction.deepen.evidence import Readings, deep_evidence
from spellchan.correction.deepen.gaps import gaps_in
from spellchan.correction.doubts import Doubts
from spellchan.deep.folder import DeepModel
from spellchan.deep.installed import has_extra, in_use, reader_of, require
from spellchan.errors import SpellchanError
from spellchan.languages import ENGLISH, UNNAMED
from spellchan.model.judge import Judge
from spellchan.model.model import Model

# A doubt costs some 15 ms, so these probabilities of its best candidate were chosen by what they gain for their time.
_LEAST_DOUBT, _SETTLED, _SETTLED_IF_REAL = 0.015, 0.9, 0.985
_READ_IN_ANY_CASE = 12  # of a passage's doubts, however careful its writer: a short text is soon read
_MOST_CONTENDERS, _LEAST_SHARE = 5, 0.02  # of the best candidate's probability


def require_depth(model: Model) -> None:
    """Raise now whatever would stop the deep reading later."""
    if (language := model.lexicon.language) not in (ENGLISH, UNNAMED):
        raise SpellchanError(f"the deep reading is English only, so it cannot be used in {language.name}")
    if not _can_be_deepened(model):
        raise SpellchanError("the deep reading needs the packaged model, or one adapted from it")
    require()


def is_depth_at_hand(model: Model) -> bool:
    """Though perhaps damaged."""
    return _can_be_deepened(model) and in_use() is not None and has_extra()


def _can_be_deepened(model: Model) -> bool:
    return bool(model.judge and model.network)


def deepened(text: str, doubts: Doubts, as_they_stand: Doubts, model: Model) -> Doubts:
    """`as_they_stand` are the same doubts for this passage's writer. A careful one leaves little to read."""
    if not (is_read := worth_reading(doubts, as_they_stand)).any():
        return doubts
    deep = require()
    readings = read_deeply(text, doubts, is_read, model, deep)
    added = _arbiter_of(model, deep).log_odds(deep_evidence(doubts, readings))
    # It reads a word in pieces, and so favours "shop keeper" over "shopkeeper". That is not held against a join.
    added = np.where(doubts.are_compounds & (doubts.candidates.spans == 2), np.maximum(added, 0), added)
    doubts = doubts.shifted(np.where(is_read[doubts.is_typed][doubts.groups], added, 0))
    return replace(doubts, deep_scores=np.where(is_read, readings.in_context, np.nan))


def worth_reading(doubts: Doubts, as_they_stand: Doubts) -> Bools:
    """The contenders for each such doubt, and its typed word."""
    groups, is_typed = doubts.groups, doubts.is_typed
    judged, best = (
        group_max(groups, each.probabilities * ~is_typed, groups[-1] + 1) for each in (doubts, as_they_stand)
    )
    is_open = (np.maximum(judged, best) > _LEAST_DOUBT) & (group_sum(groups, doubts.candidates.are_evident) == 0)
    is_open &= best < np.where(doubts.unknown[is_typed], _SETTLED, _SETTLED_IF_REAL)
    is_open &= best >= np.sort(best[is_open])[-_READ_IN_ANY_CASE:].min(initial=_LEAST_DOUBT)

    probabilities, is_contender = doubts.probabilities * ~is_typed, np.zeros(len(doubts), bool)
    is_contender[best_of_groups(groups, probabilities, _MOST_CONTENDERS)] = True
    is_read: Bools = is_open[groups] & (is_typed | (is_contender & (probabilities > _LEAST_SHARE * judged[groups])))
    return is_read


def read_deeply(text: str, doubts: Doubts, is_read: Bools, model: Model, deep: DeepModel) -> Readings:
    rows = indices_of(is_read)
    groups = [part.tolist() for part in np.split(rows, indices_of(doubts.is_typed[rows])[1:])]
    gaps = list(gaps_in(text, doubts, groups, model.lexicon))
    return Readings.of(len(doubts), groups, gaps, reader_of(deep).fits(gaps))


def _arbiter_of(model: Model, deep: DeepModel) -> Judge:
    """A model that was made without this one borrows the packaged model's."""
    arbiter: Judge = getattr(model, part := f"{deep.name}_arbiter") or getattr(_packaged(), part)
    return arbiter


@cache
def _packaged() -> Model:
    return Model.read()
