"""The default bunsetsu chunker: a small network and a hashed linear model, averaged."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from features import attributes
from features.learning.embedding import WordEmbedding
from features.learning.hashed import HashedWeights
from features.learning.layers import Tape
from features.learning.punctuating import reveal_marks
from features.learning.schedule import Schedule
from features.learning.tagger import Tagger
from features.learning.window import Window
from features.support.arrays import Bools, Floats, Ints, lengths_of, sigmoid
from features.support.progress import Progress, quiet
from features.support.storage import load_arrays, save_arrays
from features.words import Words

_WINDOW = Window(
    {
        "s": attributes.SURFACE,
        "l": attributes.LEMMA,
        "t": attributes.TAG,
        "r": attributes.ROLE,
        "c": attributes.LAST_LETTER,
    },
    """
    s0  s1  s-1  s2  t0  t1  l0  l1
    s0+s1  t0+t1  s0+t1  t0+s1  l0+l1  c0+t1  t0+c1  g0+r0+r1
    r-1+r0+r1  r0+r1+r2  s-1+s0  s1+s2  s-1+s0+l1  s0+s1+s2  r-1+s0+t1  t0+s1+r2  s-1+s0+s1+s2
    """,
)
_DILATIONS = (1, 2, 4)
SCHEDULE = Schedule(epochs=6, batch=1000, rate=0.004, linear_rate=0.2, dropout=0.15)


@dataclass(frozen=True, eq=False)
class NetworkChunker:
    tagger: Tagger
    linear: HashedWeights

    def probabilities(self, words: Words) -> Floats:
        linear = _WINDOW.score(words, self.linear)
        return sigmoid((self.tagger.logits(words)[:, 0] + linear) / 2)

    @classmethod
    def train(
        cls,
        words: Words,
        marks: Ints,
        ends_bunsetsu: Bools,
        ends_sentence: Bools,
        embedding: WordEmbedding,
        seed: int = 0,
        progress: Progress = quiet,
        teacher: Tagger | None = None,
    ) -> "NetworkChunker":
        """Start from `embedding`, which is changed in place, and the `teacher`'s lower layers."""
        random = np.random.default_rng(seed)
        chunker = cls(Tagger.untrained(embedding, _DILATIONS, 1, random), HashedWeights.zeros(19))
        if teacher:
            chunker.tagger.copy_convolutions(teacher)
        chunker.fit(words, marks, ends_bunsetsu, ends_sentence, SCHEDULE, random, progress)
        return chunker

    def fit(
        self,
        words: Words,
        marks: Ints,
        ends_bunsetsu: Bools,
        ends_sentence: Bools,
        schedule: Schedule,
        random: np.random.Generator,
        progress: Progress = quiet,
    ) -> None:
        """Train further, in place."""
        lengths = lengths_of(words.talk_ends)
        plan = schedule.plan(lengths, np.ones(len(lengths)), random)
        optimiser = schedule.optimiser(self.tagger.weights, len(plan))
        for step, talks in enumerate(plan, 1):
            rows, talk_ends = words.rows_of(talks)
            batch = words.take(rows, talk_ends)
            batch = reveal_marks(batch, marks[rows], ends_sentence[rows], 0.4, random)
            answers, importance = ends_bunsetsu[rows], np.ones(len(rows))
            tape = Tape(random, schedule.dropout)
            self.tagger.learn(batch, answers[:, None], importance[:, None], tape)
            optimiser.step(tape)
            self.linear.learn(_WINDOW.codes(batch), answers, importance, schedule.linear_rate)
            progress("bunsetsu chunker", step / len(plan))

    def save(self, folder: Path) -> None:
        save_arrays(folder / "network.npz", self.tagger.to_arrays())
        save_arrays(folder / "linear.npz", self.linear.to_arrays())

    @classmethod
    def load(cls, folder: Path) -> "NetworkChunker":
        tagger = Tagger.from_arrays(load_arrays(folder / "network.npz"))
        return cls(tagger, HashedWeights.from_arrays(load_arrays(folder / "linear.npz")))
