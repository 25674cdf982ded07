"""A long list of strings, left as the bytes of its file. Making an object of each would slow the start."""

from collections.abc import Iterator, Sequence
from typing import overload

import numpy as np

from spellchan.arrays import Ints, indices_of, spread

_FEW = 30  # lines that are quicker to take one by one


class Lines(Sequence[str]):
    def __init__(self, data: bytes) -> None:
        """`data` is UTF-8, with a newline after each line."""
        data.decode()  # so that damage shows now
        self.data, self.codes = data, np.frombuffer(data, np.uint8)
        self.starts = np.concatenate([[0], indices_of(self.codes == ord("\n")) + 1])  # [lines + 1]
        self._starts, self._ends = self.starts[:-1].data, self.starts[1:].data

    @classmethod
    def of(cls, lines: Sequence[str]) -> "Lines":
        return lines if isinstance(lines, Lines) else cls("".join(f"{line}\n" for line in lines).encode())

    def lowered(self, places: Ints) -> list[str]:
        if len(places) <= _FEW:
            return [self[place].lower() for place in places.tolist()]
        starts, ends = self.starts[:-1].take(places), self.starts[1:].take(places)
        return self.codes.take(spread(starts, ends)[1]).tobytes().decode().lower().split("\n")[:-1]

    @overload
    def __getitem__(self, place: int) -> str: ...
    @overload
    def __getitem__(self, place: slice) -> list[str]: ...
    def __getitem__(self, place: int | slice) -> str | list[str]:
        if isinstance(place, slice):
            return [self[each] for each in range(len(self))[place]]
        return self.data[self._starts[place] : self._ends[place] - 1].decode()

    def __iter__(self) -> Iterator[str]:
        return iter(self.data.decode().split("\n")[:-1])

    def __len__(self) -> int:
        return len(self._starts)
