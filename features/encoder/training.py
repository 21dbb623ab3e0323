"""Training the encoder: JAX finds each gradient, and the optimiser of the small networks steps."""

import ctypes
import logging
import sys
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from features.encoder.encoder import Encoder, with_openers
from features.encoder.shape import Shape, initial_weights
from features.learning import layers
from features.learning.embedding import WordEmbedding
from features.learning.layers import Tape, Weights
from features.learning.optimiser import Optimiser
from features.learning.vocabulary import TAG_FACET, Vocabulary
from features.support.arrays import Floats, Ints
from features.support.progress import Progress
from features.support.storage import load_arrays, save_arrays
from features.words import Words

_PREDICTED = "predicted"
_MASKED_SHARE, _UNKNOWN_SHARE = 0.05, 0.03
# A round ends with the mean of the weights over this last share of its steps.
_AVERAGED_SHARE = 0.12


@dataclass(frozen=True)
class Round:
    """One stretch of training, over so many `words`, in sequences of `length`."""

    words: int
    taper: tuple[float, float]
    rate: float = 0.0025
    decay: float = 0.1
    dropout: float = 0.1
    prediction_weight: float = 0.05
    length: int = 96
    sequences: int = 64


@dataclass(frozen=True, eq=False)
class Checkpoint:
    """An encoder at full precision, with the layers that only training needs."""

    shape: Shape
    embedding: WordEmbedding
    weights: Weights

    @classmethod
    def untrained(
        cls, shape: Shape, vocabulary: Vocabulary, outputs: int, random: np.random.Generator
    ) -> "Checkpoint":
        embedding = WordEmbedding.untrained(vocabulary, shape.embedding, random, scale=0.15)
        tables = {
            WordEmbedding.NAME: embedding.table,
            _PREDICTED: layers.initial(random, len(vocabulary), shape.prediction, scale=0.1),
        }
        return cls(shape, embedding, initial_weights(shape, outputs, random) | tables)

    def encoder(self) -> Encoder:
        from features.encoder.graph import to_onnx

        lower_layers = 2 * sum(self.shape.layers[:-1])
        output = {
            "output": np.pad(self.weights["output"], ((lower_layers, 0), (0, 0))),
            "output.bias": self.weights["output.bias"],
        }
        return Encoder(self.embedding, to_onnx(self.weights, self.shape), output)

    def fit(
        self,
        words: Words,
        answers: Floats,
        settings: Round,
        random: np.random.Generator,
        progress: Progress,
    ) -> None:
        """Read `words` once, and change in place. An answer that is NaN is not learned from."""
        _keep_freed_memory()
        stream, own_rows = with_openers(words)
        known = np.full((len(stream), answers.shape[1]), np.nan, dtype=np.float16)
        known[own_rows] = answers
        starts = random.permutation(np.arange(0, len(stream), settings.length))
        steps = -(-len(starts) // settings.sequences)
        optimiser = Optimiser(self.weights, settings.rate, steps, settings.decay, settings.taper)
        averaged_steps = range(steps, int(steps * (1 - _AVERAGED_SHARE)), -8)
        mean = {name: np.zeros_like(value) for name, value in self.weights.items()}
        losses = []
        for step, firsts in enumerate(np.resize(starts, (steps, settings.sequences)), 1):
            rows = (np.arange(settings.length)[:, None] + firsts) % len(stream)
            tape = Tape(random, _UNKNOWN_SHARE)
            losses.append(self._learn(stream, rows, known[rows], settings, tape))
            optimiser.step(tape)
            if step in averaged_steps:
                for name, value in self.weights.items():
                    mean[name] += value / len(averaged_steps)
            if step % 100 == 0:
                logging.getLogger(__name__).info("step %d: %s", step, np.mean(losses[-100:], 0))
            progress("encoder", step / steps)
        for name, value in self.weights.items():
            value[...] = mean[name]

    def _learn(
        self, words: Words, rows: Ints, answers: Floats, settings: Round, tape: Tape
    ) -> Floats:
        """Leave the gradient on `tape`, and return the terms of the loss."""
        from features.encoder import network

        masked = tape.random.choice(rows.size, int(_MASKED_SHARE * rows.size), replace=False)
        vectors = self.embedding.train(words, rows.ravel(), tape, masked)
        facets = words.lexicon.table(self.embedding.vocabulary)[words.ids[rows.ravel()]]
        identities = facets[:, [0, TAG_FACET]]
        targets = layers.lookup(self.weights[_PREDICTED], identities)
        noise = [
            np.frombuffer(tape.random.bytes(rows.size * 2 * width), np.uint8)
            for width in self.shape.layers
        ]
        batch = network.Batch(
            masked,
            np.nan_to_num(answers.astype(np.float32)),
            ~np.isnan(answers),
            [each.reshape(*rows.shape, -1) for each in noise],
            settings.dropout,
            settings.prediction_weight,
        )
        dense = {n: w for n, w in self.weights.items() if n not in (WordEmbedding.NAME, _PREDICTED)}
        read, predicted = (each.reshape(*rows.shape, -1) for each in (vectors, targets))
        (at_weights, at_vectors, at_targets), losses = network.gradients(
            dense, read, predicted, batch, self.shape
        )
        tape.gradients |= at_weights
        tape.backward(at_vectors.reshape(vectors.shape))
        layers.record_lookup(_PREDICTED, identities, at_targets.reshape(targets.shape), tape)
        return losses

    def save(self, folder: Path) -> None:
        sizes = np.array([self.shape.embedding, self.shape.prediction, *self.shape.layers])
        described = {"sizes": sizes, "vocabulary": self.embedding.vocabulary.to_array()}
        save_arrays(folder / "weights.npz", self.weights | described, compress=False)

    @classmethod
    def load(cls, folder: Path) -> "Checkpoint":
        weights = load_arrays(folder / "weights.npz")
        width, prediction, *widths = weights.pop("sizes").tolist()
        vocabulary = Vocabulary.from_array(weights.pop("vocabulary"))
        embedding = WordEmbedding(vocabulary, weights[WordEmbedding.NAME])
        return cls(Shape(width, tuple(widths), prediction), embedding, weights)


def _keep_freed_memory() -> None:
    """Ask glibc to keep each step's buffers: getting them again takes a tenth of the time."""
    if sys.platform == "linux":
        trim_threshold, mmap_max, arena_max = -1, -4, -8
        with suppress(AttributeError):  # another C library
            for option, value in ((trim_threshold, 2**31 - 1), (mmap_max, 0), (arena_max, 1)):
                ctypes.CDLL(None).mallopt(option, value)
