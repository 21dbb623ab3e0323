"""The settings of one run of stochastic gradient descent."""

from dataclasses import dataclass

from features.learning.layers import Weights
from features.learning.optimiser import Optimiser


@dataclass(frozen=True)
class Schedule:
    """`rate` is the network's and `linear_rate` the hashed weights'. `batch` counts rows."""

    passes: float
    batch: int
    rate: float
    linear_rate: float
    dropout: float
    decay: float = 0.05

    def optimiser(self, weights: Weights, steps: int) -> Optimiser:
        return Optimiser(weights, self.rate, steps, self.decay)
