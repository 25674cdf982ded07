"""Finding a word by its spelling. A dict would be a third of a cold start, and 25 MB."""

from collections.abc import Iterator, Mapping
from itertools import count
from math import isqrt
from typing import Any

import numpy as np

from spellchan.arrays import Ints, indices_of, run_starts
from spellchan.model.lines import Lines

_FEW, _STRAGGLERS = 150, 30  # words that are quicker one by one: in all, and in a crowded part of the table
_LONGEST = 200  # letters
_BATCH = 1 << 15  # words hashed together; a browser never gives back the memory that more would take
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
        batches = (words.starts[first : first + _BATCH + 1] for first in range(0, len(words) + 1, _BATCH))
        slots = np.concatenate([self._first_slots(self._lowered, limits) for limits in batches])
        while len(places):
            free = table.take(slots) < 0
            table[slots[free]] = places[free]
            waiting = table.take(slots) != places
            places, slots = places[waiting], slots[waiting] - 1  # a negative index goes round to the end
        self._table, self._places = table.data, table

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

    def find(self, words: list[str], default: int = 0) -> Ints:
        """As `get` for each, all in step. What the first eight letters do not soon settle is looked up alone."""
        if len(words) < _FEW or max(map(len, words)) > _LONGEST:
            return np.array([self.get(word, default) for word in words], np.intp)
        data = "\n".join([*words, ""]).encode(errors="replace")
        starts = np.append(0, indices_of(np.frombuffer(data, np.uint8) == ord("\n")) + 1)
        data, lengths = data + bytes(8), np.diff(starts) - 1
        heads, slots = _heads(data, starts[:-1], lengths), self._first_slots(data, starts)
        found, asked, unsure = np.full(len(words), default), np.arange(len(words)), np.zeros(len(words), bool)
        while len(asked) > _STRAGGLERS:
            places = self._places.take(slots)
            is_taken = places >= 0
            asked, slots, places = asked[is_taken], slots[is_taken], places[is_taken]
            begins = self._words.starts.take(places)
            is_as_long = self._words.starts.take(places + 1) - begins - 1 == lengths[asked]
            is_alike = is_as_long & (_heads(self._lowered, begins, lengths[asked]) == heads[asked])
            found[asked[is_alike]], unsure[asked[is_alike]] = places[is_alike], lengths[asked[is_alike]] > 8
            asked, slots = asked[~is_alike], slots[~is_alike] - 1
        unsure[asked] = True
        if not data.isascii():
            unsure |= ~np.fromiter(map(str.isascii, words), bool, len(words))
        found[unsure] = [self.get(words[place], default) for place in indices_of(unsure).tolist()]
        return found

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

    def _first_slots(self, data: bytes, limits: Ints) -> Ints:
        """Where `get` starts to look for each line of `data`, worked out eight bytes at a time."""
        starts, lengths, size = limits[:-1], np.diff(limits) - 1, self._size
        slots = _heads(data, starts, lengths) % size
        for done in range(8, lengths.max(initial=0), 8):
            longer = indices_of(lengths > done)
            more = _heads(data, starts[longer] + done, lengths[longer] - done)
            slots[longer] = (slots[longer] + more % size * pow(256, done, size)) % size
        signed: Ints = slots.view(np.int64).astype(np.intp, copy=False)
        return signed


def _heads(data: bytes, starts: Ints, lengths: Ints) -> Ints:
    """Up to eight bytes from each start, as a number. `data` has eight to spare at its end."""
    heads: Ints = np.ndarray(len(data) - 8, "<u8", data, strides=(1,))[starts] & _LOW_BYTES.take(lengths, mode="clip")
    return heads


def _prime_from(least: int) -> int:
    return next(n for n in count(least) if all(n % factor for factor in range(2, isqrt(n) + 1)))
