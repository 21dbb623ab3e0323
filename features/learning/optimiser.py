"""Gradient descent: Muon for the hidden matrices, and Adam for everything else.

Muon (Jordan et al., 2024) steps along the momentum with its singular values levelled, and reaches
a given loss here in about half the steps. Adam is lazy on lookup tables: it moves only the rows
that a batch used.
"""

import numpy as np

from features.learning.layers import Tape, Weights
from features.support.arrays import Floats

_MOMENTUM, _MEMORY = 0.9, 0.99
_WARM_UP = 0.03
# Rates relative to Adam's.
_MATRIX_RATE, _TABLE_RATE = 0.3, 2.0
# An output layer has too few columns for its singular values to be worth levelling.
_NARROWEST_HIDDEN = 8


class Optimiser:
    """The rate rises briefly, then falls in a line over `steps`, between the shares in `taper`."""

    def __init__(
        self,
        weights: Weights,
        rate: float,
        steps: int,
        decay: float = 0.0,
        taper: tuple[float, float] = (1, 0),
    ) -> None:
        self._taper = taper
        self._weights, self._rate, self._steps, self._decay = weights, rate, steps, decay
        self._means = {name: np.zeros_like(value) for name, value in weights.items()}
        self._squares = {name: np.zeros_like(value) for name, value in weights.items()}
        self._taken = 0

    def step(self, tape: Tape) -> None:
        self._taken += 1
        progress = self._taken / (self._steps + 1)
        first, last = self._taper
        rate = self._rate * min(first * progress / _WARM_UP, first + (last - first) * progress)
        for name, gradient in tape.gradients.items():
            rows = tape.rows.get(name, slice(None))
            mean = _MOMENTUM * self._means[name][rows] + (1 - _MOMENTUM) * gradient
            self._means[name][rows] = mean
            direction: Floats
            if name in tape.rows:
                direction = _TABLE_RATE * mean / self._scale(name, tape)
            elif gradient.ndim > 1 and gradient.shape[-1] >= _NARROWEST_HIDDEN:
                direction = _MATRIX_RATE * _level(_MOMENTUM * mean + (1 - _MOMENTUM) * gradient)
            else:
                direction = mean / self._scale(name, tape)
            weights = self._weights[name]
            weights[rows] = weights[rows] * (1 - rate * self._decay) - rate * direction

    def _scale(self, name: str, tape: Tape) -> Floats:
        rows = tape.rows.get(name, slice(None))
        square = _MEMORY * self._squares[name][rows] + (1 - _MEMORY) * tape.gradients[name] ** 2
        self._squares[name][rows] = square
        bias = (1 - _MOMENTUM**self._taken) / (1 - _MEMORY**self._taken) ** 0.5
        return (np.sqrt(square) + 1e-3) * bias


def _level(gradient: Floats) -> Floats:
    """Push the singular values towards one by Newton-Schulz steps; entries end up near size 1."""
    x = gradient.reshape(-1, gradient.shape[-1])
    x = x / (np.linalg.norm(x) + 1e-7)
    for _ in range(5):
        gram = x.T @ x
        x = 3.4445 * x + x @ (2.0315 * gram @ gram - 4.775 * gram)
    return x.reshape(gradient.shape) * max(x.shape) ** 0.5
