"""The likeliest words, given what came before and the letters typed so far."""

import math
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from functools import lru_cache, partial

import numpy as np

from spellchan.arrays import Floats, Ints
from spellchan.channel.priors import by_both_channels
from spellchan.lm.base import BOUNDARY
from spellchan.model.compounding import LOG_COMPOUND, SHORTEST_PART, modifiers_of
from spellchan.model.lexicon import PAUSE, Flag
from spellchan.model.model import Model
from spellchan.model.pronouncer import can_be_said
from spellchan.prediction.care import with_care
from spellchan.prediction.context import Context, context_of, text_before_word
from spellchan.prediction.deep import DeepWords, Expectations
from spellchan.prediction.personal import Personal
from spellchan.prediction.phrases import by_savings
from spellchan.prediction.prefixes import PrefixIndex, top
from spellchan.prediction.tact import Tact
from spellchan.results import Suggestion
from spellchan.text.casing import capitalised, fold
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
_FOLLOWERS, _LIKELY_FOLLOWERS = 2, 10_000  # words that may make a phrase with one; the commonest, that they are among
_SHORTEST_MODIFIER = 4  # letters
_A_HEAD, _TELLING = Flag.ENDS_COMPOUNDS.value, (Flag.ENDS_COMPOUNDS | Flag.OFFENSIVE).value
_SPARE = 8  # candidates beyond k, since some are filtered out


@dataclass(frozen=True)
class Writer:
    """Whom the words are for."""

    personal: Personal | None = None
    deep: Expectations | None = None
    offensive: bool = False  # they want those words too
    may_overlook: bool = False  # so a passed-over word stays if it is all but certain, or one that they taught


ANYONE = Writer()


