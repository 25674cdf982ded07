"""Fitting the judge to text whose errors are known."""

from dataclasses import dataclass
from functools import partial
from itertools import pairwise
from pathlib import Path

import numpy as np
from tqdm import tqdm

from spellchan.arrays import Bools, Floats, spread
from spellchan.correction.decode.shortlist import Shortlist
from spellchan.correction.judge.evidence import gather_evidence
from spellchan.correction.pipeline import noisy_channel
from spellchan.correction.probabilities import against_keeping
from spellchan.files.checker import model_at
from spellchan.files.workers import Mapper
from spellchan.model.judge import Judge
from spellchan.text.casing import fold
from spellchan.text.marked import MarkedText
from spellchan.training.adam import Adam

_TEXTS_AT_ONCE = 600
_HIDDEN = (96, 48)
_EPOCHS, _GROUPS_AT_ONCE, _RATE, _DECAY = 8, 512, 0.004, 0.06


@dataclass(frozen=True)
class Examples:
    """Shortlist, in groups that each start with the typed word. If no row of a group is right, that word was."""

    features: list[str]
    values: Floats  # [rows, features]
    is_typed: Bools
    is_right: Bools

    @classmethod
    def joined(cls, parts: "list[Examples]") -> "Examples":
        columns = ([getattr(part, name) for part in parts] for name in ("values", "is_typed", "is_right"))
        return cls(parts[0].features, *map(np.concatenate, columns))


def examples_from(texts: list[MarkedText], folder: Path | None, mapper: Mapper = map) -> Examples:
    """For the model in `folder`, whatever judge it has now."""
    batches = [texts[start : start + _TEXTS_AT_ONCE] for start in range(0, len(texts), _TEXTS_AT_ONCE)]
    parts = tqdm(mapper(partial(_examples_in, folder), batches), "Gathering evidence", len(batches), disable=None)
    return Examples.joined([part for part in parts if part])


def _examples_in(folder: Path | None, texts: list[MarkedText]) -> Examples | None:
    model, edits, offset = model_at(folder), [], 0
    for text in texts:
        edits += [(offset + start, offset + end, fold(intended)) for start, end, intended in text.edits]
        offset += len(text.noisy) + 2
    rows = noisy_channel("\n\n".join(text.noisy for text in texts), model)
    if not rows.texts:
        return None
    evidence = gather_evidence(rows, model)
    values = np.array(list(evidence.values()), np.float32).T
    return Examples(list(evidence), values, rows.is_typed, _right_rows(rows, edits))


def fit_judge(examples: Examples, seed: int = 0) -> Judge:
    """Minimise the cross-entropy of each group's outcome, which makes the probabilities calibrated."""
    random = np.random.default_rng(seed)
    mean, scale = examples.values.mean(axis=0, dtype=np.float64), examples.values.std(axis=0, dtype=np.float64) + 0.1
    values = (examples.values - mean.astype(np.float32)) / scale.astype(np.float32)
    shapes = list(pairwise([len(examples.features), *_HIDDEN, 1]))
    weights = [random.normal(0, shape[0] ** -0.5, shape).astype(np.float32) for shape in shapes]
    biases = [np.zeros(shape[1], np.float32) for shape in shapes]
    optimiser = Adam([*weights, *biases])

    offsets = np.append(np.flatnonzero(examples.is_typed), len(values))
    order = np.concatenate([random.permutation(len(offsets) - 1) for _ in range(_EPOCHS)])
    for start in tqdm(range(0, len(order), _GROUPS_AT_ONCE), "Fitting the judge", disable=None):
        chosen = order[start : start + _GROUPS_AT_ONCE]
        groups, rows = spread(offsets[chosen], offsets[chosen + 1])
        layers = [values[rows]]
        for matrix, bias in zip(weights[:-1], biases, strict=False):
            layers.append(np.maximum(layers[-1] @ matrix + bias, 0))
        probabilities = against_keeping(groups, (layers[-1] @ weights[-1] + biases[-1])[:, 0])
        error = ((probabilities - examples.is_right[rows]) / len(chosen)).astype(np.float32)[:, None]
        by_weight: list[Floats] = []
        by_bias: list[Floats] = []
        for matrix, layer in zip(weights[::-1], layers[::-1], strict=True):
            by_weight.insert(0, layer.T @ error)
            by_bias.insert(0, error.sum(axis=0))
            error = (error @ matrix.T) * (layer > 0)
        rate = _RATE * (1 - start / len(order))
        optimiser.step([*by_weight, *by_bias], rate)
        for matrix in weights:
            matrix *= 1 - rate * _DECAY

    # Fold the standardisation into the first layer.
    biases[0] = (biases[0] - (mean / scale) @ weights[0]).astype(np.float32)
    weights[0] = (weights[0] / scale[:, None]).astype(np.float32)
    return Judge(examples.features, weights, biases)


def _right_rows(rows: Shortlist, edits: list[tuple[int, int, str]]) -> Bools:
    tokens = rows.reading.tokens
    slots, groups = rows.candidates.owners, rows.groups
    starts, ends = tokens.starts[slots], tokens.ends[slots + rows.candidates.spans - 1]
    wanted = set(edits)
    right = np.array([row in wanted for row in zip(starts.tolist(), ends.tolist(), rows.texts, strict=True)])
    wrong_letters = np.zeros(len(rows.reading.text), bool)
    for start, end, _ in edits:
        wrong_letters[start:end] = True
    is_right: Bools = right | (rows.is_typed & wrong_letters[starts] & (np.bincount(groups, right) == 0)[groups])
    return is_right
