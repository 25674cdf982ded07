"""Counting n-grams, apart from any smoothing."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from spellchan.arrays import Bools, Floats, Ints
from spellchan.lm.base import BOUNDARY

_BATCH = 4_000_000


@dataclass(frozen=True)
class Counts:
    """The n-grams of one order, in the order of a trie's level."""

    parents: Ints  # index, one order down, of the n-gram without its last token
    suffixes: Ints  # the same, without its first token
    tokens: Ints
    counts: Ints
    weights: Floats  # the mean weight of the places where it was seen
    opens_sentence: Bools


@dataclass(frozen=True)
class WeightedText:
    """Tokens that start and end with BOUNDARY, in consecutive parts that each have a weight."""

    tokens: Ints
    part_ends: Ints
    part_weights: Floats

    @classmethod
    def of(cls, tokens: Ints) -> "WeightedText":
        return cls(tokens, np.array([len(tokens)]), np.ones(1))

    def weights_at(self, places: Ints) -> Floats:
        weights: Floats = self.part_weights[np.searchsorted(self.part_ends, places, side="right")]
        return weights


def count_ngrams(text: WeightedText, size: int, order: int, batch: int = _BATCH) -> list[Counts]:
    """Counts of every order up to `order`, over `size` tokens. No n-gram crosses a boundary.

    Each pass takes the n-grams that start with one range of tokens. So it sorts about `batch` places
    (or those of one very common token), and the passes' results need only be laid end to end.
    """
    found: list[list[tuple[Ints, Ints, Ints, Floats]]] = [[] for _ in range(order)]
    totals = [0] * order
    for low, high, places in _places_by_first_token(text.tokens, size, batch):
        weights = text.weights_at(places)
        nodes = text.tokens[places].astype(np.int64) - low
        keys, bases = np.arange(low, high), list(totals)
        for n in range(order):
            if n:
                goes_on = (text.tokens[places + n - 1] != BOUNDARY) | (n == 1)
                places, weights = places[goes_on], weights[goes_on]
                keys = (nodes[goes_on] + bases[n - 1]) * size + text.tokens[places + n]
                keys, nodes = np.unique(keys, return_inverse=True)
            counts = np.bincount(nodes, minlength=len(keys)).astype(np.int32)
            mean_weights = np.where(counts, np.bincount(nodes, weights, len(keys)) / np.maximum(counts, 1), 1)
            parents, tokens = (keys // size).astype(np.int32), (keys % size).astype(text.tokens.dtype)
            found[n].append((parents, tokens, counts, mean_weights.astype(np.float32)))
            totals[n] += len(keys)

    levels: list[Counts] = []
    while found:
        parents, tokens, counts, weights = map(np.concatenate, zip(*found.pop(0), strict=True))
        suffixes, opens_sentence = _link(levels, parents, tokens, size)
        levels.append(Counts(parents, suffixes, tokens, counts, weights, opens_sentence))
    return levels


def _places_by_first_token(tokens: Ints, size: int, batch: int) -> Iterator[tuple[int, int, Ints]]:
    # The last boundary starts nothing. Without it, each sentence counts one boundary.
    slices = [(start, tokens[start : min(start + batch, len(tokens) - 1)]) for start in range(0, len(tokens), batch)]
    running_total = np.cumsum(sum(np.bincount(part, minlength=size) for _, part in slices))
    cuts = np.searchsorted(running_total, np.arange(batch, running_total[-1], batch))
    limits = sorted({0, *cuts.tolist(), size})
    for low, high in pairwise(limits):
        places = [start + np.flatnonzero((part >= low) & (part <= high - 1)) for start, part in slices]
        yield low, high, np.concatenate(places)


def _link(lower: list[Counts], parents: Ints, tokens: Ints, size: int) -> tuple[Ints, Bools]:
    """Each n-gram's suffix, and whether it opens a sentence."""
    if not lower:
        return parents, np.zeros(len(tokens), bool)
    if len(lower) == 1:
        return tokens, parents == BOUNDARY
    below = lower[-1]
    keys = below.parents.astype(np.int64) * size + below.tokens
    suffixes = np.empty(len(tokens), np.int32)
    for start in range(0, len(tokens), _BATCH):
        rows = slice(start, start + _BATCH)
        suffixes[rows] = np.searchsorted(keys, below.suffixes[parents[rows]].astype(np.int64) * size + tokens[rows])
    return suffixes, below.opens_sentence[parents]
