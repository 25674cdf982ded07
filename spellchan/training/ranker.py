"""Fitting the ranker, which orders suggestions without context, to lists of misspellings."""

from dataclasses import replace
from random import Random

import numpy as np

from spellchan.arrays import group_max, group_sum, indices_of, run_starts
from spellchan.correction.propose.search import Searcher
from spellchan.correction.suggestions import LEAST_SEARCHED, ranking_evidence, scores_without_context
from spellchan.model.judge import Judge
from spellchan.model.model import Model
from spellchan.training.fitting import Examples, fitted

_DRAWN = 12_000  # pairs
_AHEAD_OF_NONE = 8.0  # log odds of the best candidate, since only their order is learned


def fit_ranker(pairs: list[tuple[str, str, float]], model: Model) -> Judge:
    """From (typed, intended, weight). No word counts for much more than another, however many ways it was spelt.

    It is linear: a hidden layer fits the lists better, and other writers no better.
    """
    lexicon = model.lexicon
    usable = [pair for pair in pairs if pair[0] not in lexicon.ids and model.letters.spells(pair[0]) and pair[0]]
    usable = [pair for pair in usable if all(word in lexicon.ids for word in pair[1].split(" "))]
    _, words = np.unique([meant for _, meant, _ in usable], return_inverse=True)
    weights = np.array([weight for _, _, weight in usable]) / np.bincount(words)[words] ** 0.5
    drawn = Random(0).choices(range(len(usable)), weights.tolist(), k=min(_DRAWN, 4 * len(usable)))
    typed = [usable[place][0] for place in drawn]

    found = replace(Searcher.of(model), attested=None).search(typed, LEAST_SEARCHED)
    offered = zip(found.owners.tolist(), found.words.tolist(), strict=True)
    is_right = np.array([lexicon.written(each).lower() == usable[drawn[owner]][1] for owner, each in offered])
    rows = indices_of(group_sum(found.owners, is_right)[found.owners] > 0)
    found, is_right = found.take(rows), is_right[rows]
    scores = scores_without_context(found, model) + np.log(1.2 - lexicon.capital_rates[found.words[:, 0]])
    odds = scores - group_max(found.owners, scores, len(typed))[found.owners] + _AHEAD_OF_NONE
    examples = Examples.of(ranking_evidence(typed, found, model), run_starts(found.owners), is_right, odds)
    return fitted(examples, hidden=(), epochs=15)
