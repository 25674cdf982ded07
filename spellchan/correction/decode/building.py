"""Building the decoder's lattice from the candidates that stand a chance."""

import numpy as np

from spellchan.arrays import (
    Bools,
    Floats,
    Ints,
    best_of_groups,
    clipped,
    distinct,
    group_max,
    indices_of,
    offsets_of,
    record,
)
from spellchan.channel.priors import LOG_ERROR_RATE
from spellchan.correction.decode.lattice import NO_TOKEN, Lattice
from spellchan.correction.propose.candidates import UNHEARD, Candidates
from spellchan.correction.propose.reading import Reading
from spellchan.lm.base import windows
from spellchan.model.compounding import LOG_COMPOUND, heads_of, log_prob_as_made
from spellchan.model.lexicon import NAME, UNKNOWN
from spellchan.model.model import Model
from spellchan.text.tokens import Kind

_ALLOWANCE_FOR_A_TIE = 1.5  # in log odds, when candidates are screened
_HIGHER_IF_CAREFUL = 2.0  # the same
_LOG_NOVELTY = -1.2  # the share of `<unk>` and `<name>` that is outside the lexicon
_LOG_UNKNOWN = -4.0  # that a word is
_MANY_ERRORS = 4  # in a sentence
_LEAST_CASE_RATE = 0.01
_STOPS = tuple(".!?…")


@record
class SpeltLattice:
    """A lattice, and the words that each of its edges spells."""

    lattice: Lattice
    edges: Candidates  # owned by slots. A slot's first keeps what was typed; an empty one has a span of 0
    spelling_log_probs: Floats  # [slots] by the letter model, for questionable unknown words
    allowances: Floats  # [slots] log odds by which a candidate there is likelier than the first pass assumes
    is_careful: Bools  # [slots] its writer is
    lifts: Floats  # [slots] how much likelier the word before makes a known word, in logs; else 0


def build_lattice(reading: Reading, candidates: Candidates, model: Model, is_careful: Bools) -> SpeltLattice:
    slots = np.arange(len(reading.words))
    unknown = indices_of(reading.unknown & reading.questionable)
    spelling_log_probs = np.zeros(len(slots), np.float32)
    spelling_log_probs[unknown] = model.letters.log_probs(reading.spellings[unknown].tolist())
    if model.lexicon.language.links:  # a word made of known parts is likelier than its letters show
        made = [log_prob_as_made(spelling, model.lexicon) for spelling in reading.spellings[unknown].tolist()]
        spelling_log_probs[unknown] = np.logaddexp(spelling_log_probs[unknown], made)

    kept = Candidates.of(slots, reading.words[:, None], np.zeros(len(slots)))
    kept_weights = _word_weights(kept, reading, model) + spelling_log_probs + _LOG_NOVELTY * reading.unknown
    weights = _word_weights(candidates, reading, model) + candidates.log_probs + LOG_ERROR_RATE
    # Misspellings that letters alone do not explain are the mark of a poor speller.
    was_heard = np.bincount(candidates.owners, candidates.by_sound != UNHEARD, len(slots)) > 0
    misspelt = was_heard & reading.unknown & ~reading.capitalised
    if model.lexicon.language.links:  # there is no channel by ear, and most unknown words are right
        slips = group_max(
            candidates.owners, weights + model.lexicon.log_frequencies[candidates.words[:, 0]], len(slots)
        )
        misspelt = reading.unknown & (slips > spelling_log_probs + _LOG_UNKNOWN)
    allowances = model.allowance_for_errors * np.log1p(np.minimum(reading.sum_over_sentence(misspelt), _MANY_ERRORS))
    hopes = weights + (allowances - _HIGHER_IF_CAREFUL * is_careful)[candidates.owners]
    hopeful, typed = _screen(reading, candidates, hopes, kept_weights, model)
    candidates, weights = candidates.take(hopeful), weights[hopeful]

    absorbed = distinct(candidates.owners[candidates.spans == 2]) + 1
    empty = Candidates.of(absorbed, np.zeros((len(absorbed), 1), int), np.zeros(len(absorbed)), span=0)
    edges = Candidates.joined([kept, candidates, empty])
    order = edges.owners.argsort(kind="stable")
    edges, weights = edges.take(order), np.concatenate([kept_weights, weights, empty.log_probs])[order]

    tokens = np.where(edges.words == 0, NO_TOKEN, model.lexicon.tokens[edges.words].astype(np.intp))
    if len(closed := indices_of(edges.are_closed)):  # the language model sees only a compound's last part
        tokens[closed, 0], tokens[closed, 1:] = model.lexicon.tokens[heads_of(edges.words[closed])], NO_TOKEN
    offsets = offsets_of(np.bincount(edges.owners))
    tokens[offsets[:-1], 0] = model.lexicon.tokens[reading.words]
    is_stop = np.array([form.startswith(_STOPS) for form in reading.tokens.forms])[reading.tokens.form_ids]
    lattice = Lattice(offsets, tokens, weights, edges.spans == 2, (reading.kinds == Kind.BOUNDARY) & ~is_stop)
    lifts = typed + model.lexicon.log_shares[reading.words] - model.lexicon.log_frequencies[reading.words]
    is_known = (reading.kinds == Kind.WORD) & ~reading.unknown
    return SpeltLattice(lattice, edges, spelling_log_probs, allowances, is_careful, clipped(lifts, -4, 6) * is_known)


