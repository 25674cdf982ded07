"""Fitting a small network to groups of candidates whose outcome is known."""

from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from tqdm import tqdm

from spellchan.arrays import Bools, Columns, Floats, Ints, group_sum, indices_of, spread
from spellchan.correction.probabilities import against_keeping
from spellchan.model.judge import Judge
from spellchan.training.adam import Adam, gradients_of
from spellchan.workers import Mapper

_GROUPS_AT_ONCE, _ROWS_AT_ONCE, _RATE = 512, 50_000, 0.004
_MEMBERS = 4


@dataclass(frozen=True)
class Examples:
    """Candidates, in groups that each start with the typed word. If no row of a group is right, that word was."""

    features: list[str]
    values: Floats  # [rows, features]
    is_typed: Bools
    is_right: Bools
    known_odds: Floats  # log odds that the network only adds to
    unmarked: Floats  # the share of errors that nobody marked, in this row's kind of text

    @classmethod
    def of(cls, columns: Columns, is_typed: Bools, is_right: Bools, known_odds: Floats | float = 0) -> "Examples":
        values = np.ascontiguousarray(np.array(list(columns.values()), np.float32).T)
        zeros = np.zeros(len(is_typed), np.float32)
        return cls(list(columns), values, is_typed, is_right, zeros + known_odds, zeros)

    def without_groups_of(self, is_dropped: Bools) -> "Examples":
        groups = self.is_typed.cumsum() - 1
        kept = group_sum(groups, is_dropped)[groups] == 0
        return Examples(self.features, *(column[kept] for column in list(vars(self).values())[1:]))

    @classmethod
    def joined(cls, parts: "list[Examples]") -> "Examples":
        columns = ([getattr(part, name) for part in parts] for name in list(vars(parts[0]))[1:])
        return cls(parts[0].features, *map(np.concatenate, columns))


def fitted(examples: Examples, hidden: tuple[int, ...], epochs: int, decay: float = 0.06, seed: int = 0) -> Judge:
    """Minimise the cross-entropy of each group's outcome, which makes the probabilities calibrated."""
    random = np.random.default_rng(seed)
    values = examples.values
    mean, scale = _mean_and_scale(values)
    shapes = list(pairwise([len(examples.features), *hidden, 1]))
    weights = [random.normal(0, shape[0] ** -0.5, shape).astype(np.float32) for shape in shapes]
    biases = [np.zeros(shape[1], np.float32) for shape in shapes]
    optimiser = Adam([*weights, *biases])

    offsets = np.append(indices_of(examples.is_typed), len(values))
    order = np.concatenate([random.permutation(len(offsets) - 1) for _ in range(epochs)])
    for start in tqdm(range(0, len(order), _GROUPS_AT_ONCE), "Fitting", disable=None):
        chosen = order[start : start + _GROUPS_AT_ONCE]
        groups, rows = spread(offsets[chosen], offsets[chosen + 1])
        layers: list[Floats] = [(values[rows] - mean) / scale]
        for matrix, bias in zip(weights[:-1], biases, strict=False):
            layers.append(np.maximum(layers[-1] @ matrix + bias, 0))
        log_odds = (layers[-1] @ weights[-1] + biases[-1])[:, 0] + examples.known_odds[rows]
        probabilities = against_keeping(groups, log_odds)
        targets = _targets(groups, probabilities, examples.is_right[rows], examples.unmarked[rows])
        error = ((probabilities - targets) / len(chosen)).astype(np.float32)[:, None]
        rate = _RATE * (1 - start / len(order))
        optimiser.step(gradients_of(weights, layers, error), rate)
        for matrix in weights:
            matrix *= 1 - rate * decay

    # Fold the standardisation into the first layer.
    biases[0] = (biases[0] - (mean / scale) @ weights[0]).astype(np.float32)
    weights[0] = (weights[0] / scale[:, None]).astype(np.float32)
    return Judge(examples.features, weights, biases)


def fitted_together(examples: Examples, hidden: tuple[int, ...], epochs: int, decay: float, mapper: Mapper) -> Judge:
    """The mean of several networks, as one wide one. Each alone has quirks of its seed where examples are few."""
    with TemporaryDirectory() as folder:  # the workers map the values, since a copy for each would fill the memory
        np.save(path := Path(folder, "values.npy"), examples.values)
        member = partial(_member, replace(examples, values=examples.values[:0]), path, hidden, epochs, decay)
        members = list(mapper(member, range(_MEMBERS)))
    first, *middle, last = zip(*(member.weights for member in members), strict=True)
    *inner_biases, last_biases = zip(*(member.biases for member in members), strict=True)
    weights = [np.hstack(first), *map(_side_by_side, middle), np.vstack(last) / np.float32(_MEMBERS)]
    return Judge(examples.features, weights, [*map(np.concatenate, inner_biases), np.mean(last_biases, axis=0)])


def _member(examples: Examples, values: Path, hidden: tuple[int, ...], epochs: int, decay: float, seed: int) -> Judge:
    return fitted(replace(examples, values=np.asarray(np.load(values, mmap_mode="r"))), hidden, epochs, decay, seed)


def _mean_and_scale(values: Floats) -> tuple[Floats, Floats]:
    """A stretch at a time, since NumPy would copy them all."""
    mean = values.mean(axis=0, dtype=np.float64)
    starts = range(0, len(values), _ROWS_AT_ONCE)
    squares = sum(np.square(values[start : start + _ROWS_AT_ONCE] - mean).sum(axis=0) for start in starts)
    return mean.astype(np.float32), (np.sqrt(squares / len(values)) + 0.1).astype(np.float32)


def _side_by_side(matrices: tuple[Floats, ...]) -> Floats:
    """Block-diagonal."""
    return np.block(
        [[matrix * (row == column) for column in range(len(matrices))] for row, matrix in enumerate(matrices)]
    )


def _targets(groups: Ints, probabilities: Floats, is_right: Bools, unmarked: Floats) -> Floats:
    """A word without a mark was right, or else its error was overlooked: each gets its share, by Bayes's rule."""
    overlooked = probabilities * unmarked
    no_mark = np.maximum(1 - group_sum(groups, probabilities - overlooked), 1e-9)
    return np.where(group_sum(groups, is_right)[groups] > 0, is_right, overlooked / no_mark[groups])
