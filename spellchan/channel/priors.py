"""What letter edits do not say: how often words are misspelt, spaces slip, and whole words are confused."""

import math
from enum import IntFlag

import numpy as np

from spellchan.arrays import Floats

# The first pass assumes these. The judge, which is fitted, corrects for where they are off.
LOG_ERROR_RATE = math.log(0.02)
LOG_SPACE_DROPPED = math.log(0.02)  # given an error
LOG_SPACE_ADDED = math.log(0.02)
LOG_SPACE_MOVED = math.log(0.005)
LOG_KEY_FOR_SPACE = math.log(0.002)
LOG_HYPHEN_DROPPED = math.log(0.5)
LOG_MADE_REGULAR = math.log(0.15)  # as "childs" is
LOG_CAPITAL_DROPPED = math.log(0.06)  # of the capitals that an ordinary writer needs
LOG_APOSTROPHE_DROPPED = math.log(0.3)  # of those after a plural
LOG_SPACE_AFTER_A_STOP = math.log(0.005)  # of its stops
LOG_STRAY_KEY = math.log(0.005)
LOG_ATTESTED = math.log(0.003)  # of a misspelling that a corpus has, however far its letters are
# Fitted on the lists of misspellings: the weights of letters and of sounds in a spelling by ear, and its log odds.
_LETTER_WEIGHT, _SOUND_WEIGHT, _LOG_BY_EAR = 0.36, 0.58, -1.8


class Tie(IntFlag):
    """Why one real word might be written for another."""

    HOMOPHONE = 1
    CONFUSABLE = 2  # on a list of commonly confused words
    ATTESTED = 4  # seen in an error corpus
    EVIDENT = 8  # any reader sees that it was; no table has this one
    HYPHENATED = 16  # nor this: they are the same two words, with a hyphen between them
    CLOSED = 32  # nor this: the words are the parts of one compound, which the lexicon lacks


def confusion_probability(ties: Tie, count: float) -> float:
    """P(this other word is written | the intended word is misspelt), beyond what the letter edits give."""
    listed = 0.15 if Tie.CONFUSABLE in ties else 0.03 if Tie.HOMOPHONE in ties else 0
    return listed + 0.2 * count / (count + 25)


def by_both_channels(by_letters: Floats, by_sound: Floats) -> Floats:
    """log P(typed | meant): it is a slip, or else spelt by ear, by someone who half remembers the letters too."""
    log_probs: Floats = np.logaddexp(by_letters, _LETTER_WEIGHT * by_letters + _SOUND_WEIGHT * by_sound + _LOG_BY_EAR)
    return log_probs
