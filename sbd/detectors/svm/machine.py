"""Pairwise SVMs with the kernel (GAMMA x·y + 1)³: fitted by scikit-learn, evaluated here.

A case is a row of categorical features, so x·y is the number of columns on which two rows agree.
Counting those in bytes is exact, and far faster than sparse products in floating point.
"""

from dataclasses import dataclass
from functools import cached_property
from itertools import combinations
from typing import Any

import numpy as np

from features.arrays import Array, Floats, Ints

ABSENT = 0  # the code of a feature that is off: it agrees with nothing
DEGREE, GAMMA, COST = 3, 0.1, 0.1
_CACHE_MEGABYTES = 1000
# Kernel values computed at a time, so that they stay in the processor's cache.
_BLOCK = 1 << 18


@dataclass(frozen=True, eq=False)
class Machine:
    """`weights` and `biases` have a column for each pair of `classes`, in the order of
    `itertools.combinations`. A positive margin favours the first of the pair.
    """

    classes: Ints
    vectors: Ints
    weights: Floats
    biases: Floats

    @classmethod
    def fit(cls, cases: Ints, labels: Ints) -> "Machine":
        """`labels` must hold two classes or more."""
        return cls.of(fit_svc(one_hot(cases), labels), cases)

    @classmethod
    def of(cls, svc: Any, cases: Ints) -> "Machine":
        """Unpack an `SVC` that was fitted to `cases`."""
        duals, biases = svc.dual_coef_.toarray(), svc.intercept_
        if len(svc.classes_) == 2:  # scikit-learn turns the signs of a lone pair round
            duals, biases = -duals, -biases
        owners = np.repeat(np.arange(len(svc.classes_)), svc.n_support_)
        weights = [
            np.select((owners == first, owners == second), (duals[second - 1], duals[first]))
            for first, second in combinations(range(len(svc.classes_)), 2)
        ]
        return cls(svc.classes_, cases[svc.support_], np.transpose(weights), biases)

    def margins(self, cases: Ints) -> Floats:
        """The decision function: a row for each case, and a column for each pair."""
        columns = [
            column.against(values) for column, values in zip(self._columns, cases.T, strict=True)
        ]
        step = max(_BLOCK // len(self.vectors), 1)
        margins = np.empty((len(cases), len(self.biases)))
        for start in range(0, len(cases), step):
            rows = slice(start, start + step)
            shared = np.zeros((len(margins[rows]), len(self.vectors)), dtype=np.uint8)
            for ours, theirs in columns:
                shared += (theirs[rows] == ours).view(np.uint8)
            base = shared.astype(np.float32)
            base += np.float32(1 / GAMMA)
            kernel = base * base
            kernel *= base
            margins[rows] = (self._weights @ kernel.T).T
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
            "weights": self.weights.astype(np.float32),
            "biases": self.biases,
        }

    @classmethod
    def from_arrays(cls, arrays: dict[str, Array]) -> "Machine":
        vectors = arrays["codes"][arrays["numbers"]].T
        return cls(arrays["classes"], vectors, arrays["weights"], arrays["biases"])

    @cached_property
    def _weights(self) -> Floats:
        return np.ascontiguousarray(self.weights.T * GAMMA**DEGREE, dtype=np.float32)

    @cached_property
    def _columns(self) -> list["_Column"]:
        return [_Column(values) for values in self.vectors.T]


class _Column:
    """One feature of all the support vectors, renumbered to fit the narrowest integer type."""

    def __init__(self, codes: Ints) -> None:
        self.codes, numbers = np.unique(codes, return_inverse=True)
        self.numbers = numbers.astype(np.min_scalar_type(len(self.codes)))

    def against(self, codes: Ints) -> tuple[Array, Array]:
        places = np.minimum(self.codes.searchsorted(codes), len(self.codes) - 1)
        known = (self.codes[places] == codes) & (codes != ABSENT)
        numbers = np.where(known, places, len(self.codes)).astype(self.numbers.dtype)
        return self.numbers, numbers[:, None]


def one_hot(cases: Ints) -> Any:
    """The sparse binary vectors that the rows of `cases` stand for."""
    from scipy.sparse import csr_matrix

    rows, columns = np.nonzero(cases != ABSENT)
    _, features = np.unique(columns << 32 | cases[rows, columns], return_inverse=True)
    shape = (len(cases), features.max() + 1)
    return csr_matrix((np.ones(len(rows)), (rows, features)), shape=shape)


def fit_svc(vectors: Any, labels: Ints) -> Any:
    from sklearn.svm import SVC

    svc = SVC(kernel="poly", degree=DEGREE, gamma=GAMMA, coef0=1, C=COST, tol=0.05)
    svc.set_params(decision_function_shape="ovo", cache_size=_CACHE_MEGABYTES)
    return svc.fit(vectors, labels)
