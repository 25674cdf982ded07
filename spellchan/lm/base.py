"""What every language model offers."""

from typing import Protocol

import numpy as np

from spellchan.arrays import Floats, Ints

# One token serves as both sentence markers: it ends a sentence when it is predicted, and starts
# one when it is in a history. Models ignore whatever comes before it.
BOUNDARY = 0
IMPOSSIBLE = float(-99 * np.log(10))  # stands for the log of zero, as in ARPA files


class LanguageModel(Protocol):
    @property
    def order(self) -> int:
        """One more than the number of earlier tokens that matter."""

    def score(self, ngrams: Ints) -> Floats:
        """log P(last token | those before it) for each row of `ngrams`, which may have any width."""

    def distribution(self, history: Ints) -> Floats:
        """P(token | history) for every token."""


def windows(tokens: Ints, order: int) -> Ints:
    """[tokens, order]: each token, after those that come before it."""
    rows = np.full((len(tokens), order), BOUNDARY, tokens.dtype)
    for back in range(min(order, len(tokens))):
        rows[back:, -1 - back] = tokens[: len(tokens) - back]
    return rows
