"""The default bunsetsu chunker: a small network and a hashed linear model, averaged."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from depparse.protocols import Chunks
from features import attributes
from features.learning.embedding import WordEmbedding
from features.learning.hashed import HashedWeights
from features.learning.layers import Tape
from features.learning.schedule import Schedule
from features.learning.tagger import Tagger
from features.learning.window import Window
from features.lexicon import Word
from features.support.arrays import Bools, Floats, ends_of, lengths_of, sigmoid, starts_of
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
# The tagger's questions. A chunker of version 1 has only the first.
_ENDS, _FILLER = range(2)
# The network's share of the score, when it reads the encoder's states and when it does not.
_NETWORK_SHARES = {True: 0.7, False: 0.5}
# A bunsetsu is a filler if its words' mean probability of that is above this.
_FILLER_PROBABILITY = 0.4
# These join clauses, and open a bunsetsu. Those that join nouns, like および, close one.
CLAUSE_CONJUNCTIONS = ("また", "そして", "しかし", "さらに", "つまり")


@dataclass(frozen=True, eq=False)
class NetworkChunker:
    """It also tells the なんか or こう that means nothing from the one that is meant."""

    tagger: Tagger
    linear: HashedWeights

    @classmethod
    def untrained(
        cls, embedding: WordEmbedding, state_width: int, random: np.random.Generator
    ) -> "NetworkChunker":
        tagger = Tagger.untrained(embedding, _DILATIONS, 2, random, state_width)
        tagger.weights["output.bias"][_FILLER] = -5  # it stays there if no filler is ever taught
        tagger.weights["output"][:, _FILLER] = 0
        return cls(tagger, HashedWeights.zeros(19))

    def chunk(self, words: Words) -> Chunks:
        logits, share = self.tagger.logits(words), _NETWORK_SHARES["states" in self.tagger.weights]
        scores = share * logits[:, _ENDS] + (1 - share) * _WINDOW.score(words, self.linear)
        if self.tagger.questions <= _FILLER:
            return Chunks(scores >= 0)
        ends_bunsetsu = (scores >= 0) | _before_conjunctions(words)
        ends = ends_of(ends_bunsetsu | words.known_ends)
        sums = np.add.reduceat(sigmoid(logits[:, _FILLER]), starts_of(ends))
        fillers = sums > _FILLER_PROBABILITY * lengths_of(ends)
        return Chunks(ends_bunsetsu, np.repeat(fillers, lengths_of(ends)))

    def fit(
        self,
        words: Words,
        gold: Chunks,
        repeats: Floats,
        schedule: Schedule,
        random: np.random.Generator,
        progress: Progress = quiet,
    ) -> None:
        """Train in place, reading each talk `repeats` times an epoch."""
        plan = schedule.plan(lengths_of(words.talk_ends), repeats, random)
        optimiser = schedule.optimiser(self.tagger.weights, len(plan))
        # A treebank that marks no fillers is no evidence against them.
        teaches_fillers = gold.fillers is not None and gold.fillers.any()
        fillers = np.zeros(len(words), dtype=bool) if gold.fillers is None else gold.fillers
        answers = np.column_stack((gold.ends_bunsetsu, fillers))[:, : self.tagger.questions]
        importance = np.array([1.0, teaches_fillers])[: self.tagger.questions]
        for step, talks in enumerate(plan, 1):
            rows, talk_ends = words.rows_of(talks)
            batch, tape = words.take(rows, talk_ends), Tape(random, schedule.dropout)
            self.tagger.learn(batch, answers[rows], importance, tape)
            optimiser.step(tape)
            ends = answers[rows, _ENDS]
            self.linear.learn(_WINDOW.codes(batch), ends, np.ones(len(rows)), schedule.linear_rate)
            progress("bunsetsu chunker", step / len(plan))

    def save(self, folder: Path) -> None:
        save_arrays(folder / "network.npz", self.tagger.to_arrays())
        save_arrays(folder / "linear.npz", self.linear.to_arrays())

    @classmethod
    def load(cls, folder: Path) -> "NetworkChunker":
        tagger = Tagger.from_arrays(load_arrays(folder / "network.npz"))
        return cls(tagger, HashedWeights.from_arrays(load_arrays(folder / "linear.npz")))


def _before_conjunctions(words: Words) -> Bools:
    """The Kyoto treebanks often put the conjunction in the bunsetsu before. または joins nouns."""
    opens = words.column(_joins_clauses) & ~words.shifted(words.column(_is_wa), 1)
    return words.shifted(opens, 1)


def _joins_clauses(word: Word) -> bool:
    return word.surface in CLAUSE_CONJUNCTIONS and word.pos == "接続詞"


def _is_wa(word: Word) -> bool:
    return word.surface == "は"
