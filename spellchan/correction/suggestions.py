"""Suggestions for a word without any context."""

import numpy as np

from spellchan.arrays import Columns, Floats, Ints, best_of_groups, group_softmax
from spellchan.correction.judge.evidence import sound_the_same
from spellchan.correction.propose.candidates import FREQUENCY_WEIGHT, Candidates
from spellchan.correction.propose.proposals import neighbours_of
from spellchan.correction.propose.reading import LONGEST_WORD
from spellchan.correction.propose.search import Searcher
from spellchan.correction.propose.strays import strays_in
from spellchan.correction.report.findings import is_offensive
from spellchan.model.lexicon import Flag
from spellchan.model.model import Model
from spellchan.results import Suggestion
from spellchan.text.casing import apostrophe_of, cased_like, fold

LEAST_SEARCHED = 20
_RARE, _LOG_ODDS_OF_A_RARE_WORD = -13.0, -2.5


def suggestions_for(word: str, model: Model, k: int, dialect: str = "en") -> list[Suggestion]:
    """A known word is among its own suggestions, as it was typed."""
    spelling, lexicon = fold(word), model.lexicon
    known = lexicon.ids.get(spelling, 0)
    found = _candidates(spelling, known, model, max(2 * k, LEAST_SEARCHED))
    scores = scores_without_context(found, model)
    if model.ranker and len(found):
        scores += _reordering(scores, model.ranker.log_odds(ranking_evidence([spelling], found, model)))
    if known:
        # Whoever asks about a word doubts it, so it starts at even odds of being wrong, or worse if it is rare.
        odds = _LOG_ODDS_OF_A_RARE_WORD if lexicon.log_frequencies[known] < _RARE else 0
        itself = Candidates.of(np.zeros(1, int), np.array([[known]]), odds)
        found, scores = Candidates.joined([found, itself]), np.append(scores, scores_without_context(itself, model))
    if word[:1].isupper() and not word.isupper():
        scores += np.log(0.3 + lexicon.capital_rates[found.words[:, 0]])
    elif word.islower():
        scores += np.log(1.2 - lexicon.capital_rates[found.words[:, 0]])
    probabilities = group_softmax(found.owners, scores, 1)
    suggestions = []
    for row in best_of_groups(found.owners, scores, len(found)).tolist():
        words = found.words[row]
        if words[0] == known and not words[1]:
            suggestions.append(Suggestion(word, float(probabilities[row])))
        elif not is_offensive(words, lexicon):
            text = cased_like(word, lexicon.written(words, dialect)).replace("'", apostrophe_of(word))
            if all(text != earlier.text for earlier in suggestions):
                suggestions.append(Suggestion(text, float(probabilities[row])))
    return suggestions[:k]


def scores_without_context(found: Candidates, model: Model) -> Floats:
    return found.log_probs + _log_priors(found.words, model)


def ranking_evidence(typed: list[str], found: Candidates, model: Model) -> Columns:
    """For the ranker. As with the judge's, a column's meaning is part of the model format."""
    lexicon, firsts = model.lexicon, found.words[:, 0]
    meant = [lexicon.written(words).lower() for words in found.words.tolist()]
    pairs = [(typed[owner], word) for owner, word in zip(found.owners.tolist(), meant, strict=True)]
    return {
        "sounds the same": sound_the_same(found),
        "same first letter": np.array([one[0] == other[0] for one, other in pairs]),
        "longer": np.array([len(other) > len(one) for one, other in pairs]),
        "typed goes on": np.array([one.startswith(other) for one, other in pairs]),
        "adds an apostrophe": np.array([other.count("'") - one.count("'") for one, other in pairs]),
        "meant frequency": lexicon.log_frequencies[firsts],
        "splits": found.words[:, 1] != 0,
        "splits exactly": np.array([" " in other and other.replace(" ", "") == one for one, other in pairs]),
        "meant is common": lexicon.flags[firsts] & Flag.COMMON != 0,
        "meant is British": lexicon.flags[firsts] & Flag.BRITISH != 0,
    }


def _candidates(spelling: str, known: int, model: Model, count: int) -> Candidates:
    if not spelling or len(spelling) > LONGEST_WORD:
        return Candidates.none()
    if not model.letters.spells(spelling):
        words = [stray.words for stray in strays_in(spelling, model.lexicon) if stray[:2] == (0, len(spelling))]
        return Candidates.of(np.zeros(len(words[0]), int), np.array(words).T, 0) if words else Candidates.none()
    found = Searcher.of(model).search([spelling], count)
    return Candidates.joined([neighbours_of(np.array([known]), model), found]).distinct() if known else found


def _reordering(scores: Floats, adjustments: Floats) -> Floats:
    """The adjustments, shifted so that the candidates together are no more or less likely."""
    shifted: Floats = adjustments + np.logaddexp.reduce(scores) - np.logaddexp.reduce(scores + adjustments)
    return shifted


def _log_priors(words: Ints, model: Model) -> Floats:
    """The first word by its frequency, and any others by the word before."""
    lexicon = model.lexicon
    rows, places = np.nonzero(words[:, 1:])
    pairs = np.column_stack([words[rows, places], words[rows, places + 1]])
    later = model.language.score(lexicon.tokens[pairs]) + lexicon.log_shares[pairs[:, 1]]
    totals: Floats = FREQUENCY_WEIGHT * lexicon.log_frequencies[words[:, 0]] + np.bincount(rows, later, len(words))
    return totals
