"""Finding a word by its spelling. A dict would be a third of a cold start, and 25 MB."""

from collections.abc import Iterator, Mapping
from itertools import count
from math import isqrt
from typing import Any

import numpy as np

from spellchan.arrays import Ints, indices_of, run_starts
from spellchan.model.lines import Lines

_LOW_BYTES = np.array([(1 << 8 * size) - 1 for size in range(9)], np.uint64)


class WordIds(Mapping[str, int]):
    """From each word, in lower case, to its place in `words`.

    It is a hash table with linear probing, which NumPy fills all at once. A word's hash is its bytes read as a number.
    """

    def __init__(self, words: Lines) -> None:
        self._words, self._size = words, _prime_from(3 * len(words) + 2)
        self._lowered, self._starts = words.data.lower() + bytes(8), words.starts.data
        # `bytes.lower` knows only ASCII, so other words do get a dict.
        others = words.starts.searchsorted(indices_of(words.codes > 127), side="right") - 1
        others = others[run_starts(others)]
        self._not_ascii = dict(zip(words.lowered(others), others.tolist(), strict=True))

        table, places = np.full(self._size, -1, np.int32), np.arange(len(words), dtype=np.int32)
        slots = self._first_slots()
        while len(places):
            free = table.take(slots) < 0
            table[slots[free]] = places[free]
            waiting = table.take(slots) != places
            places, slots = places[waiting], slots[waiting] - 1  # a negative index goes round to the end
        self._table = table.data

    def get(self, word: str, default: Any = None) -> Any:
        if not word.isascii():
            return self._not_ascii.get(word, default)
        data, table, starts = word.encode(), self._table, self._starts
        slot = int.from_bytes(data, "little") % self._size
        while (place := table[slot]) >= 0:
            if self._lowered[starts[place] : starts[place + 1] - 1] == data:
                return place
            slot -= 1
        return default

    def __getitem__(self, word: str) -> int:
        place: int | None = self.get(word)
        if place is None:
            raise KeyError(word)
        return place

    def __contains__(self, word: object) -> bool:
        return isinstance(word, str) and self.get(word) is not None

    def __iter__(self) -> Iterator[str]:
        return map(str.lower, self._words)

    def __len__(self) -> int:
        return len(self._words)

    def _first_slots(self) -> Ints:
        """Where `get` starts to look for each word, worked out eight bytes at a time."""
        words, size = self._words, self._size
        eights = np.ndarray(len(words.data), "<u8", self._lowered, strides=(1,))
        starts, lengths = words.starts[:-1], np.diff(words.starts) - 1
        slots = (eights[starts] & _LOW_BYTES.take(lengths, mode="clip")) % size
        for done in range(8, lengths.max(initial=0), 8):
            longer = indices_of(lengths > done)
            more = eights[starts[longer] + done] & _LOW_BYTES.take(lengths[longer] - done, mode="clip")
            slots[longer] = (slots[longer] + more % size * pow(256, done, size)) % size
        signed: Ints = slots.view(np.int64)
        return signed


def _prime_from(least: int) -> int:
    return next(n for n in count(least) if all(n % factor for factor in range(2, isqrt(n) + 1)))
