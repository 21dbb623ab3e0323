"""Array types, and arithmetic on runs: consecutive stretches given by their exclusive ends."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.integer[Any]]
Floats = NDArray[np.floating[Any]]
Bools = NDArray[np.bool_]
Array = NDArray[Any]


def ends_of(closes: Bools) -> Ints:
    """The runs that end after each true element."""
    return np.flatnonzero(closes) + 1


def starts_of(ends: Ints) -> Ints:
    return ends - lengths_of(ends)


def lengths_of(ends: Ints) -> Ints:
    lengths = ends.copy()
    lengths[1:] -= ends[:-1]
    return lengths


def owners(ends: Ints) -> Ints:
    """For each element, the number of its run."""
    return np.repeat(np.arange(len(ends)), lengths_of(ends))


def margins(ends: Ints) -> tuple[Ints, Ints]:
    """For each element, how many come before it and how many after it in its run."""
    lengths = lengths_of(ends)
    after = np.repeat(ends, lengths) - np.arange(1, lengths.sum() + 1)
    return np.repeat(lengths, lengths) - 1 - after, after


def ranges(starts: Ints, lengths: Ints) -> Ints:
    """`range(start, start + length)` for each pair, concatenated."""
    return np.repeat(starts - np.cumsum(lengths) + lengths, lengths) + np.arange(lengths.sum())


def flags_at(indices: Ints, size: int) -> Bools:
    flags = np.zeros(size, dtype=bool)
    flags[indices] = True
    return flags


def totals(values: Array) -> Array:
    """Prefix sums from zero, so that `values[a:b].sum()` is `totals[b] - totals[a]`."""
    return np.concatenate(([0], np.cumsum(values)))


def blocks(ends: Ints, size: int) -> list[tuple[int, int]]:
    """Split the runs into groups of about `size` elements, as (first run, last run + 1)."""
    if not len(ends):
        return []
    firsts = np.flatnonzero(np.diff(starts_of(ends) // size, prepend=-1)).tolist()
    return list(zip(firsts, [*firsts[1:], len(ends)], strict=True))


def sigmoid(logits: Floats) -> Floats:
    return 0.5 + 0.5 * np.tanh(0.5 * logits)


def logit(probabilities: Floats) -> Floats:
    bounded = np.clip(probabilities, 1e-6, 1 - 1e-6)
    return np.log(bounded / (1 - bounded))
