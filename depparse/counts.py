"""Probabilities as relative frequencies, backed off from fine contexts to coarse ones."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from features.support.arrays import Array, Bools, Floats, Ints
from features.support.storage import load_arrays, save_arrays

# The code of a context that does not apply to a case. It is never counted.
ABSENT = np.uint32(0)
# So little smoothing that a coarser context matters only where the finer one was never seen.
PLAIN_BACK_OFF = 1e-6


@dataclass(frozen=True, eq=False)
class ContextCounts:
    """How often each context was seen, and how often with the event. `codes` are sorted.

    Methods take contexts as 32-bit codes, with a column for each case and a row for each level
    of detail, coarsest first.
    """

    codes: Ints
    seen: Ints
    hits: Ints

    @classmethod
    def of(cls, contexts: Ints, events: Bools) -> "ContextCounts":
        applies = contexts != ABSENT
        codes, seen = np.unique(contexts[applies], return_counts=True)
        hits = np.bincount(codes.searchsorted(contexts[applies & events]), minlength=len(codes))
        return cls(codes, seen.astype(np.uint32), hits.astype(np.uint32))

    @classmethod
    def empty(cls) -> "ContextCounts":
        return cls(*np.zeros((3, 0), dtype=np.uint32))

    def __len__(self) -> int:
        return len(self.codes)

    def __add__(self, other: "ContextCounts") -> "ContextCounts":
        places, known = self._find(other.codes)
        seen, hits = self.seen.copy(), self.hits.copy()
        seen[places[known]] += other.seen[known]
        hits[places[known]] += other.hits[known]
        columns = ((self.codes, other.codes), (seen, other.seen), (hits, other.hits))
        return ContextCounts(*(np.insert(old, places[~known], new[~known]) for old, new in columns))

    def estimate(self, contexts: Ints, smoothing: float) -> Floats:
        """(hits + smoothing × p) / (seen + smoothing), where p is the coarser level's estimate."""
        estimates = np.full(contexts.shape[1], 0.5)
        for level in contexts:
            places, known = self._find(level)
            places = places[known]
            borrowed = smoothing * estimates[known]
            estimates[known] = (self.hits[places] + borrowed) / (self.seen[places] + smoothing)
        return estimates

    def _find(self, codes: Ints) -> tuple[Ints, Bools]:
        """Where each code is or would go, and whether it is there."""
        order = codes.argsort()  # searching in order stays in the cache, which repays the sort
        places = np.empty(len(codes), dtype=np.intp)
        places[order] = self.codes.searchsorted(codes[order])
        known = places < len(self)
        known[known] = self.codes[places[known]] == codes[known]
        return places, known

    def save(self, path: Path) -> None:
        steps = np.diff(self.codes, prepend=np.uint32(0))
        columns = {"steps": steps, "seen": self.seen, "hits": self.hits}
        save_arrays(path, {name: _byte_planes(column) for name, column in columns.items()})

    @classmethod
    def load(cls, path: Path) -> "ContextCounts":
        arrays = load_arrays(path)
        steps, seen, hits = (_from_planes(arrays[name]) for name in ("steps", "seen", "hits"))
        return cls(np.cumsum(steps, dtype=np.uint32), seen, hits)


def _byte_planes(column: Ints) -> Array:
    """Small numbers compress far better with all their zero bytes side by side."""
    return column.astype("<u4").view(np.uint8).reshape(-1, 4).T.copy()


def _from_planes(planes: Array) -> Ints:
    return planes.T.copy().view("<u4").ravel()
