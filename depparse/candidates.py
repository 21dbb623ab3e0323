"""The heads that each bunsetsu may choose from, and a probability for each."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from features.bunsetsu import NO_HEAD, BunsetsuTable
from features.support.arrays import Bools, Floats, Ints, lengths_of, ranges, starts_of, totals

_AFTERTHOUGHTS, LEFT_WINDOW = 2, 5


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

    @classmethod
    def spoken(cls, bunsetsu: BunsetsuTable, window: int) -> "Candidates":
        """Those `within_sentences`, the bunsetsu itself for no head, and earlier ones.

        Only the last few bunsetsu of a sentence can be afterthoughts, with an earlier head.
        """
        before, after = bunsetsu.margins
        earlier = np.where(after < _AFTERTHOUGHTS, np.minimum(before, LEFT_WINDOW), 0)
        counts = earlier + 1 + np.minimum(after, window)
        index = np.arange(len(bunsetsu))
        heads, ends = ranges(index - earlier, counts), np.cumsum(counts)
        far = np.flatnonzero(after > window)
        heads[ends[far] - 1] = far + after[far]
        return cls(np.repeat(index, counts), heads, ends)

    def only(self, kept: Bools) -> "Candidates":
        return Candidates(self.dependents[kept], self.heads[kept], totals(kept)[self.ends])

    def pairs_of(self, heads: Ints) -> Ints:
        """For each bunsetsu, its pair with the given head, or -1 if that is no candidate."""
        wanted = np.where(heads == NO_HEAD, np.arange(len(heads)), heads)
        found = np.flatnonzero(self.heads == wanted[self.dependents])
        pairs = np.full(len(heads), -1)
        pairs[self.dependents[found]] = found
        return pairs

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
