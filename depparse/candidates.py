"""The heads that each bunsetsu may choose from, and a probability for each."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from features.bunsetsu import BunsetsuTable
from features.support.arrays import Floats, Ints, lengths_of, ranges, starts_of


@dataclass(frozen=True, eq=False)
class Candidates:
    """Pairs, sorted by dependent and then by head. `ends` (exclusive) has one entry a bunsetsu."""

    dependents: Ints
    heads: Ints
    ends: Ints

    @classmethod
    def within_sentences(cls, bunsetsu: BunsetsuTable, window: int) -> "Candidates":
        """The next `window - 1` bunsetsu and the sentence's last, so the cost stays linear."""
        remaining = bunsetsu.margins[1]
        counts = np.minimum(remaining, window)
        index = np.arange(len(bunsetsu))
        heads, ends = ranges(index + 1, counts), np.cumsum(counts)
        far = np.flatnonzero(remaining > window)
        heads[ends[far] - 1] = far + remaining[far]
        return cls(np.repeat(index, counts), heads, ends)

    @classmethod
    def or_none(cls, bunsetsu: BunsetsuTable, window: int) -> "Candidates":
        """The bunsetsu itself, which stands for no head, and the next `window` bunsetsu."""
        counts = np.minimum(bunsetsu.margins[1], window) + 1
        index = np.arange(len(bunsetsu))
        return cls(np.repeat(index, counts), ranges(index, counts), np.cumsum(counts))

    def __len__(self) -> int:
        return len(self.heads)

    @cached_property
    def starts(self) -> Ints:
        return starts_of(self.ends)

    @cached_property
    def counts(self) -> Ints:
        return lengths_of(self.ends)

    def reduce(self, operation: np.ufunc, values: Floats) -> Floats:
        """For each pair, `operation` over all the pairs of its dependent."""
        choosing = self.counts > 0
        return np.repeat(operation.reduceat(values, self.starts[choosing]), self.counts[choosing])

    def softmax(self, scores: Floats) -> Floats:
        odds = np.exp(scores - self.reduce(np.maximum, scores))
        return odds / self.reduce(np.add, odds)
