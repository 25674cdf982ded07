"""Most real words that the decoder doubts are plainly right. A few cheap numbers spare the judge those."""

import numpy as np

from spellchan.arrays import Columns, group_sum, indices_of
from spellchan.channel.priors import Tie
from spellchan.correction.decode.shortlist import FAR, Shortlist
from spellchan.correction.probabilities import against_keeping
from spellchan.model.lexicon import Lexicon
from spellchan.model.model import Model

_WORTH_JUDGING_IF_CAREFUL, _WORTH_JUDGING, _WORTH_A_CLOSER_LOOK = 0.03, 0.008, 0.002


def sifted(rows: Shortlist, model: Model, *, deep: bool = False) -> Shortlist:
    """A `deep` reading can make something of a fainter doubt."""
    if not (model.sieve and rows.texts):
        return rows
    probabilities = against_keeping(rows.groups, model.sieve.log_odds(cheap_evidence(rows, model.lexicon)))
    least = np.where((rows.spelt.allowances[rows.slots] > 0) | deep, _WORTH_A_CLOSER_LOOK, _WORTH_JUDGING)
    least[rows.spelt.is_careful[rows.slots]] = _WORTH_JUDGING_IF_CAREFUL
    probabilities[rows.candidates.are_evident] = 1
    is_doubtful = group_sum(rows.groups, probabilities * ~rows.is_typed)[rows.groups] > least
    return rows.take(indices_of(is_doubtful | rows.reading.unknown[rows.slots]))


def cheap_evidence(rows: Shortlist, lexicon: Lexicon) -> Columns:
    """As with the judge's, a column's meaning is part of the model format."""
    reading, slots, candidates = rows.reading, rows.slots, rows.candidates
    return {
        "none of these": rows.is_typed,
        "decoder odds": rows.log_odds,
        "decoder shortfall": rows.shortfalls,
        "channel": candidates.log_probs,
        "homophone": candidates.ties & Tie.HOMOPHONE.value != 0,
        "confusable": candidates.ties & Tie.CONFUSABLE.value != 0,
        "attested": candidates.ties & Tie.ATTESTED.value != 0,
        "splits": candidates.words[:, 1] != 0,
        "joins": candidates.spans == 2,
        "hyphenates": candidates.are_hyphenated,
        "unknown": reading.unknown[slots],
        "unknown beside": reading.unknown[slots - 1] | reading.unknown[slots + 1],
        "errors in the sentence": rows.spelt.allowances[slots],
        "typed frequency": np.maximum(lexicon.log_frequencies[reading.words[slots]], -FAR),
        "meant frequency": np.maximum(lexicon.log_frequencies[candidates.words[:, 0]], -FAR),
        "log length": np.log(reading.tokens.ends[slots] - reading.tokens.starts[slots]),
    }
