"""Finding a word by its spelling. A dict would be a third of a cold start, and 15 MB."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np


class WordIds(Mapping[str, int]):
    """From each word, in lower case, to its place in `words`: a hash table with linear probing, filled all at once."""

    def __init__(self, words: list[str]) -> None:
        self._words, self._mask = words, (2 << len(words).bit_length()) - 1
        table, places = np.full(self._mask + 1, -1, np.int32), np.arange(len(words), dtype=np.int32)
        slots = np.fromiter(map(hash, map(str.lower, words)), np.int64, len(words)) & self._mask
        while len(places):
            free = table.take(slots) < 0
            table[slots[free]] = places[free]
            waiting = table.take(slots) != places
            places, slots = places[waiting], (slots[waiting] + 1) & self._mask
        self._table = table.data

    def get(self, word: str, default: Any = None) -> Any:
        slot = hash(word) & self._mask
        while (place := self._table[slot]) >= 0:
            if self._words[place].lower() == word:
                return place
            slot = (slot + 1) & self._mask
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
