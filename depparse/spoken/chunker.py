"""Bunsetsu boundaries from the two words either side (Ohno et al., 2003, section 4.2)."""

from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np

from depparse.counts import ABSENT, ContextCounts
from depparse.protocols import Chunks
from features import attributes
from features.learning.hashed import mix
from features.support.arrays import Bools, Floats, Ints
from features.support.errors import KugiriError
from features.words import Words

SMOOTHING = 2.0
# What is known of the words before and after a gap, coarsest first. The last is equation 1.
_LEVELS = (
    ((), (attributes.MAJOR_POS,)),
    ((attributes.MAJOR_POS,), (attributes.POS,)),
    ((attributes.TAG,), (attributes.TAG,)),
    ((attributes.TAG, attributes.LEMMA), (attributes.TAG,)),
    ((attributes.ROLE,), (attributes.TAG, attributes.LEMMA)),
    ((attributes.TAG, attributes.LEMMA), (attributes.TAG, attributes.LEMMA)),
)


@dataclass(frozen=True, eq=False)
class CountChunker:
    """Made without arguments, it has counted nothing yet."""

    counts: ContextCounts = field(default_factory=ContextCounts.empty)
    smoothing: float = SMOOTHING

    @classmethod
    def train(cls, words: Words, ends_bunsetsu: Bools) -> "CountChunker":
        if not (ends_bunsetsu & ~words.known_ends).any():
            raise KugiriError("the count-based chunker needs a corpus cut into bunsetsu")
        return cls().updated(words, ends_bunsetsu)

    def updated(self, words: Words, ends_bunsetsu: Bools) -> "CountChunker":
        """A chunker that has counted these words too."""
        return replace(self, counts=self.counts + ContextCounts.of(contexts(words), ends_bunsetsu))

    def probabilities(self, words: Words) -> Floats:
        return np.where(words.known_ends, 1, self.counts.estimate(contexts(words), self.smoothing))

    def chunk(self, words: Words) -> Chunks:
        return Chunks(self.probabilities(words) >= 0.5)

    def save(self, folder: Path) -> None:
        self.counts.save(folder / "counts.npz")

    @classmethod
    def load(cls, folder: Path) -> "CountChunker":
        return cls(ContextCounts.load(folder / "counts.npz"))


def contexts(words: Words) -> Ints:
    """The contexts of the gap after each word. One known to end a sentence has none."""
    codes = [
        mix(level, *map(words.column, before), *(np.roll(words.column(a), -1) for a in after))
        for level, (before, after) in enumerate(_LEVELS)
    ]
    return np.where(words.known_ends, ABSENT, np.stack(codes))
