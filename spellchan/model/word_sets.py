"""A large set of spellings, in four bytes each."""

import zlib
from collections.abc import Iterable

import numpy as np

from spellchan.arrays import Ints, record


@record
class WordSet:
    """Only a hash of each is kept, so once in many thousand times it claims a spelling that it lacks."""

    hashes: Ints  # sorted

    @classmethod
    def of(cls, words: Iterable[str]) -> "WordSet":
        return cls(np.array(sorted(set(map(_hash, words))), np.uint32))

    def __contains__(self, word: str) -> bool:
        wanted = np.uint32(_hash(word))
        return bool(wanted in self.hashes[(place := self.hashes.searchsorted(wanted)) : place + 1])


def _hash(word: str) -> int:
    return zlib.crc32(word.encode(errors="replace"))
