"""The polynomial kernel (GAMMA x·y + 1)³ on rows of categorical features.

A row stands for a sparse binary vector, so x·y is the number of columns on which two rows agree.
Counting those in bytes is exact, and far faster than sparse products in floating point.
"""

from collections.abc import Iterator

import numpy as np

from features.support.arrays import Floats, Ints

ABSENT = 0  # the code of a feature that is off: it agrees with nothing
GAMMA = 0.05
# Kernel values computed at a time, so that they stay in the processor's cache.
_BLOCK = 1 << 18


class Kernel:
    """Compares cases with a fixed set of `vectors`, of at most 255 columns."""

    def __init__(self, vectors: Ints) -> None:
        self._size = len(vectors)
        self._columns = [_Column(codes) for codes in vectors.T]

    def blocks(self, cases: Ints) -> Iterator[tuple[slice, Floats]]:
        """A few rows of `cases` at a time, and their values against every vector."""
        pairs = [
            (column.numbers, column.renumber(codes)[:, None])
            for column, codes in zip(self._columns, cases.T, strict=True)
        ]
        step = max(_BLOCK // self._size, 1)
        for start in range(0, len(cases), step):
            rows = slice(start, start + step)
            shared = np.zeros((len(cases[rows]), self._size), dtype=np.uint8)
            for ours, theirs in pairs:
                shared += (theirs[rows] == ours).view(np.uint8)
            base = shared * np.float32(GAMMA)
            base += 1
            values = base * base
            values *= base
            yield rows, values

    def matrix(self, cases: Ints) -> Floats:
        matrix = np.empty((len(cases), self._size))
        for rows, values in self.blocks(cases):
            matrix[rows] = values
        return matrix


class _Column:
    """One feature of all the vectors, numbered to fit the narrowest type of integer."""

    def __init__(self, codes: Ints) -> None:
        self._codes, numbers = np.unique(codes, return_inverse=True)
        self.numbers = numbers.astype(np.min_scalar_type(len(self._codes)))

    def renumber(self, codes: Ints) -> Ints:
        """A code that is absent or new gets a number that no vector has.

        If the vectors have the codes [0, 70, 90], which are numbered [0, 1, 2],
        then the codes [90, 80, 0] become [2, 3, 3].
        """
        places = np.minimum(self._codes.searchsorted(codes), len(self._codes) - 1)
        known = (self._codes[places] == codes) & (codes != ABSENT)
        return np.where(known, places, len(self._codes)).astype(self.numbers.dtype)
