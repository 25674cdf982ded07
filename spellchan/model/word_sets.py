"""A large set of spellings, in four bytes each."""

import zlib
from bisect import bisect_left
from collections.abc import Iterable

import numpy as np

from spellchan.arrays import Ints, record


@record
class WordSet:
    """Only a hash of each is kept, so once in many thousand times it claims a spelling that it lacks."""

    hashes: Ints  # sorted

    @classmethod
    def of(cls, words: Iterable[str]) -> "WordSet":
        return cls(np.array(sorted(set(map(hash_of, words))), np.uint32))

    def __contains__(self, word: str) -> bool:
        wanted = hash_of(word)
        hashes = self.hashes.data  # NumPy is slow to look for one number
        place = bisect_left(hashes, wanted)
        return place < len(hashes) and hashes[place] == wanted


def hash_of(word: str) -> int:
    """Models store it, so it must not change."""
    return zlib.crc32(word.encode(errors="replace"))
