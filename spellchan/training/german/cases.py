"""Learning where German puts its capitals."""

import zlib

import numpy as np

from spellchan.model.cases import WEIGHTS, Cases, features_of
from spellchan.model.lexicon import NAME, UNKNOWN, Lexicon
from spellchan.text.tokens import MARKERS
from spellchan.training.recipe.texts import Text

_AT_ONCE, _RATE, _DAMPING = 20_000, 0.25, 2.0
_PLAIN_CASES = 0.15  # the share that is drawn of the words whose case hardly varies
_LEAST_WEIGHT, _STEPS = 0.08, 16  # smaller weights are dropped, and the rest rounded, so that they pack well


def learn_cases(texts: list[Text], lexicon: Lexicon) -> Cases:
    """By AdaGrad, in one pass over the words inside sentences."""
    random = np.random.default_rng(0)
    endings = np.array([_ending_of(word) for word in lexicon.folded], np.uint16)
    examples, outcomes = [], []
    for corpus in (text.corpus for text in texts):
        ids = [lexicon.ids.get(form.lower(), UNKNOWN if form.islower() else NAME) for form in corpus.forms]
        words = np.array(ids, np.int32)[corpus.form_ids]
        is_capital = np.array([form[0].isupper() for form in corpus.forms])[corpus.form_ids]
        varies = np.abs(lexicon.capital_rates[words] - 0.5) < 0.497
        is_drawn = varies | (random.random(len(words)) < _PLAIN_CASES)
        slots = np.flatnonzero(~corpus.opening & (words >= len(MARKERS)) & is_drawn)
        examples.append(words.take(slots[:, None] + np.arange(-2, 3), mode="clip"))
        outcomes.append(is_capital[slots])
    around, are_capital = np.concatenate(examples), np.concatenate(outcomes)

    weights, squares = np.zeros(WEIGHTS), np.full(WEIGHTS, _DAMPING)
    order = random.permutation(len(around))
    for rows in np.array_split(order, len(order) // _AT_ONCE + 1):
        features = features_of(around[rows], endings, lexicon)
        errors = 1 / (1 + np.exp(-weights[features].sum(axis=0))) - are_capital[rows]
        gradient = np.bincount(features.ravel(), np.tile(errors, len(features)), WEIGHTS)
        squares += gradient**2
        weights -= _RATE * gradient / np.sqrt(squares) * np.sqrt(_DAMPING)
    return Cases((np.round(weights * _STEPS) / _STEPS * (np.abs(weights) > _LEAST_WEIGHT)).astype(np.float16), endings)


def _ending_of(word: str) -> int:
    """Its last two letters in the lower byte, and its last three in the upper."""
    return zlib.crc32(word[-3:].encode()) % 256 * 256 + zlib.crc32(word[-2:].encode()) % 256
