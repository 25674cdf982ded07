"""Adapting a model to a domain: its new words join the lexicon, and its n-grams are mixed in."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from spellchan.arrays import Floats, Ints, narrowed, offsets_of, spread
from spellchan.documents.checker import model_at
from spellchan.errors import SpellchanError
from spellchan.lm.base import LanguageModel
from spellchan.lm.classes import ClassModel
from spellchan.lm.counts import WeightedText, count_ngrams
from spellchan.lm.measures import token_log_probs
from spellchan.lm.mixture import Mixture, fit_weights
from spellchan.lm.smoothing.methods import METHODS, Parameters
from spellchan.model.cases import Cases
from spellchan.model.lexicon import NAME, PAUSE, UNKNOWN, Flag, Lexicon
from spellchan.model.model import Model
from spellchan.model.neighbours import Neighbours
from spellchan.model.spellings import SpellingIndex
from spellchan.training.corpus import read_corpus
from spellchan.training.finishing import channel_for
from spellchan.training.plan import Plan
from spellchan.training.sounds import renumbered_sounds
from spellchan.training.typos import typos_among
from spellchan.training.vocabulary import WordCounts
from spellchan.workers import Mapper

_USUAL_WEIGHT, _WEIGHT_LIMITS, _LEAST_TO_FIT = 0.2, (0.05, 0.7), 300
_NEW_WORD_SHARE = 1e-6  # of `<unk>`, in the base model


def adapt(paragraphs: list[str], dev: list[str], plan: Plan, mapper: Mapper = map, folder: Path | None = None) -> Model:
    """The packaged model in `folder`. The weight of the domain is fitted on `dev`, which is then learned from too."""
    base, counts = model_at(folder), WordCounts()
    corpora = [read_corpus(text, mapper, base.lexicon.language) for text in (paragraphs, dev)]
    for corpus in corpora:
        counts.add(corpus)
    if not counts.total:
        raise SpellchanError("there are no words to adapt to")
    typos = typos_among([*paragraphs, *dev], counts, mapper, folder)
    words = [word for word, count in counts.total.most_common() if word not in typos and count >= (plan.min_count or 1)]
    lexicon, old_ids, classes, shares = _extended(base.lexicon, words, counts)

    trained, held_out = (corpus.encode(lexicon.token_of, len(classes)) for corpus in corpora)

    def ngrams(tokens: Ints) -> LanguageModel:
        return METHODS[plan.smoothing](count_ngrams(WeightedText.of(tokens), len(classes), plan.order), parameters)

    general, weight = ClassModel.of(base.language, classes, shares), _USUAL_WEIGHT
    parameters = Parameters(held_out, plan.amount, plan.discount)
    if paragraphs and len(held_out) >= _LEAST_TO_FIT:
        scores = np.array([token_log_probs(model, held_out) for model in (general, ngrams(trained))])
        weight = float(np.clip(fit_weights(scores)[1], *_WEIGHT_LIMITS))
    tokens, weights = np.append(trained, held_out[1:]), np.array([1 - weight, weight])
    return replace(
        base,
        lexicon=lexicon,
        language=Mixture([general, ngrams(tokens)], weights),
        conversation=base.conversation
        and Mixture([ClassModel.of(base.conversation, classes, shares), ngrams(tokens[tokens != PAUSE])], weights),
        channel=channel_for(lexicon, plan)[0] if plan.errors or plan.keyboard else base.channel,
        index=SpellingIndex.of(lexicon),
        sounds=base.sounds and renumbered_sounds(base.sounds, lexicon, old_ids),
        neighbours=_renumbered(base.neighbours, old_ids),
        misspellings=base.misspellings and replace(base.misspellings, words=_new_ids(old_ids)[base.misspellings.words]),
        topics=base.topics and replace(base.topics, rows=base.topics.rows[old_ids]),
        cases=base.cases and _extended_cases(base.cases, lexicon, old_ids),
        about={"domain weight": round(weight, 3), "new words": len(lexicon) - len(base.lexicon)},
    )


def _extended(old: Lexicon, words: list[str], counts: WordCounts) -> tuple[Lexicon, Ints, Ints, Floats]:
    """A lexicon in which the new and the rare ones among `words` have tokens of their own.

    Also each word's old id (0 if it is new), and each token's old token and weight within that.
    """
    old_tokens = old.token_count
    promoted = [word for word in words if old.token_of(word) in (UNKNOWN, NAME)]
    promoted_ids = np.array([old.ids.get(word, 0) for word in promoted], np.int64)
    old_ids = np.concatenate(
        [np.arange(old_tokens), promoted_ids, np.setdiff1d(np.arange(old_tokens, len(old)), promoted_ids)]
    )
    forms = [old.words[word] for word in old_ids.tolist()]
    tokens, log_shares, flags = old.tokens[old_ids].astype(np.uint32), old.log_shares[old_ids], old.flags[old_ids]
    rates, frequencies = old.capital_rates[old_ids], np.exp(old.log_frequencies[old_ids].astype(np.float64))
    classes, weights = np.arange(old_tokens + len(promoted)), np.ones(old_tokens + len(promoted))
    for place, word in enumerate(promoted, start=old_tokens):
        if old_ids[place]:
            classes[place], weights[place] = tokens[place], np.exp(float(log_shares[place]))
        else:
            forms[place] = counts.usual_form(word)
            rates[place], flags[place] = counts.capital_rate(word, prior=0.1), Flag.LISTED
            classes[place], weights[place] = UNKNOWN if forms[place] == word else NAME, _NEW_WORD_SHARE
        tokens[place], log_shares[place] = place, 0
    in_domain = np.array([counts.total.get(form.lower(), 0) for form in forms]) / (counts.total.total() + 10_000)
    log_frequencies = np.log((1 - _USUAL_WEIGHT) * frequencies + _USUAL_WEIGHT * in_domain).astype(np.float16)
    twins = _new_ids(old_ids)[old.american_twins[old_ids]].astype(np.uint32)
    lexicon = Lexicon(forms, tokens, log_shares, log_frequencies, rates, flags, twins, old.language_code)
    return lexicon, old_ids, classes, weights


def _extended_cases(cases: Cases, lexicon: Lexicon, old_ids: Ints) -> Cases:
    """A new word takes the ending of a known one that has the same last letters."""
    known = {word[-3:]: old for word, old in zip(lexicon.folded, old_ids.tolist(), strict=True) if old}
    alike = [old or known.get(word[-3:], 0) for word, old in zip(lexicon.folded, old_ids.tolist(), strict=True)]
    return replace(cases, endings=cases.endings[alike])


def _renumbered(table: Neighbours, old_ids: Ints) -> Neighbours:
    starts, ends = (table.offsets.take(ids, mode="clip").astype(np.int64) for ids in (old_ids, old_ids + 1))
    (_, rows), new_ids = spread(starts, ends), _new_ids(old_ids)
    words, second_words = (narrowed(new_ids[column[rows]]) for column in (table.words, table.second_words))
    offsets, costs = narrowed(offsets_of(ends - starts)), None if table.sound_costs is None else table.sound_costs[rows]
    return Neighbours(offsets, words, second_words, table.log_probs[rows], table.ties[rows], costs)


def _new_ids(old_ids: Ints) -> Ints:
    new_ids = np.zeros(len(old_ids), np.int64)
    new_ids[old_ids] = np.arange(len(old_ids))
    new_ids[0] = 0
    return new_ids
