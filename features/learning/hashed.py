"""Linear models over hashed features."""

import numpy as np

from features.support.arrays import Array, Floats, Ints, sigmoid

_GOLDEN = np.uint32(0x9E3779B1)
# Weights are stored to this precision, which lets the file shrink by half.
_GRAIN = 1 / 128


def mix(salt: int, *columns: Array) -> Ints:
    """One well-spread 32-bit code for each combination of the columns' values."""
    code: Array = np.full(1, salt + 1, dtype=np.uint32) * _GOLDEN
    for column in columns:
        code = (code ^ column.astype(np.uint32, copy=False)) * _GOLDEN
        code ^= code >> 15
    return code


class HashedWeights:
    """A weight for every code, modulo the size of the table, trained by AdaGrad."""

    def __init__(self, weights: Floats) -> None:
        self.weights = weights.astype(np.float32)
        self._squares = np.zeros(len(weights), dtype=np.float32)

    @classmethod
    def zeros(cls, bits: int) -> "HashedWeights":
        return cls(np.zeros(1 << bits))

    def to_arrays(self) -> dict[str, Array]:
        return {"weights": (np.round(self.weights / _GRAIN) * _GRAIN).astype(np.float16)}

    @classmethod
    def from_arrays(cls, arrays: dict[str, Array]) -> "HashedWeights":
        return cls(arrays["weights"])

    def slots(self, codes: Ints) -> Ints:
        return (codes & np.uint32(len(self.weights) - 1)).astype(np.intp)

    def score(self, slots: Ints) -> Floats:
        """`slots` has a row for each template and a column for each case."""
        return self.weights.take(slots, mode="wrap").sum(axis=0)

    def update(self, slots: Ints, errors: Floats, rate: float) -> None:
        """Step against `errors`, the gradient of the loss with respect to each case's score."""
        cases = np.flatnonzero(np.abs(errors) > 2e-3)
        touched, places = np.unique(slots[:, cases], return_inverse=True)
        gradient = np.bincount(places.ravel(), np.tile(errors[cases], len(slots)))
        self._squares[touched] += gradient**2
        self.weights[touched] -= rate * gradient / np.sqrt(self._squares[touched] + 1)

    def learn(self, codes: Ints, answers: Array, importance: Array, rate: float) -> None:
        """One step of logistic regression."""
        slots = self.slots(codes)
        self.update(slots, (sigmoid(self.score(slots)) - answers) * importance, rate)
