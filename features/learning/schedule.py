"""The settings of one run of stochastic gradient descent."""

from dataclasses import dataclass

import numpy as np

from features.learning.layers import Weights
from features.learning.optimiser import Optimiser
from features.support.arrays import Array, Floats, Ints, blocks

# A small corpus is read in smaller batches, or training would end before it had begun.
_FEWEST_STEPS = 60


@dataclass(frozen=True)
class Schedule:
    """`rate` is the network's and `linear_rate` the hashed weights'. `batch` counts rows."""

    epochs: float
    batch: int
    rate: float
    linear_rate: float
    dropout: float
    decay: float = 0.05

    def plan(self, lengths: Ints, repeats: Array, random: np.random.Generator) -> list[Ints]:
        """Batches of units of the given `lengths`, each drawn `repeats` times an epoch."""
        return self.batches(draw(self.epochs * repeats * (lengths > 0), random), lengths)

    def batches(self, order: Ints, lengths: Ints) -> list[Ints]:
        size = min(self.batch, lengths[order].sum() // _FEWEST_STEPS + 1)
        return [order[first:last] for first, last in blocks(np.cumsum(lengths[order]), size)]

    def optimiser(self, weights: Weights, steps: int) -> Optimiser:
        return Optimiser(weights, self.rate, steps, self.decay)


def draw(repeats: Floats, random: np.random.Generator) -> Ints:
    """Shuffled indices, each about `repeats[index]` times and spread evenly through the order."""
    whole = np.floor(repeats + random.random(len(repeats))).astype(np.intp)
    indices = np.repeat(np.arange(len(repeats)), whole)
    turn = np.arange(len(indices)) - np.repeat(np.cumsum(whole) - whole, whole)
    return indices[np.argsort((turn + random.random(len(indices))) / whole[indices])]
