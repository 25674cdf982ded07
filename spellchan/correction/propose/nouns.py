"""Candidates with a capital, or without one, in a language that gives its nouns capitals."""

import re

import numpy as np

from spellchan.arrays import Bools, Ints, indices_of
from spellchan.correction.propose.reading import Reading
from spellchan.correction.rewrites import Rewrites
from spellchan.model.cases import Cases
from spellchan.model.compounding import making_of
from spellchan.model.lexicon import NAME, UNKNOWN, Flag, Lexicon
from spellchan.results import Reason
from spellchan.text.casing import Shape, capitalised
from spellchan.text.tokens import MARKERS, Kind

# From the log odds of the other case to those of an error: a slope and an intercept, fitted to real errors.
DROPPED, ADDED = (0.8, -1.8), (0.7, -3.2)
_FIRST, _IN_A_NAME, _RARE = 0.2, -3.0, -2.0  # log odds: for a sentence's first word; what the last two take away
_HOPELESS, _AS_TYPED, _SETTLED = -5.0, 2.0, 6.0
_A_SMALL_WORD = -8.5  # a log frequency
_AFTER_A_STOP = re.compile(r"[^\W\d_]{2}[.!?]\s+\Z")


def nouns_in(reading: Reading, path: Ints, cases: Cases, lexicon: Lexicon) -> Rewrites:
    """`path` has a language model's token for each of the text's, with its likely corrections made."""
    tokens, is_kept = reading.tokens, path == lexicon.tokens[reading.words]
    words, forms = np.where(is_kept, reading.words, path), reading.spellings.copy()
    for slot in indices_of(reading.unknown & reading.questionable & is_kept).tolist():
        making = making_of(forms[slot], lexicon)
        words[slot] = making.head if making and making.is_a_compound else words[slot]
    forms[~is_kept] = lexicon.spellings(words[~is_kept])
    is_plain = reading.questionable & (words >= len(MARKERS)) & (tokens.ends - tokens.starts > 1)
    is_plain &= (tokens.before != ord("-")) & (tokens.after != ord("-")) & (reading.shapes <= Shape.CAPITALISED)
    opens = np.append(False, reading.kinds[:-1] == Kind.BOUNDARY)
    is_small, is_capital = (
        is_plain & (reading.shapes == Shape.LOWER),
        is_plain & reading.capitalised & ~reading.case_is_free,
    )
    slots = indices_of(is_small | is_capital)
    slots = slots[[form not in lexicon.language.either_case for form in forms[slots].tolist()]] if len(slots) else slots
    odds = cases.log_odds(words.take(slots[:, None] + np.arange(-2, 3), mode="clip"), lexicon)
    is_odd = (words == NAME) | (words == UNKNOWN) | (reading.foreignness > 0)
    doubts = _IN_A_NAME * (is_odd[slots - 1] | is_odd[slots + 1])
    doubts += _RARE * (lexicon.flags[words[slots]] & Flag.COMMON.value == 0)
    dropped = np.where(is_small[slots], DROPPED[0] * odds + DROPPED[1] + doubts, -np.inf)
    added = np.where(is_capital[slots], -ADDED[0] * odds + ADDED[1] + doubts, -np.inf)

    # A heading or a signature has no stop, so a capital after its last word may well begin a sentence.
    may_open = ((reading.capitalised & ~reading.case_is_free) | (reading.kinds != Kind.WORD))[slots - 1] | (
        tokens.before[slots] == ord("\n")
    )
    added += _IN_A_NAME * (may_open & (lexicon.log_frequencies[words[slots]] > _A_SMALL_WORD))
    # A misspelt word must be changed anyway, and its case says little of what its writer knows.
    is_mended, leaning = ~is_kept[slots], odds + np.where(is_small[slots], -_AS_TYPED, _AS_TYPED)
    dropped = np.where(is_mended, np.where(leaning > 0, np.maximum(dropped, _SETTLED), -np.inf), dropped)
    added = np.where(is_mended, np.where(leaning > 0, -np.inf, np.maximum(added, _SETTLED)), added)

    def rewrites(where: Ints, reason: str, log_odds: np.ndarray) -> Rewrites:
        texts = [form if reason == Reason.NO_CAPITAL else capitalised(form) for form in forms[where].tolist()]
        return Rewrites.of(tokens.starts[where], tokens.ends[where], texts, reason, log_odds)

    firsts = indices_of(is_small & opens)
    firsts = firsts[_follow_a_stop(firsts, reading)]
    return Rewrites.joined(
        [
            rewrites(slots[dropped > _HOPELESS], Reason.NOUN, dropped[dropped > _HOPELESS]),
            rewrites(slots[added > _HOPELESS], Reason.NO_CAPITAL, added[added > _HOPELESS]),
            rewrites(firsts, Reason.SENTENCE, _FIRST + _RARE * 2 * reading.unknown[np.maximum(firsts - 2, 0)]),
        ]
    )


def _follow_a_stop(slots: Ints, reading: Reading) -> Bools:
    """Or open the text. After a letter's greeting, the first word is rightly small."""
    text, starts = reading.text, reading.tokens.starts[slots].tolist()
    return np.array(
        [not start or bool(_AFTER_A_STOP.search(text, max(start - 20, 0), start)) for start in starts], bool
    )
