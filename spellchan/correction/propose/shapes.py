"""Words whose surroundings or capitals say more than their letters do."""

import re
from dataclasses import replace

import numpy as np

from spellchan.arrays import Bools, code_points, group_sum, indices_of
from spellchan.channel.priors import Tie
from spellchan.correction.propose.candidates import Candidates
from spellchan.correction.propose.reading import BARE_CONTRACTIONS, Reading
from spellchan.model.lexicon import Flag, Lexicon
from spellchan.model.spellings import distances_between

_DASHES, _DASH = code_points("-–—"), re.compile(r"—|--|[-–][\"”]")
_SPEECH_ENDS = re.compile(r"[-—–]++(?:[\"”’]|\s*+\Z)")


def heeding_shapes(reading: Reading, candidates: Candidates, lexicon: Lexicon) -> tuple[Reading, Candidates]:
    """A tentative word is questioned only for a plain slip, and one that was cut off not at all."""
    reading = _without_stray_apostrophes(reading, candidates, lexicon)
    is_cut = _before_a_dash(reading)
    if not (is_cut.any() or reading.tentative.any()):
        return reading, candidates
    rows = indices_of((is_cut | reading.tentative)[candidates.owners])
    slots, words = candidates.owners[rows], candidates.words[rows]
    typed, meant = reading.spellings[slots].tolist(), lexicon.spellings(words[:, 0])
    is_near = (distances_between(typed, meant) == 1) | (candidates.ties[rows] & Tie.ATTESTED != 0)
    is_slip = (
        is_near & (words[:, 1] == 0) & (candidates.spans[rows] == 1) & (lexicon.flags[words[:, 0]] & Flag.COMMON != 0)
    )
    is_name, pairs = reading.capitalised[slots] & ~reading.unknown[slots], list(zip(typed, meant, strict=True))
    is_slip &= ~is_name | np.array([_may_mend_a_name(*pair) for pair in pairs], bool)
    goes_on = np.array([whole.startswith(start) for start, whole in pairs], bool)

    size = len(is_cut)
    is_left = is_cut & (group_sum(slots, goes_on, size) > 0)
    is_left[[slot for slot in indices_of(is_cut) if _SPEECH_ENDS.match(reading.text, reading.tokens.ends[slot])]] = True
    is_left |= reading.tentative & (group_sum(slots, is_slip, size) == 0)
    is_dropped = is_left[candidates.owners] | is_left[candidates.owners + candidates.spans - 1]
    is_dropped[rows] |= reading.tentative[slots] & ~is_slip
    return replace(reading, questionable=reading.questionable & ~is_left), candidates.take(indices_of(~is_dropped))


def _may_mend_a_name(typed: str, meant: str) -> bool:
    """A name's plural is as likely as its possessive. "Ill" is questioned only as "I'll"."""
    if typed.title() in BARE_CONTRACTIONS:
        return meant.replace("'", "") == typed
    return not meant.endswith("'s")


def _without_stray_apostrophes(reading: Reading, candidates: Candidates, lexicon: Lexicon) -> Reading:
    """An apostrophe after a word suggests a quotation or a dropped letter, unless the word lacks one: "didnt'"."""
    after = reading.tokens.after
    if not len(rows := indices_of(((after == ord("'")) | (after == ord("’")))[candidates.owners])):
        return reading
    slots, meant = candidates.owners[rows], lexicon.spellings(candidates.words[rows, 0])
    lacks_one = reading.spellings[slots] == np.array([word.replace("'", "") for word in meant], object)
    after = after.copy()
    after[slots[lacks_one]] = ord(" ")
    return replace(reading, tokens=replace(reading.tokens, after=after))


def _before_a_dash(reading: Reading) -> Bools:
    tokens = reading.tokens
    is_cut: Bools = (tokens.after == _DASHES[:, None]).any(axis=0) & reading.questionable
    for slot in indices_of(is_cut).tolist():
        is_cut[slot] = bool(_DASH.match(reading.text, tokens.ends[slot]))
    return is_cut
