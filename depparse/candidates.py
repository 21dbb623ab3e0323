"""The heads that each phrase may choose from, and a probability for each."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from features.phrases import Phrases
from features.support.arrays import Floats, Ints, lengths_of, ranges, starts_of


@dataclass(frozen=True, eq=False)
class Candidates:
    """Pairs, sorted by dependent and then by head. `ends` (exclusive) has one entry a phrase."""

    dependents: Ints
    heads: Ints
    ends: Ints

    @classmethod
    def within_sentences(cls, phrases: Phrases, window: int) -> "Candidates":
        """The next `window - 1` phrases and the sentence's last, so the cost stays linear."""
        remaining = phrases.margins[1]
        counts = np.minimum(remaining, window)
        index = np.arange(len(phrases))
        heads, ends = ranges(index + 1, counts), np.cumsum(counts)
        far = np.flatnonzero(remaining > window)
        heads[ends[far] - 1] = far + remaining[far]
        return cls(np.repeat(index, counts), heads, ends)

    @classmethod
    def or_none(cls, phrases: Phrases, window: int) -> "Candidates":
        """The phrase itself, which stands for no head, and the next `window` phrases."""
        counts = np.minimum(phrases.margins[1], window) + 1
        index = np.arange(len(phrases))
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
