"""How the network that sees both sides of a word is shown a sentence."""

import numpy as np

from spellchan.arrays import Ints
from spellchan.lm.base import BOUNDARY
from spellchan.model.lexicon import NAME, UNKNOWN, Lexicon

REACH = 4  # tokens on each side


def narrowed_to(size: int, tokens: Ints, lexicon: Lexicon) -> Ints:
    """The network knows only the first `size` of the language model's tokens."""
    return np.where(tokens < size, tokens, np.where(lexicon.capital_rates[tokens] > 0.5, NAME, UNKNOWN))


def framed(before: Ints, after: Ints, seen: Ints, size: int) -> Ints:
    """[rows, 2 REACH]: the context, cut off at the sentence's ends.

    Only the first `seen` tokens of `after` are written yet. The rest become the extra token `size`.
    """
    outside_before = np.logical_or.accumulate(before[:, ::-1] == BOUNDARY, axis=1)[:, ::-1]
    written = np.arange(REACH) < seen[:, None]
    outside_after = np.logical_or.accumulate((after == BOUNDARY) & written, axis=1)
    after = np.where(outside_after, BOUNDARY, np.where(written, after, size))
    return np.concatenate([np.where(outside_before, BOUNDARY, before), after], axis=1)
