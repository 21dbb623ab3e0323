"""Learned features for the dependency model: bunsetsu in context, and a hidden layer a pair."""

from dataclasses import dataclass

import numpy as np

from depparse.maxent.pairs import PAIR_SIZES, Pairs
from features.bunsetsu import BunsetsuTable
from features.learning import layers
from features.learning.embedding import WordEmbedding
from features.learning.layers import Tape, Weights
from features.support.arrays import Array, Floats, Ints

_HIDDEN = 64
_WORDS_A_BUNSETSU = 4


@dataclass(frozen=True, eq=False)
class ArcNetwork:
    embedding: WordEmbedding
    weights: Weights
    dilations: tuple[int, ...]

    @classmethod
    def untrained(
        cls,
        embedding: WordEmbedding,
        width: int,
        dilations: tuple[int, ...],
        random: np.random.Generator,
    ) -> "ArcNetwork":
        weights = {
            WordEmbedding.NAME: embedding.table,
            **layers.initial_linear(random, "phrase", _WORDS_A_BUNSETSU * embedding.width, width),
            "places": layers.initial(random, 4, width, scale=0.05),
            **layers.initial_convolutions(random, len(dilations), width),
            **layers.initial_linear(random, "roles", width, 2 * _HIDDEN),
            "contexts": layers.initial(random, sum(PAIR_SIZES.values()), _HIDDEN, scale=0.05),
            "score": layers.initial(random, _HIDDEN),
        }
        return cls(embedding, weights, dilations)

    def scores(self, bunsetsu: BunsetsuTable, pairs: Pairs, tape: Tape | None = None) -> Floats:
        roles = self._roles(bunsetsu, tape)
        candidates, contexts = pairs.candidates, pairs.context_rows()
        hidden = layers.lookup(self.weights["contexts"], contexts)
        hidden += roles.take(2 * candidates.dependents, axis=0)
        hidden += roles.take(2 * candidates.heads + 1, axis=0)
        np.maximum(hidden, np.zeros(_HIDDEN, dtype=hidden.dtype), out=hidden)
        if tape:

            def backward(errors: Floats) -> Floats:
                tape.gradients["score"] = errors @ hidden
                gradient = np.outer(errors, self.weights["score"]) * (hidden > 0)
                layers.record_lookup("contexts", contexts, gradient, tape)
                sources = np.column_stack((2 * candidates.dependents, 2 * candidates.heads + 1))
                return layers.scatter(sources, gradient, len(roles)).reshape(len(bunsetsu), -1)

            tape.steps.append(backward)
        return hidden @ self.weights["score"]

    def _roles(self, bunsetsu: BunsetsuTable, tape: Tape | None) -> Floats:
        """Rows `2i` and `2i + 1` describe bunsetsu `i` as a dependent and as a head."""
        rows = _key_words(bunsetsu).ravel()
        before, after = bunsetsu.margins
        places = ((before == 0) + 2 * (after == 0))[:, None]
        if tape:
            vectors = self.embedding.train(bunsetsu.words, rows, tape)
            tape.steps.append(lambda gradient: gradient.reshape(len(rows), -1))
        else:
            vectors = self.embedding.read(bunsetsu.words, rows)
        states = layers.dropout(vectors.reshape(len(bunsetsu), -1), tape)
        states = layers.linear(self.weights, "phrase", states, tape)
        states += layers.lookup(self.weights["places"], places)
        if tape:
            tape.steps.append(lambda g: layers.record_lookup("places", places, g, tape))
        states = layers.convolve(self.weights, self.dilations, states, bunsetsu.margins, tape)
        roles = layers.linear(self.weights, "roles", layers.dropout(states, tape), tape)
        return roles.reshape(-1, _HIDDEN)

    def to_arrays(self) -> dict[str, Array]:
        return self.embedding.pack(self.weights) | {"reaches": np.array(self.dilations)}

    @classmethod
    def from_arrays(cls, arrays: dict[str, Array]) -> "ArcNetwork":
        return cls(
            *WordEmbedding.unpack(arrays),
            tuple(arrays["reaches"].tolist()),
        )


def _key_words(bunsetsu: BunsetsuTable) -> Ints:
    """A bunsetsu's first word, its content word and its last two."""
    last = bunsetsu.ends - 1
    before_last = np.maximum(last - 1, bunsetsu.starts)
    return np.column_stack((bunsetsu.starts, bunsetsu.content_words, before_last, last))
