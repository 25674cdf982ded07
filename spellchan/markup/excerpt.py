"""A document inside a document, such as the Markdown of a notebook's cell."""

import numpy as np

from spellchan.arrays import Ints, spread


class Excerpt:
    """A text put together from spans of a document, in order. Each of its characters knows its place there."""

    def __init__(self, document: str) -> None:
        self._document = document
        self._pieces: list[str] = []
        self._starts: list[int] = []

    def add(self, start: int, end: int) -> None:
        self.add_as(start, self._document[start:end])

    def add_as(self, start: int, text: str) -> None:
        """`text` stands for at least as many characters of the document."""
        self._pieces.append(text)
        self._starts.append(start)

    @property
    def text(self) -> str:
        return "".join(self._pieces)

    @property
    def places(self) -> Ints:
        starts = np.array(self._starts, np.int64)
        return spread(starts, starts + np.fromiter(map(len, self._pieces), np.int64))[1]
