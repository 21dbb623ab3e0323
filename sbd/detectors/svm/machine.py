"""An SVM for each pair of classes: evaluated without scikit-learn, which is slow to import."""

from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import numpy as np

from features.support.arrays import Array, Floats, Ints
from sbd.detectors.svm.kernel import Kernel


@dataclass(frozen=True, eq=False)
class Machine:
    """`weights` has a row, and `biases` an entry, for each pair of `classes`.

    Pairs come in the order of `itertools.combinations`, and a positive margin favours the first.
    """

    classes: Ints
    vectors: Ints
    weights: Floats
    biases: Floats

    def margins(self, cases: Ints) -> Floats:
        """The decision function: a row for each case, and a column for each pair."""
        margins = np.empty((len(cases), len(self.biases)))
        for rows, values in self._kernel.blocks(cases):
            # A dot product each, so that rounding does not depend on the other cases.
            margins[rows] = np.vecdot(values[:, None], self.weights)
        return margins + self.biases

    def votes(self, cases: Ints) -> Floats:
        """For each of `classes`, its narrowest margin: positive if it wins against all others."""
        margins = self.margins(cases)
        votes = np.full((len(cases), len(self.classes)), np.inf)
        for pair, (first, second) in enumerate(combinations(range(len(self.classes)), 2)):
            votes[:, first] = np.minimum(votes[:, first], margins[:, pair])
            votes[:, second] = np.minimum(votes[:, second], -margins[:, pair])
        return votes

    def to_arrays(self) -> dict[str, Array]:
        codes, numbers = np.unique(self.vectors.T, return_inverse=True)
        return {
            "classes": self.classes,
            "codes": codes,
            "numbers": numbers.astype(np.min_scalar_type(len(codes))),
            "weights": self.weights,
            "biases": self.biases,
        }

    @classmethod
    def from_arrays(cls, arrays: dict[str, Array]) -> "Machine":
        vectors = arrays["codes"][arrays["numbers"]].T
        return cls(arrays["classes"], vectors, arrays["weights"], arrays["biases"])

    @cached_property
    def _kernel(self) -> Kernel:
        return Kernel(self.vectors)
