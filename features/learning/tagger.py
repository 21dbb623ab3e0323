"""A convolutional network that answers yes-or-no questions about the gap after each word."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from features.learning import layers
from features.learning.embedding import WordEmbedding
from features.learning.layers import Tape, Weights
from features.support.arrays import Array, Floats, sigmoid
from features.words import Words

# Rows at a time, so that a layer's input and output stay in the processor's cache.
_BLOCK = 480
# Word vectors are read in longer stretches, in which more words are repeats.
_BLOCKS_A_READ = 16


@dataclass(frozen=True, eq=False)
class Tagger:
    """An answer depends on `sum(dilations)` words to either side, and on nothing further off."""

    embedding: WordEmbedding
    dilations: tuple[int, ...]
    weights: Weights

    @classmethod
    def untrained(
        cls,
        embedding: WordEmbedding,
        dilations: Sequence[int],
        questions: int,
        random: np.random.Generator,
        state_width: int = 0,
    ) -> "Tagger":
        """With a `state_width`, it reads the encoder's states as well as its own embedding."""
        weights = {
            WordEmbedding.NAME: embedding.table,
            **layers.initial_convolutions(random, len(dilations), embedding.width),
            **layers.initial_linear(random, "output", embedding.width, questions),
        }
        if state_width:
            weights["states"] = layers.initial(random, state_width, embedding.width, scale=0.02)
        return cls(embedding, tuple(dilations), weights)

    @property
    def questions(self) -> int:
        return len(self.weights["output.bias"])

    def logits(self, words: Words) -> Floats:
        """A row for each word and a column for each question."""
        logits = np.empty((len(words), self.questions), dtype=np.float32)
        context = sum(self.dilations)
        for start in range(0, len(words), _BLOCK):
            first = max(start - context, 0)
            if start % (_BLOCKS_A_READ * _BLOCK) == 0:
                origin, stop = first, start + _BLOCKS_A_READ * _BLOCK + context
                vectors = self.embedding.read(words, slice(origin, stop))
            rows = slice(first, start + _BLOCK + context)
            inputs = vectors[first - origin : rows.stop - origin]
            block = self._forward(inputs, words, rows, None)
            logits[start : start + _BLOCK] = block[start - first :][:_BLOCK]
        return logits

    def learn(self, words: Words, answers: Array, importance: Floats, tape: Tape) -> Floats:
        """Return the logits, and leave on `tape` the gradient of the weighted cross-entropy."""
        vectors = self.embedding.train(words, slice(None), tape)
        logits = self._forward(layers.dropout(vectors, tape), words, slice(None), tape)
        tape.backward(((sigmoid(logits) - answers) * importance).astype(logits.dtype))
        return logits

    def _forward(self, vectors: Floats, words: Words, rows: slice, tape: Tape | None) -> Floats:
        if "states" in self.weights:
            vectors = vectors + layers.side_input(
                self.weights, "states", words.read_states(rows), tape
            )
        margins = words.margins[0][rows], words.margins[1][rows]
        states = layers.convolve(self.weights, self.dilations, vectors, margins, tape)
        return layers.linear(self.weights, "output", layers.dropout(states, tape), tape)

    def to_arrays(self) -> dict[str, Array]:
        return {**self.embedding.pack(self.weights), "reaches": np.array(self.dilations)}

    @classmethod
    def from_arrays(cls, arrays: dict[str, Array]) -> "Tagger":
        embedding, weights = WordEmbedding.unpack(arrays)
        return cls(embedding, tuple(arrays["reaches"].tolist()), weights)
