"""Misspellings that error corpora attest, each with what was meant."""

from collections.abc import Iterable

import numpy as np

from spellchan.arrays import Ints, record, spread
from spellchan.model.word_sets import hash_of


@record
class Misspellings:
    """Only a hash of each is kept. A rare collision costs one needless candidate."""

    hashes: Ints  # sorted
    words: Ints

    @classmethod
    def of(cls, pairs: Iterable[tuple[str, int]]) -> "Misspellings":
        table = np.array(sorted({(hash_of(typed), word) for typed, word in pairs}), np.uint32)
        return cls(table[:, 0].copy(), table[:, 1].copy())

    def meant_by(self, typed: list[str]) -> tuple[Ints, Ints]:
        """(which typed word, word)"""
        hashes = np.array(list(map(hash_of, typed)), np.uint32)
        owners, rows = spread(np.searchsorted(self.hashes, hashes), np.searchsorted(self.hashes, hashes, side="right"))
        return owners, self.words[rows].astype(np.intp)
