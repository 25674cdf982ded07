"""How much a string looks like a word: an n-gram model over letters."""

import numpy as np

from spellchan.arrays import Floats, Ints, code_points, lengths_of, offsets_of, record
from spellchan.lm.base import windows
from spellchan.lm.ngrams import NgramModel


@record
class LetterModel:
    alphabet: str  # sorted
    ngrams: NgramModel

    def spells(self, word: str) -> bool:
        return not word.strip(self.alphabet)

    def log_probs(self, words: list[str]) -> Floats:
        """log P(spelling) for words that it `spells`."""
        if not words:
            return np.zeros(0, np.float32)
        scores = self.ngrams.score(windows(letter_tokens(words, self.alphabet), self.ngrams.order)[1:])
        return np.add.reduceat(scores, offsets_of(lengths_of(words) + 1)[:-1])


def letter_tokens(words: list[str], alphabet: str) -> Ints:
    """Each word as a sentence of letters."""
    return np.searchsorted(code_points("\0" + alphabet), code_points("\0".join(["", *words, ""])))
