"""Array types, and helpers for ragged data: one flat array whose rows are grouped in order."""

import sys
from collections.abc import Mapping, Sequence, Sized
from dataclasses import dataclass
from typing import Any, TypeVar, dataclass_transform

import numpy as np

# Widths vary with what is stored, so the aliases only say what kind of thing an array holds.
Ints = np.ndarray[Any, np.dtype[np.integer[Any]]]
Floats = np.ndarray[Any, np.dtype[np.floating[Any]]]
Bools = np.ndarray[Any, np.dtype[np.bool_]]
Strings = np.ndarray[Any, np.dtype[np.object_]]
Numbers = Floats | Ints | Bools
Columns = Mapping[str, Numbers]  # named evidence, a number for each row
_Class = TypeVar("_Class")

IN_A_BROWSER = sys.platform == "emscripten"
_FEW_ROWS = 4


@dataclass_transform(eq_default=False, frozen_default=True)
def record(kind: type[_Class]) -> type[_Class]:
    """A dataclass of arrays, which do not compare or print well. Only mypy holds it frozen, for a faster import."""
    kind.__doc__ = kind.__doc__ or kind.__name__  # or it is slow to make one up
    return dataclass(eq=False, repr=False)(kind)


def offsets_of(sizes: Ints) -> Ints:
    """Where each group starts, and then where the last one ends."""
    offsets = np.zeros(len(sizes) + 1, np.intp)
    sizes.cumsum(out=offsets[1:])
    return offsets


def spread(starts: Ints, ends: Ints) -> tuple[Ints, Ints]:
    """Every index of every range `start:end`, as (which range, index)."""
    sizes = ends.astype(np.intp) - starts
    owners = np.arange(len(sizes)).repeat(sizes)
    return owners, np.arange(len(owners)) + (ends - sizes.cumsum())[owners]


def indices_of(holds: Bools | Ints) -> Ints:
    """As `np.flatnonzero` for a flat array, without its wrappers, which a single sentence feels."""
    return holds.nonzero()[0]


def clipped(values: Floats, least: float, most: float) -> Floats:
    """As `np.clip`, likewise."""
    within: Floats = np.minimum(np.maximum(values, least), most)
    return within


def product(rows: Floats, weights: Floats) -> Floats:
    """As `@` for two matrices. A browser's NumPy has no BLAS, and does it three times as fast this way."""
    if not IN_A_BROWSER or len(rows) <= _FEW_ROWS:
        return rows @ weights
    result: Floats = np.einsum("ij,kj->ik", np.ascontiguousarray(rows), np.ascontiguousarray(weights.T))
    return result


def run_starts(values: Ints) -> Bools:
    """True where a value differs from the one before it."""
    starts = np.ones(len(values), bool)
    np.not_equal(values[1:], values[:-1], out=starts[1:])
    return starts


def distinct(values: Ints) -> Ints:
    """As `np.unique`, which is slow on a few, and imports much."""
    ordered = np.sort(values)
    return ordered[run_starts(ordered)]


def are_among(values: Ints, others: Ints) -> Bools:
    """As `np.isin`, likewise."""
    if not len(others):
        return np.zeros(len(values), bool)
    ordered = np.sort(others)
    found: Bools = ordered.take(ordered.searchsorted(values), mode="clip") == values
    return found


def unpaired(keys: Ints, size: np.int64) -> tuple[Ints, Ints]:
    """The indices in each `first * size + second`. Keys need 64 bits, and in a browser an index has 32."""
    firsts, seconds = np.divmod(keys, size)
    return firsts.astype(np.intp, copy=False), seconds.astype(np.intp, copy=False)


def best_of_groups(groups: Ints, scores: Floats, k: int | Ints) -> Ints:
    """Indices of each group's `k` highest scores: by group, then best first. Ties keep their order.

    `k` may be given for each row.
    """
    keys = np.empty(len(groups), complex)  # these sort by both their parts, and several times faster than `lexsort`
    keys.real, keys.imag = groups, -scores
    order = keys.argsort(kind="stable")
    places = np.arange(len(order))
    ranks = places - np.maximum.accumulate(places * run_starts(groups[order]))
    best: Ints = order[ranks < (k if isinstance(k, int) else k[order])]
    return best


def group_max(groups: Ints, scores: Floats, size: int) -> Floats:
    """The highest score in each of `size` groups; minus infinity for an empty one."""
    highest = np.full(size, -np.inf, scores.dtype)
    np.maximum.at(highest, groups, scores)
    return highest


def group_sum(groups: Ints, values: Numbers, size: int = 0) -> Floats:
    return np.bincount(groups, values, size).astype(np.float64, copy=False)


def group_softmax(groups: Ints, scores: Floats, size: int) -> Floats:
    """Log scores turned into probabilities that sum to one within each group."""
    weights = np.exp(scores - group_max(groups, scores, size)[groups])
    probabilities: Floats = weights / np.bincount(groups, weights, size)[groups]
    return probabilities


def code_points(text: str) -> Ints:
    return np.frombuffer(text.encode("utf-32-le", "surrogatepass"), np.uint32)


def lengths_of(texts: Sequence[Sized]) -> Ints:
    return np.fromiter(map(len, texts), np.intp, len(texts))


def narrowed(values: Ints) -> Ints:
    """The same non-negative integers in the smallest type that holds them."""
    return values.astype(np.min_scalar_type(int(values.max(initial=0))))
