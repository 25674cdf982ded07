"""The writer's own rate of errors, as a multiple of the ordinary writer's that the judge was fitted to."""

from collections import Counter

import numpy as np

from spellchan.arrays import Bools, Floats, group_sum
from spellchan.correction.doubts import Doubts
from spellchan.correction.weigh.tally import Tally

A_SENTENCE_OR_TWO = 60  # words, which say nothing of their writer
_PRIOR_ERRORS = 2.0  # how many of the text's own errors weigh as much as the first guess
_WELL_KNOWN = 0.5  # the share of misspellings that are on a list
_LEAST, _MOST = np.array([0.08, 0.13]), 2.0  # a text that looks cleaner than the least may still hide errors
_ROUNDS = 8


def shifts_for(parts: list[Doubts], file: Tally, project: Tally, ordinary: Floats) -> Floats:
    """What to add to the log odds of a real word, and of an unknown one. `ordinary` has those two rates for each word.

    A spelling checker leaves one kind of error and not the other, so each has its own rate.
    """
    if project.words <= A_SENTENCE_OR_TWO:
        return np.zeros(2)
    others = project.words - file.words
    errors_elsewhere = max(project.misspellings - file.misspellings, 0) / _WELL_KNOWN
    guess = (errors_elsewhere + _PRIOR_ERRORS) / (max(others, 0) * ordinary[1] + _PRIOR_ERRORS)
    doubts = np.concatenate([np.zeros(0), *(group_sum(part.groups, part.probabilities) for part in parts)])
    unknown = np.concatenate([np.zeros(0, bool), *(part.unknown[part.is_typed] for part in parts)])
    # An unknown word is one choice of its writer's, however often it stands there.
    typed = [word for part in parts for word in part.typed[part.is_typed].tolist()]
    uses = Counter(typed)
    weights = _trust(file.words) / np.where(unknown, [uses[word] for word in typed], 1)
    multiples = estimated(doubts, unknown, weights, _trust(file.words) * file.words * ordinary, guess)
    return np.log(np.clip(multiples, _LEAST, _MOST)) * _trust(project.words)


def estimated(doubts: Floats, unknown: Bools, weights: Floats, expected: Floats, guess: float) -> Floats:
    """By expectation maximisation, under a gamma prior. `expected` is how many errors an ordinary writer would make."""
    multiples, kinds = np.full(2, guess), unknown.astype(np.int64)
    for _ in range(_ROUNDS):
        wrong = doubts * multiples[kinds]
        errors = group_sum(kinds, weights * wrong / (wrong + np.maximum(1 - doubts, 0)), 2)
        multiples = (_PRIOR_ERRORS + errors) / (_PRIOR_ERRORS / guess + expected)
    return multiples


def _trust(words: int) -> float:
    """It rises from nothing, so that no one word more changes every verdict."""
    return min(max(words / A_SENTENCE_OR_TWO - 1, 0), 1)
