"""Misspellings that error corpora attest, each with what was meant."""

import zlib
from collections.abc import Iterable

import numpy as np

from spellchan.arrays import Ints, record, spread


@record
class Misspellings:
    """Only a hash of each is kept. A rare collision costs one needless candidate."""

    hashes: Ints  # sorted
    words: Ints

    @classmethod
    def of(cls, pairs: Iterable[tuple[str, int]]) -> "Misspellings":
        table = np.array(sorted({(_hash(typed), word) for typed, word in pairs}), np.uint32)
        return cls(table[:, 0].copy(), table[:, 1].copy())

    def meant_by(self, typed: list[str]) -> tuple[Ints, Ints]:
        """(which typed word, word)"""
        hashes = np.array(list(map(_hash, typed)), np.uint32)
        owners, rows = spread(np.searchsorted(self.hashes, hashes), np.searchsorted(self.hashes, hashes, side="right"))
        return owners, self.words[rows].astype(np.intp)


def _hash(typed: str) -> int:
    return zlib.crc32(typed.encode())
