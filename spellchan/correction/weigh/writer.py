"""Who wrote this? A posterior over kinds of writer, by which each doubt's odds are multiplied.

A writer who errs m times as often as the ordinary one makes a doubt of probability p likelier by 1 - p + p m, and
the absence of other errors less likely by exp(-m times the errors that the ordinary writer would make).
"""

from collections import Counter
from dataclasses import replace
from functools import cache

import numpy as np

from spellchan.arrays import Floats, group_sum, record
from spellchan.channel.priors import Tie
from spellchan.correction.doubts import Doubts
from spellchan.correction.policy import ORDINARY, PRESETS, KindOfWriter, Policy
from spellchan.correction.rewrites import Rewrites
from spellchan.correction.weigh.tally import LEAST_WORDS, Tally
from spellchan.model.model import Model
from spellchan.results import Reason

# Whoever hands over a single sentence suspects a word in it. At that length, so much is added to each multiple for
# real words. It falls away for a page, and for a fragment, which has too little context to overrule its writer.
_SUSPICION, _A_SENTENCE, _A_PHRASE = 0.58, 20, 6  # words
_OF_THE_MULTIPLE, _FOR_NOUNS = 0.4, 0.8  # its power: for capitals and stops, and for the case of German words
_CAREFUL = -1.2  # the log of a multiple

_PLAIN = 0.9  # a probability
_WELL_KNOWN = 0.5  # the share of misspellings that are on a list
_SAME_WRITER = 0.9  # that a file is by the kind of writer that the other files of its run show


@record
class Writer:
    multiples: Floats  # [kinds of writer, 2] of the ordinary rates of errors: in real words, and in unknown ones
    log_weights: Floats  # [kinds of writer]
    testimony: dict[str, Floats]  # what the doubts about each typed word added to those
    caution: tuple[float, float] = (0, 0)  # the language's

    def applied(self, doubts: Doubts) -> Doubts:
        """By Bayes's rule, a doubt's odds grow by the mean multiple, given all the doubts but those about its word."""
        nothing, firsts = np.zeros(len(self.log_weights)), doubts.is_typed
        own = np.array([self.testimony.get(word, nothing) for word in doubts.typed[firsts].tolist()])
        means = np.exp(_normalised(self.log_weights - own.reshape(-1, len(nothing)))) @ self.multiples
        shifts = np.log(means[doubts.groups, doubts.unknown.astype(np.intp)])
        # Splitting a compound is more like misspelling it than like mistaking one word for another.
        as_misspelt = np.log(means[doubts.groups, 1])
        # But where a careful writer has no hyphen, that is mostly a choice.
        is_a_choice = doubts.candidates.are_hyphenated & (as_misspelt < _CAREFUL)
        shifts = np.where(doubts.are_compounds & ~is_a_choice, np.maximum(shifts, as_misspelt), shifts)
        is_listed = doubts.candidates.ties & Tie.CONFUSABLE.value != 0  # as "das" for "dass" is
        log_odds = doubts.log_odds + shifts - np.take(self.caution, doubts.unknown) * ~is_listed
        return replace(
            doubts,
            log_odds=log_odds,
            for_the_writer=shifts,
            rewrites=self._for(doubts.rewrites),
        )

    def _for(self, rewrites: Rewrites) -> Rewrites:
        """Whoever misspells more drops more capitals and spaces too, though not in proportion."""
        if not len(rewrites):
            return rewrites
        mean = np.exp(_normalised(self.log_weights)) @ self.multiples[:, 1]
        are_nouns = (rewrites.reasons == Reason.NOUN) | (rewrites.reasons == Reason.NO_CAPITAL)
        powers = np.where(are_nouns, _FOR_NOUNS, _OF_THE_MULTIPLE)
        return replace(rewrites, log_odds=rewrites.log_odds + powers * np.log(mean))


def writer_of(parts: list[Doubts], file: Tally, project: Tally, model: Model, policy: Policy) -> Writer:
    """`parts` are all the doubts of the `file`. A model without a weigher has no rates, and expects ordinary ones."""
    multiples, log_prior = _columns_of(policy.writers)
    caution = model.lexicon.language.caution
    if len(multiples) == 1 or not model.weigher:
        return Writer(multiples if len(multiples) == 1 else np.ones((1, 2)), np.zeros(1), {}, caution)
    rates = model.weigher.rates
    log_prior = _as_the_other_files_show(log_prior, multiples[:, 1] * rates[1], file, project)
    squared = (project.words / _A_SENTENCE) ** 2
    multiples = multiples + np.array([_SUSPICION * 2 * squared / (1 + squared**2), 0])
    multiples[:, 0] *= min(max(project.words, 1) / _A_PHRASE, 1)
    testimony = _testimony(parts, multiples)
    log_weights = log_prior - file.words * multiples @ rates + sum(testimony.values())
    return Writer(multiples, log_weights, testimony, caution)


def likely_writer(parts: list[Doubts], file: Tally, project: Tally, model: Model, policy: Policy) -> Writer:
    """A plain error in a sentence or two rules out a proofreader, and the judge has seen all else that they show."""
    is_short = project.words < LEAST_WORDS and len(policy.writers) > 1
    if is_short and any(len(part) and group_sum(part.groups, part.probabilities).max() > _PLAIN for part in parts):
        policy = PRESETS[ORDINARY]
    return writer_of(parts, file, project, model, policy)


@cache
def _columns_of(writers: tuple[KindOfWriter, ...]) -> tuple[Floats, Floats]:
    """Their multiples, and their log priors."""
    table = np.array(writers, float)
    return table[:, :2], _normalised(np.log(table[:, 2]))


def _testimony(parts: list[Doubts], multiples: Floats) -> dict[str, Floats]:
    typed = [word for part in parts for word in part.typed[part.is_typed].tolist()]
    if not typed:
        return {}
    doubts = np.minimum(np.concatenate([group_sum(part.groups, part.probabilities) for part in parts]), 1)[:, None]
    unknown = np.concatenate([part.unknown[part.is_typed] for part in parts])
    log_likelihoods = np.log(1 - doubts + doubts * multiples.T[unknown.astype(np.intp)])
    # An unknown word is one choice of its writer's, however often it stands there.
    uses = Counter(typed)
    log_likelihoods /= np.where(unknown, [uses[word] for word in typed], 1)[:, None]
    places, totals = {word: place for place, word in enumerate(uses)}, np.zeros((len(uses), len(multiples)))
    np.add.at(totals, [places[word] for word in typed], log_likelihoods)
    return dict(zip(uses, totals, strict=True))


def _as_the_other_files_show(log_prior: Floats, rates: Floats, file: Tally, project: Tally) -> Floats:
    """They are not judged beforehand, so only their well-known misspellings count."""
    if (words := project.words - file.words) <= 0:
        return log_prior
    expected, seen = _WELL_KNOWN * rates * words, max(project.misspellings - file.misspellings, 0)
    shown = _normalised(log_prior + seen * np.log(expected) - expected)
    mixed: Floats = np.logaddexp(shown + np.log(_SAME_WRITER), log_prior + np.log(1 - _SAME_WRITER))
    return mixed


def _normalised(log_weights: Floats) -> Floats:
    log_probs: Floats = log_weights - np.logaddexp.reduce(log_weights, axis=-1, keepdims=True)
    return log_probs
