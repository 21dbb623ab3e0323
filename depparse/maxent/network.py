"""Learned features for the dependency model: bunsetsu in context, and a hidden layer a pair."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from depparse.maxent.pairs import PAIR_SIZES, RIGHTWARD_DISTANCES, Pairs
from features.bunsetsu import ARC_LABELS, BunsetsuTable
from features.learning import layers
from features.learning.embedding import WordEmbedding
from features.learning.layers import Tape, Weights
from features.support.arrays import Array, Bools, Floats, Ints

_KEY_WORDS = 4
# Of the key words, those whose encoder states are read: the content word and the last.
_ENCODED = [1, 3]
# A bunsetsu opens its sentence, closes it, does both or neither.
_PLACES = 4


class Shape(NamedTuple):
    """`width` is that of a bunsetsu's vector, and `hidden` that of a pair's."""

    width: int
    hidden: int
    dilations: tuple[int, ...]
    labelled: bool


@dataclass(frozen=True, eq=False)
class ArcNetwork:
    embedding: WordEmbedding
    weights: Weights
    dilations: tuple[int, ...]

    @classmethod
    def untrained(
        cls, embedding: WordEmbedding, shape: Shape, state_width: int, random: np.random.Generator
    ) -> "ArcNetwork":
        """With a `state_width`, it reads the encoder's states as well as its own embedding."""
        width, hidden = shape.width, shape.hidden
        # Weights keep the names under which version 1 stored them.
        weights = {
            WordEmbedding.NAME: embedding.table,
            **layers.initial_linear(random, "phrase", _KEY_WORDS * embedding.width, width),
            "places": layers.initial(random, 2 * _PLACES, width, scale=0.05),
            **layers.initial_convolutions(random, len(shape.dilations), width),
            **layers.initial_linear(random, "roles", width, 2 * hidden),
            "contexts": layers.initial(random, sum(PAIR_SIZES.values()), hidden, scale=0.05),
            "score": layers.initial(random, hidden, 1 + len(ARC_LABELS) * shape.labelled),
        }
        if state_width:
            inputs = len(_ENCODED) * state_width
            weights["states"] = layers.initial(random, inputs, width, scale=0.02)
        return cls(embedding, weights, shape.dilations)

    @property
    def labelled(self) -> bool:
        return self.weights["score"].shape[1] > 1

    def scores(
        self,
        bunsetsu: BunsetsuTable,
        pairs: Pairs,
        tape: Tape | None = None,
        long_units: Bools | None = None,
    ) -> Floats:
        """A row for each pair: the arc's score and, if it is `labelled`, one for each label.

        `long_units` flags the bunsetsu of a treebank that follows that other convention.
        """
        roles = self._roles(bunsetsu, tape, long_units)
        candidates, contexts = pairs.candidates, pairs.context_rows()
        hidden = layers.lookup(self.weights["contexts"], contexts)
        hidden += roles.take(2 * candidates.dependents, axis=0)
        hidden += roles.take(2 * candidates.heads + 1, axis=0)
        np.maximum(hidden, np.zeros(hidden.shape[1], dtype=hidden.dtype), out=hidden)
        if tape:

            def backward(errors: Floats) -> Floats:
                tape.gradients["score"] = hidden.T @ errors
                gradient = (errors @ self.weights["score"].T) * (hidden > 0)
                layers.record_lookup("contexts", contexts, gradient, tape)
                sources = np.column_stack((2 * candidates.dependents, 2 * candidates.heads + 1))
                return layers.scatter(sources, gradient, len(roles)).reshape(len(bunsetsu), -1)

            tape.steps.append(backward)
        return hidden @ self.weights["score"]

    def _roles(
        self, bunsetsu: BunsetsuTable, tape: Tape | None, long_units: Bools | None
    ) -> Floats:
        """Rows `2i` and `2i + 1` describe bunsetsu `i` as a dependent and as a head."""
        key_words, size = _key_words(bunsetsu), len(bunsetsu)
        before, after = bunsetsu.margins
        places = ((before == 0) + 2 * (after == 0))[:, None]
        if long_units is not None:
            places += _PLACES * long_units[:, None]
        if tape:
            vectors = self.embedding.train(bunsetsu.words, key_words.ravel(), tape)
            tape.steps.append(lambda gradient: gradient.reshape(key_words.size, -1))
        else:
            vectors = self.embedding.read(bunsetsu.words, key_words.ravel())
        x = layers.dropout(vectors.reshape(size, -1), tape)
        x = layers.linear(self.weights, "phrase", x, tape)
        if "states" in self.weights:
            states = bunsetsu.words.read_states(key_words[:, _ENCODED].ravel())
            x += layers.side_input(self.weights, "states", states.reshape(size, -1), tape)
        x += layers.lookup(self.weights["places"], places)
        if tape:
            tape.steps.append(lambda g: layers.record_lookup("places", places, g, tape))
        x = layers.convolve(self.weights, self.dilations, x, bunsetsu.margins, tape)
        roles = layers.linear(self.weights, "roles", layers.dropout(x, tape), tape)
        return roles.reshape(2 * size, -1)

    def to_arrays(self) -> dict[str, Array]:
        return self.embedding.pack(self.weights) | {"reaches": np.array(self.dilations)}

    @classmethod
    def from_arrays(cls, arrays: dict[str, Array]) -> "ArcNetwork":
        embedding, weights = WordEmbedding.unpack(arrays)
        if weights["score"].ndim == 1:  # version 1: no labels, leftward arcs or other convention
            weights["score"] = weights["score"][:, None]
            weights["places"] = np.tile(weights["places"], (2, 1))
            leftward = [RIGHTWARD_DISTANCES] * (PAIR_SIZES["distance"] - RIGHTWARD_DISTANCES)
            weights["contexts"] = np.insert(weights["contexts"], leftward, 0, axis=0)
        return cls(embedding, weights, tuple(arrays["reaches"].tolist()))


def _key_words(bunsetsu: BunsetsuTable) -> Ints:
    """A bunsetsu's first word, its content word and its last two."""
    last = bunsetsu.ends - 1
    before_last = np.maximum(last - 1, bunsetsu.starts)
    return np.column_stack((bunsetsu.starts, bunsetsu.content_words, before_last, last))
