"""Adam (Kingma and Ba, 2015), with decoupled decay, and lazy on the rows of lookup tables."""

import numpy as np

from features.learning.layers import Tape, Weights

_MOMENTUM, _MEMORY = 0.9, 0.99
_WARM_UP = 0.03


class Adam:
    """The rate rises briefly, then falls in a line to zero at the last of `steps`."""

    def __init__(self, weights: Weights, rate: float, steps: int, decay: float = 0.0) -> None:
        self._weights, self._rate, self._steps, self._decay = weights, rate, steps, decay
        self._means = {name: np.zeros_like(value) for name, value in weights.items()}
        self._squares = {name: np.zeros_like(value) for name, value in weights.items()}
        self._taken = 0

    def step(self, tape: Tape) -> None:
        self._taken += 1
        progress = self._taken / (self._steps + 1)
        rate = self._rate * min(progress / _WARM_UP, 1 - progress)
        correction = (1 - _MEMORY**self._taken) ** 0.5 / (1 - _MOMENTUM**self._taken)
        for name, gradient in tape.gradients.items():
            rows = tape.rows.get(name, slice(None))
            mean = _MOMENTUM * self._means[name][rows] + (1 - _MOMENTUM) * gradient
            square = _MEMORY * self._squares[name][rows] + (1 - _MEMORY) * gradient**2
            self._means[name][rows], self._squares[name][rows] = mean, square
            value = self._weights[name][rows] * (1 - rate * self._decay)
            self._weights[name][rows] = value - rate * correction * mean / (np.sqrt(square) + 1e-3)
