"""A vector for each word and the gap after it."""

from dataclasses import dataclass
from functools import partial
from typing import ClassVar

import numpy as np

from features.learning import layers
from features.learning.layers import Tape, Weights
from features.learning.vocabulary import FACETS, LEXICAL_FACETS, SHAPE_FACET, TAG_FACET, Vocabulary
from features.letters import Gap
from features.support.arrays import Array, Floats, Ints
from features.words import Words

# The table ends with a row for each of these gaps; where several apply, the first counts.
_GAPS = (Gap.END, Gap.COMMA, Gap.OPEN, Gap.CLOSE, Gap.SYMBOL, Gap.SPACE)
_GAP_ROWS = np.array(
    [next((-row for row, gap in enumerate(_GAPS, 2) if bits & gap), -1) for bits in range(256)]
)
_START_SCALE = 0.1


@dataclass(frozen=True, eq=False)
class WordEmbedding:
    NAME: ClassVar[str] = "words"

    vocabulary: Vocabulary
    table: Floats

    @classmethod
    def untrained(
        cls, vocabulary: Vocabulary, width: int, random: np.random.Generator, scale: float = 0.05
    ) -> "WordEmbedding":
        rows = len(vocabulary) + len(_GAPS) + 1
        return cls(vocabulary, layers.initial(random, rows, width, scale=scale))

    @property
    def width(self) -> int:
        return self.table.shape[1]

    def narrowed(self, vocabulary: Vocabulary, width: int) -> "WordEmbedding":
        """The `width` principal components of part of the table, to start another model from."""
        gap_rows = range(len(self.vocabulary), len(self.table))
        table = self.table[[*self.vocabulary.rows(vocabulary), *gap_rows]]
        table = table @ np.linalg.svd(table, full_matrices=False)[2][:width].T
        table *= _START_SCALE / table.std()
        return WordEmbedding(vocabulary, np.pad(table, ((0, 0), (0, width - table.shape[1]))))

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

    def train(
        self, words: Words, rows: slice | Ints, tape: Tape, masked: Ints | None = None
    ) -> Floats:
        """The same vectors, with some words made unknown so that unknown ones are learned.

        The words at the places in `masked` keep only their tag and their shape.
        """
        facets = words.lexicon.table(self.vocabulary)[words.ids[rows]]
        hidden = tape.random.random(len(facets)) < tape.dropout
        facets[hidden, :LEXICAL_FACETS] = np.arange(LEXICAL_FACETS)
        if masked is not None:
            spelling = np.delete(np.arange(FACETS), [TAG_FACET, SHAPE_FACET])
            facets[masked[:, None], spelling] = spelling
        table_rows = np.column_stack((facets, _GAP_ROWS[words.gap_flags[rows]] + len(self.table)))
        tape.steps.append(partial(layers.record_lookup, self.NAME, table_rows, tape=tape))
        return layers.lookup(self.table, table_rows)

    def pack(self, weights: Weights) -> dict[str, Array]:
        """The arrays that store a network built on this embedding.

        The table takes a byte a number and a scale a row, and the other weights two bytes.
        """
        halves = {name: value.astype(np.float16) for name, value in weights.items()}
        scales = np.abs(self.table).max(axis=1, keepdims=True) / 127 + np.float32(1e-12)
        table = {self.NAME: np.round(self.table / scales).astype(np.int8), "scales": scales}
        return {**halves, **table, "vocabulary": self.vocabulary.to_array()}

    @classmethod
    def unpack(cls, arrays: dict[str, Array]) -> tuple["WordEmbedding", Weights]:
        weights = {n: a.astype(np.float32) for n, a in arrays.items() if a.dtype == np.float16}
        if "scales" in arrays:  # version 1 stored the table like the other weights
            weights[cls.NAME] = arrays[cls.NAME] * arrays["scales"]
        return cls(Vocabulary.from_array(arrays["vocabulary"]), weights[cls.NAME]), weights
