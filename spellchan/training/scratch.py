"""A whole model from a user's own text."""

from collections import Counter
from dataclasses import replace

import numpy as np
from tqdm import tqdm

from spellchan.arrays import Ints
from spellchan.errors import SpellchanError
from spellchan.lm.base import LanguageModel
from spellchan.lm.counts import WeightedText, count_ngrams
from spellchan.lm.measures import token_log_probs
from spellchan.lm.mixture import Mixture, fit_weights
from spellchan.lm.smoothing.methods import METHODS, Parameters
from spellchan.model.lexicon import NAME, PAUSE, UNKNOWN, Flag, Lexicon
from spellchan.model.model import Model
from spellchan.text.casing import plain
from spellchan.training.corpus import Corpus, read_corpus
from spellchan.training.finishing import finished
from spellchan.training.neural import train_neural
from spellchan.training.plan import Plan
from spellchan.training.vocabulary import Entry, WordCounts, build_lexicon

_SMALL = 100_000  # words; in less, even a word seen once is worth knowing


def train(corpus: Corpus, dev: list[str], plan: Plan) -> Model:
    lexicon, novelty = _lexicon(corpus, plan)
    tokens = corpus.encode(lexicon.token_of, lexicon.token_count)
    del corpus
    if plan.first_unknown:
        _hide_first_occurrences(tokens)
    held_out = read_corpus(dev).encode(lexicon.token_of, lexicon.token_count)
    if plan.needs_held_out and len(held_out) < 2:
        raise SpellchanError("this method fits its weights on dev text, and there is none: give more text, or --split")
    language = _language(tokens, held_out, lexicon.token_count, plan)
    return finished(_open_to_new_words(lexicon, language, novelty), language, plan)


def _lexicon(corpus: Corpus, plan: Plan) -> tuple[Lexicon, float]:
    """And the Good-Turing chance that a word is new."""
    counts = WordCounts()
    counts.add(corpus)
    total = counts.total.total()
    if not total:
        raise SpellchanError("there are no words to train on")
    least = plan.min_count or (1 if total < _SMALL or plan.first_unknown else 2)
    given = {plain(form).lower(): plain(form) for form in plan.vocabulary or ()}
    words = given if plan.vocabulary is not None else [word for word, count in counts.total.items() if count >= least]
    if not words:
        raise SpellchanError("the vocabulary is empty" + f": no word occurs {least} times" * (plan.vocabulary is None))
    entries = {
        word: Entry(
            counts.usual_form(word, [given[word]] if given else ()),
            counts.total[word] + 0.5,
            counts.capital_rate(word),
            Flag.COMMON,
        )
        for word in words
    }
    lexicon = build_lexicon(entries, Counter(dict.fromkeys(entries, 1)), {}, max_tokens=1 << 31)
    return lexicon, (list(counts.total.values()).count(1) + 1) / (total + 1)


def _hide_first_occurrences(tokens: Ints) -> None:
    distinct, firsts = np.unique(tokens, return_index=True)
    tokens[firsts[distinct > PAUSE]] = UNKNOWN


def _language(tokens: Ints, held_out: Ints, size: int, plan: Plan) -> LanguageModel:
    models: list[LanguageModel] = []
    if plan.neural != "alone":
        with tqdm(desc="Counting and smoothing", total=2, disable=None, leave=False) as bar:
            counts = count_ngrams(WeightedText.of(tokens), size, plan.order)
            bar.update()
            models.append(METHODS[plan.smoothing](counts, Parameters(held_out, plan.amount, plan.discount)))
    if plan.neural:
        models.append(train_neural(tokens, size, plan))
    if len(models) == 1:
        return models[0]
    weights = fit_weights(np.array([token_log_probs(model, held_out) for model in models]))
    return Mixture(models, np.clip(weights, 0.01, 0.99))


def _open_to_new_words(lexicon: Lexicon, language: LanguageModel, novelty: float) -> Lexicon:
    """A model that never met `<unk>` would have the corrector change every word that it lacks.

    So the corrector is told to weigh an unknown word as if `<unk>` had the chance `novelty`.
    """
    markers = np.array([UNKNOWN, NAME])
    log_shares = lexicon.log_shares.copy()
    log_shares[markers] = np.maximum(np.log(novelty / 2) - language.score(markers[:, None]), 0)
    return replace(lexicon, log_shares=log_shares)
