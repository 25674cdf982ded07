"""Suggestions for a word without any context."""

import numpy as np

from spellchan.arrays import Floats, Ints, best_of_groups, group_softmax
from spellchan.correction.propose.candidates import neighbours_of
from spellchan.correction.propose.reading import LONGEST_WORD
from spellchan.correction.propose.search import FREQUENCY_WEIGHT, Candidates, search
from spellchan.correction.report.findings import is_offensive, written
from spellchan.model.model import Model
from spellchan.results import Suggestion
from spellchan.text.casing import apostrophe_of, cased_like, fold

_LEAST_SEARCHED = 20


def suggestions_for(word: str, model: Model, k: int) -> list[Suggestion]:
    """A known word is among its own suggestions, as it was typed."""
    spelling, lexicon = fold(word), model.lexicon
    if not spelling or len(spelling) > LONGEST_WORD or not model.letters.spells(spelling):
        return []
    found = search([spelling], lexicon, model.index, model.channel, max(2 * k, _LEAST_SEARCHED), model.misspellings)
    if known := lexicon.ids.get(spelling, 0):
        # Whoever asks about a word doubts it, so it starts at even odds of being wrong.
        itself = Candidates.of(np.zeros(1, int), np.array([[known]]), np.zeros(1))
        found = Candidates.joined([itself, neighbours_of(np.array([known]), model), found])
        found = found.take(np.unique(found.words, axis=0, return_index=True)[1])
    scores = found.log_probs + _log_priors(found.words, model)
    if word[0].isupper() and not word.isupper():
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
            text = cased_like(word, written(words, lexicon)).replace("'", apostrophe_of(word))
            suggestions.append(Suggestion(text, float(probabilities[row])))
    return suggestions[:k]


def _log_priors(words: Ints, model: Model) -> Floats:
    """The first word by its frequency, and any others by the word before."""
    lexicon = model.lexicon
    rows, places = np.nonzero(words[:, 1:])
    pairs = np.column_stack([words[rows, places], words[rows, places + 1]])
    later = model.language.score(lexicon.tokens[pairs]) + lexicon.log_shares[pairs[:, 1]]
    totals: Floats = FREQUENCY_WEIGHT * lexicon.log_frequencies[words[:, 0]] + np.bincount(rows, later, len(words))
    return totals
