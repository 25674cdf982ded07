"""Where edited text puts capitals, full stops and possessive apostrophes. The language model sees none of them."""

import numpy as np

from spellchan.arrays import Floats, Ints, record
from spellchan.model.lexicon import UNKNOWN
from spellchan.model.pairs import Pairs


@record
class Usage:
    capitals: Floats  # [tokens, 2] the log odds of a capital inside a sentence: alone, and beside another capital
    neighbours: Pairs  # what a pair of tokens adds to those: for its first, and for its second
    stops: Floats  # [tokens] the log odds that a dot after it ends a sentence
    plural_owners: Floats  # [tokens] for "student's", the share that "students'" has of the two

    def of_token(self, column: Floats, tokens: Ints) -> Floats:
        """An adapted model has further tokens, which count as the unknown word."""
        values: Floats = column.take(np.where(tokens < len(column), tokens, UNKNOWN), axis=0).astype(np.float32)
        return values

    def capital_odds(self, before: Ints, tokens: Ints, after: Ints) -> Floats:
        """[tokens, 2], as `capitals` has them."""
        context = self.neighbours.at(before, tokens)[:, 1] + self.neighbours.at(tokens, after)[:, 0]
        log_odds: Floats = self.of_token(self.capitals, tokens) + context[:, None]
        return log_odds
