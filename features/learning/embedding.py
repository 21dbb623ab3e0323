"""A vector for each word and the gap after it."""

from dataclasses import dataclass
from functools import partial
from typing import ClassVar

import numpy as np

from features.learning import layers
from features.learning.layers import Tape, Weights
from features.learning.vocabulary import LEXICAL_FACETS, Vocabulary
from features.letters import Gap
from features.support.arrays import Array, Floats, Ints
from features.words import Words

# The table ends with a row for each of these gaps; where several apply, the first counts.
_GAPS = (Gap.END, Gap.COMMA, Gap.OPEN, Gap.CLOSE, Gap.SYMBOL, Gap.SPACE)
_GAP_ROWS = np.array(
    [next((-row for row, gap in enumerate(_GAPS, 2) if bits & gap), -1) for bits in range(256)]
)


@dataclass(frozen=True, eq=False)
class WordEmbedding:
    NAME: ClassVar[str] = "words"

    vocabulary: Vocabulary
    table: Floats

    @classmethod
    def untrained(
        cls, vocabulary: Vocabulary, width: int, random: np.random.Generator
    ) -> "WordEmbedding":
        rows = len(vocabulary) + len(_GAPS) + 1
        return cls(vocabulary, layers.initial(random, rows, width, scale=0.05))

    @property
    def width(self) -> int:
        return self.table.shape[1]

    def narrowed(self, vocabulary: Vocabulary) -> "WordEmbedding":
        """A copy for part of the vocabulary, to start another model from."""
        gap_rows = range(len(self.vocabulary), len(self.table))
        return WordEmbedding(vocabulary, self.table[[*self.vocabulary.rows(vocabulary), *gap_rows]])

    def read(self, words: Words, rows: slice | Ints) -> Floats:
        """The vectors of some rows of `words`. Each word type is summed only once."""
        types, places = np.unique(words.ids[rows], return_inverse=True)
        plain = self.table[-1]
        facets = words.lexicon.table(self.vocabulary)[types]
        vectors = (layers.lookup(self.table, facets) + plain).take(places, axis=0)
        gaps = words.gap_flags[rows]
        marked = np.flatnonzero(gaps)
        vectors[marked] += self.table[_GAP_ROWS[gaps[marked]]] - plain
        return vectors

    def train(self, words: Words, rows: slice | Ints, tape: Tape) -> Floats:
        """The same vectors, with some words made unknown so that unknown ones are learned."""
        facets = words.lexicon.table(self.vocabulary)[words.ids[rows]]
        hidden = tape.random.random(len(facets)) < tape.dropout
        facets[hidden, :LEXICAL_FACETS] = np.arange(LEXICAL_FACETS)
        table_rows = np.column_stack((facets, _GAP_ROWS[words.gap_flags[rows]] + len(self.table)))
        tape.steps.append(partial(layers.record_lookup, self.NAME, table_rows, tape=tape))
        return layers.lookup(self.table, table_rows)

    def pack(self, weights: Weights) -> dict[str, Array]:
        """The arrays that store a network built on this embedding, at half precision."""
        halves = {name: value.astype(np.float16) for name, value in weights.items()}
        return {**halves, "vocabulary": self.vocabulary.to_array()}

    @classmethod
    def unpack(cls, arrays: dict[str, Array]) -> tuple["WordEmbedding", Weights]:
        weights = {n: a.astype(np.float32) for n, a in arrays.items() if a.dtype == np.float16}
        return cls(Vocabulary.from_array(arrays["vocabulary"]), weights[cls.NAME]), weights