def _word_weights(candidates: Candidates, reading: Reading, model: Model) -> Floats:
    """log P(words | tokens) + log P(letter case | first word)"""
    lexicon, firsts, slots = model.lexicon, candidates.words[:, 0], candidates.owners
    rates = clipped(lexicon.capital_rates[firsts].astype(np.float32), _LEAST_CASE_RATE, 1 - 5 * _LEAST_CASE_RATE)
    case = np.log(np.where(reading.capitalised[slots], rates, 1 - rates))
    case[(reading.case_is_free & reading.capitalised)[slots] | (firsts == UNKNOWN) | (firsts == NAME)] = 0
    shares, longer = lexicon.log_shares.take(firsts), indices_of(candidates.words[:, 1])
    for words in candidates.words[longer, 1:].T if len(longer) else ():
        shares[longer] += lexicon.log_shares.take(words)
    if len(closed := indices_of(candidates.are_closed)):
        modifiers, heads = firsts[closed], heads_of(candidates.words[closed])
        case[closed], shares[closed] = 0, lexicon.log_shares[heads] + lexicon.log_frequencies[modifiers] + LOG_COMPOUND
    weights: Floats = case + shares
    return weights


def _screen(
    reading: Reading, candidates: Candidates, weights: Floats, kept_weights: Floats, model: Model
) -> tuple[Ints, Floats]:
    """The candidates worth decoding, and each typed token's score. Most for real words fail on their two n-grams."""
    tokens_of, slots, firsts = model.lexicon.tokens, candidates.owners, candidates.words[:, 0]
    is_simple = ~reading.unknown[slots] & (candidates.spans == 1) & (candidates.words[:, 1] == 0)

    # An unknown neighbour is read as its likeliest correction.
    context = tokens_of[reading.words]
    if len(guesses := indices_of((reading.unknown & ~reading.capitalised)[slots])):
        guesses = guesses[best_of_groups(slots[guesses], candidates.take(guesses).scores_alone(model.lexicon), 1)]
        context[slots[guesses]] = tokens_of[firsts[guesses]]

    simple = indices_of(is_simple)
    places, tokens = slots[simple], tokens_of[firsts[simple]]
    typed_rows = windows(context, model.screen_order or max(model.language.order, 2))
    left_rows = typed_rows.take(places, axis=0)
    left_rows[:, -1] = tokens
    scores = model.language.score(np.concatenate([typed_rows, left_rows]))
    typed, left = scores[: len(context)], scores[len(context) :]
    margins = left + weights[simple] - (typed[:-1] + typed[1:] + kept_weights[:-1])[places]
    margins += _ALLOWANCE_FOR_A_TIE * (candidates.ties[simple] != 0) - model.screen_floor

    alive = indices_of(margins > 0)  # the second n-gram can only take away
    right_rows = typed_rows.take(places[alive] + 1, axis=0)
    right_rows[:, -2] = tokens[alive]
    hopeful = ~is_simple
    hopeful[simple[alive]] = margins[alive] + model.language.score(right_rows) > 0
    return indices_of(hopeful), typed
