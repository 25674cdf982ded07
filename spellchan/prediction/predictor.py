"""The likeliest words, given what came before and the letters typed so far."""

import math
from collections.abc import Collection
from functools import lru_cache

import numpy as np

from spellchan.arrays import Floats, Ints
from spellchan.channel.priors import by_both_channels
from spellchan.model.lexicon import PAUSE, Flag
from spellchan.model.model import Model
from spellchan.model.pronouncer import can_be_said
from spellchan.prediction.context import Context, context_of, text_before_word
from spellchan.prediction.deep import DeepWords, Expectations
from spellchan.prediction.personal import Personal
from spellchan.prediction.prefixes import PrefixIndex, top
from spellchan.results import Suggestion
from spellchan.text.casing import fold
from spellchan.text.tokens import MARKERS

_CONVERSATION_WEIGHT = 0.7
_MISTYPING_RATE = 0.006  # low, since a slot given to a guess is taken from a completion
_SHORTEST_FORGIVEN, _LONGEST_PREFIX = 3, 40
_LEAST_EDIT_LOG_PROB, _LEAST_A_LETTER = -20.0, -4.5  # beyond which a short prefix would resemble any word
# For all of a prefix's completions together: it may be spelt by ear, and then a longer search is worth its time too.
_DOUBTFUL, _UNLIKELY = 3e-5, 1e-6
_BY_EAR = 25  # words
_VOWELS = frozenset("aeiouy")  # without one, a prefix is an abbreviation or a slip
_ALL_BUT_CERTAIN = 0.98
_SPARE = 8  # candidates beyond k, since some are filtered out


class Predictor:
    def __init__(self, model: Model) -> None:
        self._model, self._lexicon, self._index = model, model.lexicon, PrefixIndex(model)
        self.deep = DeepWords(model.lexicon)
        self._shares = np.exp(np.minimum(model.lexicon.log_shares, 0), dtype=np.float32)
        # Every letter of a word asks about the same history.
        self._next_tokens = lru_cache(maxsize=8)(self._token_probabilities)

    def predict(
        self,
        text: str,
        k: int,
        personal: Personal | None = None,
        skip: Collection[str] = (),
        *,
        offensive: bool = False,
        deep: Expectations | None = None,
        may_overlook: bool = False,
    ) -> list[Suggestion]:
        """`skip` holds folded words that were passed over.

        If the writer `may_overlook` a word, it stays when it is all but certain, or one that they taught.
        """
        context = context_of(text)
        if context is None or len(context.prefix) > _LONGEST_PREFIX:
            return []
        prefix, lexicon = fold(context.prefix), self._lexicon
        tokens = self._next_tokens(context.history)
        if deep and (expected := deep(text_before_word(text))) is not None:
            tokens = self.deep.mixed(tokens, expected)
        weight, scores = personal.mixture(context.history, prefix) if personal else (1.0, {})

        words = self._index.starting_with(prefix) if prefix else np.arange(len(MARKERS), len(tokens))
        probabilities = weight * self._probabilities(words, tokens, context)
        total = float(probabilities.sum()) + sum(scores.values())
        wanted = k + _SPARE + len(skip) + (len(personal.forgotten) if personal else 0)
        also = np.array([lexicon.ids[word] for word in scores if word in lexicon.ids], np.int64)
        likeliest = np.union1d(words[top(probabilities, wanted)], also)
        general = weight * self._probabilities(likeliest, tokens, context)
        for word, probability in zip(lexicon.spellings(likeliest), general.tolist(), strict=True):
            scores[word] = scores.get(word, 0) + probability
        if len(prefix) >= _SHORTEST_FORGIVEN:
            forgiven = self._forgiven(prefix, tokens, context, personal, total)
            scores, total = scores | forgiven, total + sum(forgiven.values())

        suggestions: list[Suggestion] = []
        for word in sorted(scores, key=scores.__getitem__, reverse=True):
            if len(suggestions) == k:
                break
            known, own = lexicon.ids.get(word, 0), personal.words.get(word) if personal else None
            unwelcome = not (offensive or own) and lexicon.flags[known] & Flag.OFFENSIVE.value
            is_overlooked = scores[word] / total > _ALL_BUT_CERTAIN or (personal and word in personal.new_words)
            is_passed = word in skip and not (may_overlook and is_overlooked)
            if not (is_passed or unwelcome or (personal and word in personal.forgotten)):
                suggestions.append(
                    Suggestion(context.styled(own.form if own else lexicon.words[known]), scores[word] / total)
                )
        return suggestions

    def _token_probabilities(self, history: tuple[str, ...]) -> Floats:
        """P(token | history, a word comes next)."""
        tokens = np.array([self._lexicon.token_of(word) for word in history])
        probabilities = _given_a_word(self._model.language.distribution(tokens))
        if self._model.conversation:
            spoken = _given_a_word(self._model.conversation.distribution(tokens[tokens != PAUSE]))
            probabilities += _CONVERSATION_WEIGHT * (spoken - probabilities)
        return probabilities

    def _probabilities(self, words: Ints, tokens: Floats, context: Context) -> Floats:
        probabilities: Floats = tokens.take(self._lexicon.tokens.take(words)) * self._shares.take(words)
        if context.prefix.istitle() and not context.opens_sentence:
            probabilities *= self._lexicon.capital_rates[words] + 0.02
        return probabilities

    def _forgiven(
        self, prefix: str, tokens: Floats, context: Context, personal: Personal | None, completed: float
    ) -> dict[str, float]:
        """Words that the writer may be mistyping. `completed` is the probability of those that start as typed."""
        if not self._model.letters.spells(prefix):
            return {}
        is_by_ear = completed < _DOUBTFUL and can_be_said(prefix) and not _VOWELS.isdisjoint(prefix)
        sounds = self._model.sounds if is_by_ear else None
        words = self._index.starting_like(prefix, tokens)
        if completed < _UNLIKELY:
            words = np.union1d(words, self._index.spelt_like(prefix))
        if sounds:
            heard = sounds.hear([prefix], are_prefixes=True)
            alike = sounds.starting_like(heard)
            words = np.union1d(words, alike[top(self._probabilities(alike, tokens, context), _BY_EAR)])
        spellings = self._lexicon.spellings(words)
        priors = dict(zip(spellings, self._probabilities(words, tokens, context).tolist(), strict=True))
        if personal:
            priors |= {word: personal.word_probability(word) for word in personal.new_words if word[0] == prefix[0]}
        if not priors:
            return {}
        log_probs = self._model.channel.prefix_log_probs(prefix, list(priors))
        if sounds and len(words):
            log_probs[: len(words)] = by_both_channels(log_probs[: len(words)], sounds.prefix_log_probs(heard, words))
        return {
            word: prior * _MISTYPING_RATE * math.exp(log_prob)
            for (word, prior), log_prob in zip(priors.items(), log_probs.tolist(), strict=True)
            if log_prob > max(_LEAST_EDIT_LOG_PROB, _LEAST_A_LETTER * len(prefix)) and not word.startswith(prefix)
        }


def _given_a_word(probabilities: Floats) -> Floats:
    probabilities[[0, PAUSE]] = 0
    probabilities += 1e-20  # an unsmoothed model may leave nothing at all
    probabilities /= probabilities.sum()
    return probabilities
