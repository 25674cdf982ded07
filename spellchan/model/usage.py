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
    owners: Floats  # [tokens, 2] the log odds of an apostrophe after a plural, or else 0; what it adds as the next word
    owned: Pairs  # what the two add together

    def of_token(self, column: Floats, tokens: Ints) -> Floats:
        """An adapted model has further tokens, which count as the unknown word."""
        values: Floats = column[np.where(tokens < len(column), tokens, UNKNOWN)].astype(np.float32)
        return values

    def capital_odds(self, before: Ints, tokens: Ints, after: Ints) -> Floats:
        """[tokens, 2], as `capitals` has them."""
        context = self.neighbours.at(before, tokens)[:, 1] + self.neighbours.at(tokens, after)[:, 0]
        log_odds: Floats = self.of_token(self.capitals, tokens) + context[:, None]
        return log_odds

    def owner_odds(self, plurals: Ints, after: Ints) -> Floats:
        alone = self.of_token(self.owners[:, 0], plurals) + self.of_token(self.owners[:, 1], after)
        log_odds: Floats = alone + self.owned.at(plurals, after)
        return log_odds