class Predictor:
    def __init__(self, model: Model) -> None:
        self._model, self._lexicon, self._index = model, model.lexicon, PrefixIndex(model)
        self.deep = DeepWords(model.lexicon)
        self._shares = np.exp(np.minimum(model.lexicon.log_shares, 0), dtype=np.float32)
        # Every letter of a word asks about the same history.
        self._next_tokens = lru_cache(maxsize=8)(self._token_probabilities)
        self._likeliest_next = lru_cache(maxsize=10_000)(self._likeliest_words)
        self._tact = Tact(model.tactless or ())

    def predict(
        self, text: str, k: int, writer: Writer = ANYONE, *, phrases: bool = False, skip: Collection[str] = ()
    ) -> list[Suggestion]:
        """With `phrases`, a suggestion may be several words. `skip` holds folded ones that were passed over."""
        context = context_of(text, self._lexicon.language)
        if context is None or len(context.prefix) > _LONGEST_PREFIX:
            return []
        tokens, prefix = self._tokens_after(text, context, writer), fold(context.prefix)

        def is_passed(word: str, probability: float) -> bool:
            is_own = writer.personal and word in writer.personal.new_words
            return word in skip and not (writer.may_overlook and (probability > _ALL_BUT_CERTAIN or is_own))

        ranked = self._ranked(context, tokens, writer, k + len(skip))
        found = [(word, probability) for word, probability in ranked if not is_passed(word, probability)][: k + phrases]
        if phrases:
            followers = partial(self._followers, writer=writer)
            found = by_savings(found, prefix, context.history, followers, skip)[:k]
        return [Suggestion(context.styled(self._written(words, writer)), probability) for words, probability in found]

    def next_letters(self, text: str, letters: str, writer: Writer = ANYONE, skip: Collection[str] = ()) -> str:
        """Those lower-case letters, the likeliest first, if the word is none of `skip`.

        Among them, a space ends the word, and a line feed the message.
        """
        context = context_of(text, self._lexicon.language)
        if context is None or len(context.prefix) > _LONGEST_PREFIX:
            return letters
        tokens, prefix, ids = self._tokens_after(text, context, writer), fold(context.prefix), self._lexicon.ids
        weight, own = writer.personal.mixture(context.history, prefix) if writer.personal else (1.0, {})

        def ids_of(words: Iterable[str]) -> Ints:
            return np.array([ids[word] for word in words if word in ids], np.intp)

        def mass(words: Ints) -> float:
            return weight * float(self._probabilities(words, tokens, context).sum())

        def probability_of(letter: str) -> float:
            if letter == "\n":
                return 0 if prefix else self._odds_of_ending(text, context)
            start = prefix + letter
            passed = ids_of(word for word in skip if f"{word} ".startswith(start))
            words = ids_of([prefix]) if letter == " " else self._index.starting_with(start)
            learned = sum(score for word, score in own.items() if f"{word} ".startswith(start) and word not in skip)
            return learned + max(mass(words) - mass(passed), 0)

        return "".join(sorted(letters, key=probability_of, reverse=True))

    def _odds_of_ending(self, text: str, context: Context) -> float:
        if context.opens_sentence:
            return math.inf if text.strip() else 0
        _, going_on = self._likeliest_next(context.history[-2:])
        return (1 - going_on) / max(going_on, 1e-9)

    def _tokens_after(self, text: str, context: Context, writer: Writer) -> Floats:
        tokens = self._next_tokens(context.history)
        expected = writer.deep(text_before_word(text)) if writer.deep else None
        return tokens if expected is None else self.deep.mixed(tokens, expected)

    def _ranked(self, context: Context, tokens: Floats, writer: Writer, k: int) -> list[tuple[str, float]]:
        """At least the `k` likeliest folded words that may be offered, if there are so many."""
        prefix, lexicon, personal = fold(context.prefix), self._lexicon, writer.personal
        weight, scores = personal.mixture(context.history, prefix) if personal else (1.0, {})
        words = self._index.starting_with(prefix) if prefix else np.arange(len(MARKERS), len(tokens))
        probabilities = weight * self._probabilities(words, tokens, context)
        total = float(probabilities.sum()) + sum(scores.values())
        wanted = k + _SPARE + (len(personal.forgotten) if personal else 0)
        also = np.array([lexicon.ids[word] for word in scores if word in lexicon.ids], np.intp)
        likeliest = np.union1d(words[top(probabilities, wanted)], also)
        general = weight * self._probabilities(likeliest, tokens, context)
        for word, probability in zip(lexicon.spellings(likeliest), general.tolist(), strict=True):
            scores[word] = scores.get(word, 0) + probability
        if len(prefix) >= _SHORTEST_FORGIVEN:
            forgiven = self._forgiven(prefix, tokens, context, personal, total)
            scores, total = scores | forgiven, total + sum(forgiven.values())
        if lexicon.language.links:
            compounds = self._compounds(prefix, tokens, context)
            scores, total = compounds | scores, total + sum(compounds.values())
        best = sorted(scores, key=scores.__getitem__, reverse=True)[:wanted]
        return [(word, scores[word] / total) for word in best if self._is_welcome(word, context, writer)]

    def _compounds(self, prefix: str, tokens: Floats, context: Context) -> dict[str, float]:
        """Those that the lexicon lacks: a noun that has been typed whole, and a common one that has been begun."""
        lexicon, found = self._lexicon, dict[str, float]()
        for cut in range(_SHORTEST_MODIFIER, len(prefix)):
            nouns = [word for word, _ in modifiers_of(prefix[:cut], lexicon) if lexicon.capital_rates[word] > 0.5]
            if nouns:
                heads = self._index.starting_with(prefix[cut:])
                heads = heads[(lexicon.capital_rates[heads] > 0.5) & (lexicon.flags[heads] & _TELLING == _A_HEAD)]
                shares = self._probabilities(heads, tokens, context) * math.exp(lexicon.log_frequencies[nouns].max())
                best = top(shares, _SPARE)
                for head, share in zip(lexicon.spellings(heads[best]), shares[best].tolist(), strict=True):
                    if len(head) > SHORTEST_PART and prefix[:cut] + head not in lexicon.ids:
                        found[prefix[:cut] + head] = share * math.exp(LOG_COMPOUND)
        return found

    def _is_welcome(self, word: str, context: Context, writer: Writer) -> bool:
        if writer.personal and word in writer.personal.words:
            return word not in writer.personal.forgotten
        is_offensive = self._lexicon.is_offensive(word)
        return writer.offensive or not (
            is_offensive or self._tact.holds_back(context.history, word, fold(context.prefix))
        )

    def _followers(self, history: tuple[str, ...], writer: Writer) -> list[tuple[str, float]]:
        """The likeliest few next words, allowing that the sentence may end."""
        likeliest, going_on = self._likeliest_next(history[-2:])
        weight, scores = writer.personal.mixture(history, "") if writer.personal else (1.0, {})
        for word, probability in likeliest.items():
            scores[word] = scores.get(word, 0) + weight * probability
        best = sorted(scores, key=scores.__getitem__, reverse=True)[:_FOLLOWERS]
        context = Context("", history, opens_sentence=False, apostrophe="'")
        return [(word, going_on * scores[word]) for word in best if self._is_welcome(word, context, writer)]

    def _written(self, words: str, writer: Writer) -> str:
        lexicon, own = self._lexicon, writer.personal.words if writer.personal else {}

        def form_of(word: str) -> str:
            return lexicon.words[lexicon.ids[word]] if word in lexicon.ids else capitalised(word)  # a new compound

        return " ".join(own[word].form if word in own else form_of(word) for word in words.split())

    def _likeliest_words(self, history: tuple[str, ...]) -> tuple[dict[str, float], float]:
        """Of a history's last two words; and the probability that its sentence goes on."""
        tokens = self._token_probabilities(history)
        words = top(tokens[len(MARKERS) : _LIKELY_FOLLOWERS], _FOLLOWERS) + len(MARKERS)
        ngram = np.array([[*map(self._lexicon.token_of, history), BOUNDARY]])
        ending = math.exp((self._model.conversation or self._model.language).score(ngram)[0])
        probabilities = (tokens[words] * self._shares[words]).tolist()
        return dict(zip(self._lexicon.spellings(words), probabilities, strict=True)), 1 - ending

    def _token_probabilities(self, history: tuple[str, ...]) -> Floats:
        """P(token | history, a word comes next)."""
        model, tokens = self._model, np.array([self._lexicon.token_of(word) for word in history])
        probabilities = _given_a_word(model.language.distribution(tokens))
        if model.conversation:
            spoken = _given_a_word(model.conversation.distribution(tokens[tokens != PAUSE]))
            probabilities += _CONVERSATION_WEIGHT * (spoken - probabilities)
            if model.care:
                words = tuple(word for word in history if word != MARKERS[PAUSE])
                return with_care(probabilities, words, model.care, model.conversation, self._lexicon)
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
