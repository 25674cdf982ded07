"""What letter edits do not say: how often words are misspelt, spaces slip, and whole words are confused."""

import math
from enum import IntFlag

# The first pass assumes these. The judge, which is fitted, corrects for where they are off.
LOG_ERROR_RATE = math.log(0.02)
LOG_SPACE_DROPPED = math.log(0.02)  # given an error
LOG_SPACE_ADDED = math.log(0.02)
LOG_ATTESTED = math.log(0.003)  # of a misspelling that a corpus has, however far its letters are


class Tie(IntFlag):
    """Why one real word might be written for another."""

    HOMOPHONE = 1
    CONFUSABLE = 2  # on a list of commonly confused words
    ATTESTED = 4  # seen in an error corpus


def confusion_probability(ties: Tie, count: float) -> float:
    """P(this other word is written | the intended word is misspelt), beyond what the letter edits give."""
    listed = 0.15 if Tie.CONFUSABLE in ties else 0.03 if Tie.HOMOPHONE in ties else 0
    return listed + 0.2 * count / (count + 25)
