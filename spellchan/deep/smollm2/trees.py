"""Token sequences that start alike, as a tree, so that what they share is computed once."""

from collections.abc import Sequence

import numpy as np

from spellchan.arrays import Bools

_ROOT = -1


class Tree:
    """A node for each distinct prefix, after its parent."""

    def __init__(self) -> None:
        self.tokens: list[int] = []
        self.depths: list[int] = []
        self._parents: list[int] = []
        self._children: dict[tuple[int, int], int] = {}

    def __len__(self) -> int:
        return len(self.tokens)

    def add(self, tokens: Sequence[int]) -> list[int]:
        """The node of each token."""
        path, node = [], _ROOT
        for depth, token in enumerate(tokens):
            parent, node = node, self._children.setdefault((node, token), len(self))
            if node == len(self):
                self.tokens.append(token)
                self.depths.append(depth)
                self._parents.append(parent)
            path.append(node)
        return path

    def sight(self) -> Bools:
        """[nodes, nodes]: each sees itself and its ancestors."""
        sees = np.eye(len(self), dtype=bool)
        for node, parent in enumerate(self._parents):
            if parent != _ROOT:
                sees[node] |= sees[parent]
        return sees
