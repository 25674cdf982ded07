"""Seeded train, dev and test splits."""

from collections.abc import Iterable, Iterator
from random import Random


class Splits:
    """The training text streams through `train`, which sets the rest aside as it goes."""

    def __init__(self, shares: tuple[float, ...], seed: int) -> None:
        self._shares, self._random = shares, Random(seed)
        self.dev: list[str] = []
        self.test: list[str] = []

    def train(self, paragraphs: Iterable[str]) -> Iterator[str]:
        train, dev, test = self._shares
        for paragraph in paragraphs:
            draw = self._random.random() * (train + dev + test)
            if draw < train:
                yield paragraph
            else:
                (self.dev if draw < train + dev else self.test).append(paragraph)
