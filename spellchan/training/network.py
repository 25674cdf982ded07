"""Training a feed-forward network, with NumPy alone."""

from dataclasses import dataclass

import numpy as np

from spellchan.arrays import Floats, Ints, run_starts
from spellchan.lm.network import Embeddings, Network
from spellchan.training.adam import Adam

_DENSE_RATE, _ROW_RATE = 0.002, 0.015
_WARM_UP = 0.005
_SAMPLED = 256


@dataclass(frozen=True)
class Shape:
    inputs: int  # how many tokens it can read
    places: int
    embedding: int
    hidden: int
    output: int


@dataclass(frozen=True)
class Rivals:
    """Tokens that each target must be told from, over and above the whole vocabulary."""

    tokens: Ints  # [examples, rivals]
    weights: Floats  # [examples]


class Trainer:
    """Minimises cross-entropy, with the softmax's sum estimated from a sample of the tokens."""

    def __init__(self, shape: Shape, frequencies: Floats, random: np.random.Generator) -> None:
        def normal(deviation: float, *size: int) -> Floats:
            return random.normal(0, deviation, size).astype(np.float32)

        width = shape.places * shape.embedding
        self.random = random
        self._inputs = _Rows(normal(0.15, shape.inputs, shape.embedding))
        # The last column is each token's bias.
        self._outputs = _Rows(normal(0.02, len(frequencies), shape.output + 1))
        self._outputs.values[:, -1] = np.log(frequencies / frequencies.sum())
        self._dense = [
            normal(1.4 * width**-0.5, width, shape.hidden),
            np.zeros(shape.hidden, np.float32),
            normal(shape.hidden**-0.5, shape.hidden, shape.output),
        ]
        self._optimiser = Adam(self._dense)
        flattened = frequencies**0.75
        self._chances = np.minimum(_SAMPLED * flattened / flattened.sum(), 1).astype(np.float32)

    @property
    def state(self) -> list[Floats]:
        """Every array that training changes in place."""
        return [*self._inputs.state, *self._outputs.state, *self._dense, *self._optimiser.state]

    def step(self, contexts: Ints, targets: Ints, progress: float, rivals: Rivals | None = None) -> float:
        """Learn from one batch, and return its loss. `progress` runs from 0 to 1 over the training."""
        hidden_weights, hidden_biases, projection = self._dense
        joined = self._inputs.values.take(contexts, axis=0).reshape(len(contexts), -1)
        hidden = joined @ hidden_weights
        hidden += hidden_biases
        np.maximum(hidden, 0, out=hidden)
        expected = np.column_stack([hidden @ projection, np.ones(len(hidden), np.float32)])

        own = targets[:, None] if rivals is None else np.column_stack([targets, rivals.tokens])
        sampled = np.flatnonzero(self.random.random(len(self._chances), np.float32) < self._chances)
        own_vectors, sampled_vectors = self._outputs.values.take(own, axis=0), self._outputs.values[sampled]
        own_logits = np.einsum("ij,ikj->ik", expected, own_vectors)
        odds = expected @ sampled_vectors.T - np.log(self._chances[sampled]) - own_logits[:, :1]
        odds = np.exp(np.clip(odds, -30, 30, out=odds), out=odds) * (sampled != targets[:, None])
        totals = 1 + odds.sum(axis=1, keepdims=True)

        # From here on, `by_x` is the loss's gradient with respect to x.
        by_sampled, by_own = odds / totals, np.zeros_like(own_logits)
        if rivals is not None:
            by_own[:, 1:] = rivals.weights[:, None] / (
                1 + np.exp(np.clip(own_logits[:, :1] - own_logits[:, 1:], -30, 30))
            )
        by_own[:, :1] = 1 / totals - 1 - by_own.sum(axis=1, keepdims=True)
        by_expected = (by_sampled @ sampled_vectors + np.einsum("ik,ikj->ij", by_own, own_vectors))[:, :-1]
        by_hidden = by_expected @ projection.T
        by_hidden *= hidden > 0
        by_joined = by_hidden @ hidden_weights.T
        by_vectors = [(by_own[:, :, None] * expected[:, None]).reshape(own.size, -1), by_sampled.T @ expected]

        pace = min(progress / _WARM_UP + 0.01, 1 - progress)
        self._outputs.step(np.append(own, sampled), np.concatenate(by_vectors), pace * _ROW_RATE)
        self._inputs.step(contexts.ravel(), by_joined.reshape(contexts.size, -1), pace * _ROW_RATE)
        self._optimiser.step([joined.T @ by_hidden, by_hidden.sum(axis=0), hidden.T @ by_expected], pace * _DENSE_RATE)
        return float(np.log(totals).mean())

    def network(self) -> Network:
        hidden_weights, hidden_biases, projection = (values.copy() for values in self._dense)
        inputs, outputs = Embeddings.of(self._inputs.values), Embeddings.of(self._outputs.values[:, :-1])
        return Network(inputs, hidden_weights, hidden_biases, projection, outputs, self._outputs.values[:, -1].copy())


class _Rows:
    """A table of which each batch touches few rows. Each row has its own RMSProp step size."""

    _MEMORY = 0.99

    def __init__(self, values: Floats) -> None:
        self.values = values
        self._squares = np.zeros(len(values), np.float32)
        self._weights = np.zeros(len(values), np.float32)
        self.state = [self.values, self._squares, self._weights]

    def step(self, rows: Ints, gradients: Floats, rate: float) -> None:
        order = np.argsort(rows, kind="stable")
        starts = np.flatnonzero(run_starts(rows[order]))
        rows, totals = rows[order[starts]], gradients.take(order[starts], axis=0)
        # reduceat is slow for each group, so it gets only the rows that occur more than once.
        sizes = np.diff(starts, append=len(order))
        repeated = sizes > 1
        if repeated.any():
            members = gradients.take(order[np.repeat(repeated, sizes)], axis=0)
            totals[repeated] = np.add.reduceat(members, np.cumsum(sizes[repeated]) - sizes[repeated])
        self._squares[rows] = (
            self._MEMORY * self._squares[rows] + np.einsum("ij,ij->i", totals, totals) / totals.shape[1]
        )
        self._weights[rows] = self._MEMORY * self._weights[rows] + 1
        totals *= (rate / (np.sqrt(self._squares[rows] / self._weights[rows]) + 1e-3))[:, None]
        self.values[rows] -= totals
