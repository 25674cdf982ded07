"""What each word tends to be about: a vector that is near those of the words found around it."""

import numpy as np

from spellchan.arrays import Floats, Ints, record

SCALE = 250  # of a unit vector's numbers, to store each in a byte


@record
class Topics:
    rows: Ints  # [words] 0 for a word that is too common or too rare to have one
    codes: Ints  # [rows, width]; row 0 is zeros

    def vectors_of(self, words: Ints) -> Floats:
        return self.codes.take(self.rows.take(words), axis=0) * np.float32(1 / SCALE)
