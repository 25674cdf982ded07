"""The Adam optimiser (Kingma and Ba 2015), for arrays that are changed in place."""

import numpy as np

from spellchan.arrays import Floats

_MOMENTUM, _MEMORY = 0.9, 0.999


class Adam:
    def __init__(self, parameters: list[Floats]) -> None:
        self._parameters = parameters
        self._means = [np.zeros_like(parameter) for parameter in parameters]
        self._squares = [np.zeros_like(parameter) for parameter in parameters]
        self._steps = np.zeros(1)
        self.state = [*self._means, *self._squares, self._steps]

    def step(self, gradients: list[Floats], rate: float) -> None:
        self._steps += 1
        steps = self._steps.item()
        size = rate * (1 - _MEMORY**steps) ** 0.5 / (1 - _MOMENTUM**steps)
        for parameter, gradient, mean, square in zip(
            self._parameters, gradients, self._means, self._squares, strict=True
        ):
            mean += (1 - _MOMENTUM) * (gradient - mean)
            square += (1 - _MEMORY) * (gradient * gradient - square)
            parameter -= size * mean / (np.sqrt(square) + 1e-8)


def gradients_of(weights: list[Floats], inputs: list[Floats], error: Floats) -> list[Floats]:
    """Back through rectified layers, given each one's input: for every matrix, then for every bias."""
    by_weight: list[Floats] = []
    by_bias: list[Floats] = []
    for layer in reversed(range(len(weights))):
        by_weight.insert(0, inputs[layer].T @ error)
        by_bias.insert(0, error.sum(axis=0))
        if layer:
            error = (error @ weights[layer].T) * (inputs[layer] > 0)
    return [*by_weight, *by_bias]
