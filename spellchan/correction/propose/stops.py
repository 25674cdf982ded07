"""Candidates with a space after a stop or a comma: "delay.Please". Such a run may as well be a name in code."""

import re

import numpy as np

from spellchan.arrays import Ints
from spellchan.channel.priors import LOG_SPACE_AFTER_A_STOP
from spellchan.correction.propose.reading import Reading
from spellchan.correction.rewrites import Rewrites
from spellchan.lm.base import BOUNDARY
from spellchan.model.lexicon import NAME, PAUSE, Flag
from spellchan.model.model import Model
from spellchan.results import Reason
from spellchan.text.casing import fold

# The mark comes first, which is far quicker to look for.
_MARK = re.compile(r"(?:[.!?](?=[A-Z])|,(?=[A-Za-z]))(?<=[a-z]{2}.)([A-Za-z][a-z]*+(?:['’][a-z]++)?)(?=,? )")
_BEFORE = re.compile(r"(?<=[A-Za-z,] )[A-Za-z][a-z]{1,25}(?:['’][a-z]+)?\Z")
_FLATTER, _USUAL = 0.3, -8.5  # how much of its lead over that log frequency a word keeps in code
_LOG_DOTTED = -4.5  # of the things that are no word, those that are two with a mark between them
_LOG_IF_IN_ODD_CASE, _LOG_AGAINST_A_LIST = -5.0, -2.0  # a list of values has no spaces either
_LONGEST = 30  # characters


def stops_in(reading: Reading, path: Ints, model: Model) -> Rewrites:
    """The language model weighs two words with a stop between them against one thing that is no word."""
    text, lexicon, tokens, rows = reading.text, model.lexicon, reading.tokens, []
    for mark in _MARK.finditer(text) if model.usage else ():
        if not (first := _BEFORE.search(text, max(mark.start() - _LONGEST, 0), mark.start())):
            continue
        words = lexicon.ids.find([fold(first[0]), fold(mark[1])])
        slot, following = tokens.starts.searchsorted([first.start(), mark.end()]).tolist()
        if (
            not (lexicon.flags[words] & Flag.COMMON.value).all()
            or reading.is_foreign[slot]
            or reading.has_stray_key[slot]
        ):
            continue
        if mark[0][0] == "," and following - slot < 3:  # it was read as one word, with a slipped apostrophe
            continue
        one, two = lexicon.tokens[words].tolist()
        before, after, stop = path[slot - 1], path[following], PAUSE if mark[0][0] == "," else BOUNDARY
        pairs = [(before, one), (one, stop), (stop, two), (two, after), (before, NAME), (NAME, after)]
        scores = model.language.score(np.array(pairs, np.intp))
        # Code has more of the rare words than prose has, and fewer of the commonest.
        as_code = scores[4:].sum() + (_FLATTER * (lexicon.log_frequencies[words] - _USUAL) + _USUAL).sum() + _LOG_DOTTED
        log_odds = scores[:4].sum() + LOG_SPACE_AFTER_A_STOP - as_code
        is_in_odd_case = before != BOUNDARY and first[0].islower() != lexicon.words[words[0]].islower()  # "os.Exit"
        log_odds += _LOG_IF_IN_ODD_CASE * is_in_odd_case + _LOG_AGAINST_A_LIST * (stop == PAUSE)
        rows.append((first.start(), mark.end(), f"{first[0]}{mark[0][0]} {mark[1]}", log_odds))
    if not rows:
        return Rewrites.none()
    starts, ends, texts, odds = zip(*rows, strict=True)
    return Rewrites.of(np.array(starts), np.array(ends), list(texts), Reason.SPACE, np.array(odds))
