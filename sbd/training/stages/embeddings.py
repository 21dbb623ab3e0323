"""Where the small networks' word vectors start."""

from dataclasses import dataclass

import numpy as np

from features.learning.embedding import WordEmbedding
from features.learning.vocabulary import Vocabulary
from features.words import Words
from sbd.model import parts
from sbd.training.stages.stage import Run


@dataclass(frozen=True)
class Embedding:
    """The size of an embedding. A stage that starts one `uses` the encoder."""

    width: int
    vocabulary: int

    def start(self, run: Run, words: Words) -> WordEmbedding:
        """The encoder's vectors, for the commonest of `words` and of its own, or random ones."""
        counts = np.bincount(words.ids)
        if not (encoder := run.get(parts.ENCODER)):
            vocabulary = Vocabulary.build(words, counts, 3, self.vocabulary)
            return WordEmbedding.untrained(vocabulary, self.width, run.random)
        own = Vocabulary.build(words, counts, 3, self.vocabulary // 2).entries
        entries = list(dict.fromkeys(own + encoder.embedding.vocabulary.entries))
        return encoder.embedding.narrowed(Vocabulary(entries[: self.vocabulary]), self.width)


def state_width(run: Run) -> int:
    encoder = run.get(parts.ENCODER)
    return encoder.width if encoder else 0
