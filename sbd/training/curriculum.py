"""What the boundary models read, and how often: every corpus, and variants more like speech."""

from collections.abc import Sequence
from dataclasses import dataclass, field, fields, replace
from functools import cached_property, reduce
from operator import add
from pathlib import Path
from random import Random
from typing import Any

import numpy as np

from features.learning.answers import Answer
from features.learning.schedule import draw
from features.letters import Gap
from features.lexicon import Word
from features.morphology import Tokenizer
from features.support.arrays import Bools, Floats, Ints, lengths_of, totals
from features.support.progress import Progress
from features.support.storage import load_arrays, save_arrays
from sbd.analysis import Analysis
from sbd.training.augmentation.variants import Mix, vary
from sbd.training.corpora import Corpus, Use
from sbd.training.examples import Examples
from sbd.training.verbatim import Verbatim

# Copies to make, with each mix, of a corpus of `_TYPICAL` words. Smaller corpora get more.
_VARIANTS = (
    (Mix(plain=1, spoken=0.3), 0.4),
    (Mix(spoken=1), 0.3),
    (Mix(plain=0.1, spoken=0.1, garbled=1), 0.15),
)
_TYPICAL, _MOST_COPIES = 300_000, 4
# Below that size, a network soon knows a corpus's sentence pairs by heart.
_RESHUFFLED = Mix(plain=0.2, spoken=0.05, shuffled=1)
# How often a variant is read, for each time that an original is.
_VARIANT_EPOCHS = 0.6
# A corpus in which fewer of the sentences that end in か have a ？ does not mark its questions.
_MARKED_QUESTIONS = 0.25
# The share of the talks that are read with some of their marks.
_REVEALED = 0.15


@dataclass(frozen=True, eq=False)
class Curriculum:
    """The training `text`, and columns over its talks.

    `corpora` numbers each talk's corpus, and `weights` and `recognised` are that corpus's. A talk
    is `original` unless it is a rewritten variant, and is `labelled` unless a model must do that.
    A corpus's share of a sample is its weight times its size to the `size_power`.
    """

    text: Verbatim
    corpora: Ints
    weights: Floats
    recognised: Bools
    labelled: Bools
    original: Bools
    size_power: float = field(default=0.5, kw_only=True)

    @classmethod
    def of(
        cls,
        corpora: Sequence[tuple[Corpus, Sequence[Analysis]]],
        tokenizer: Tokenizer,
        seed: int,
        progress: Progress,
    ) -> "Curriculum":
        """From some passages of each corpus."""
        texts, rows = [], []
        for number, (corpus, passages) in enumerate(corpora):
            progress("reading", number / len(corpora))
            labelled = Use.SELF_TRAINING not in corpus.use
            text = Verbatim.of(passages, tokenizer, corpus.recognised)
            if not corpus.recognised:
                text += Verbatim.of(_variants(text, seed + number), tokenizer)
            if labelled:
                forget_untaught(text)
            else:
                text.answers[:] = np.nan
            texts.append(text)
            rows += [
                (number, corpus.weight, corpus.recognised, labelled, place < len(passages))
                for place in range(len(text.words.talk_ends))
            ]
        return cls(reduce(add, texts), *map(np.array, zip(*rows, strict=True)))

    def __add__(self, other: "Curriculum") -> "Curriculum":
        other = replace(other, corpora=other.corpora + self.corpora.max() + 1)
        pairs = ((getattr(self, f.name), getattr(other, f.name)) for f in fields(self)[1:-1])
        return Curriculum(self.text + other.text, *map(np.concatenate, pairs))

    @cached_property
    def lengths(self) -> Ints:
        return lengths_of(self.text.words.talk_ends)

    @cached_property
    def corpus_sizes(self) -> Floats:
        """For each talk, the words of its corpus, not counting variants."""
        return np.maximum(np.bincount(self.corpora, self.lengths * self.original), 1)[self.corpora]

    @property
    def unlabelled(self) -> Verbatim:
        return self.text.select(np.flatnonzero(~self.labelled))

    def labelled_with(self, answers: Floats) -> "Curriculum":
        """With `answers` for the words of `unlabelled`."""
        rows = self.text.words.rows_of(np.flatnonzero(~self.labelled))[0]
        every_answer, marks = self.text.answers.copy(), self.text.marks.copy()
        every_answer[rows] = answers
        likely = [answers[:, Answer.STOP] > 0.5, answers[:, Answer.COMMA] > 0.5]
        marks[rows] = np.select(likely, [Gap.END, Gap.COMMA])
        return replace(self, text=replace(self.text, answers=every_answer, marks=marks))

    def draw(self, words: int, most_epochs: float, random: np.random.Generator) -> Ints:
        """Shuffled talks of about so many words."""
        epochs = np.where(self.original, 1, _VARIANT_EPOCHS)
        sizes = np.maximum(np.bincount(self.corpora, self.lengths * epochs), 1)[self.corpora]
        repeats = epochs * self.weights * self.corpus_sizes**self.size_power / sizes
        repeats *= words / max((repeats * self.lengths).sum(), 1e-9)
        return draw(np.minimum(repeats, most_epochs * epochs) * (self.lengths > 0), random)

    def as_input(self, talks: Ints, random: np.random.Generator) -> Verbatim:
        """The `talks` in the forms that input takes: long or short, with marks or without."""
        text = self.text.select(talks)
        # The recogniser's marks went into a model's labels, so its student seldom sees them.
        shown = self.labelled[talks] | (random.random(len(talks)) < _REVEALED)
        hidden = np.repeat(~shown, self.lengths[talks])
        flags = np.where(hidden, text.words.bare().gap_flags, text.words.gap_flags)
        return text.with_flags(flags).revealing(_REVEALED, random).cropped(random)

    def sample(self, words: int, most_epochs: float, random: np.random.Generator) -> Verbatim:
        return self.as_input(self.draw(words, most_epochs, random), random)

    def originals(self, random: np.random.Generator, sentences: float = np.inf) -> Verbatim:
        """At most about so many sentences of each labelled corpus, bare, with no variants."""
        wanted = self.original & self.labelled & ~self.recognised
        ends = totals(self.text.ends_sentence)[self.text.words.talk_ends]
        available = np.bincount(self.corpora, lengths_of(ends) * wanted)[self.corpora]
        chances = np.minimum(sentences / np.maximum(available, 1), 1) * wanted
        return self.text.select(draw(chances, random))

    def save(self, folder: Path) -> None:
        self.text.save(folder)
        save_arrays(
            folder / "talks.npz", {f.name: getattr(self, f.name) for f in fields(self)[1:-1]}
        )

    @classmethod
    def load(cls, folder: Path) -> "Curriculum":
        columns: dict[str, Any] = load_arrays(folder / "talks.npz")
        return cls(Verbatim.load(folder), **columns)


def _variants(text: Verbatim, seed: int) -> list[Analysis]:
    examples = Examples.hiding_fillers(text)
    size, filled = len(examples.words), lengths_of(examples.words.talk_ends) > 0
    scale = min((_TYPICAL / max(size, 1)) ** 0.5, _MOST_COPIES)
    random, chance = np.random.default_rng(seed), Random(seed)
    return [
        variant
        for mix, copies in (*_VARIANTS, (_RESHUFFLED, float(size < _TYPICAL)))
        for variant in vary(examples, draw(filled * copies * scale, random), mix, chance)
    ]


def forget_untaught(text: Verbatim) -> None:
    """A corpus that writes no commas, or 。 after its questions, is no evidence against them."""
    answers = text.answers
    asks = answers[:, Answer.QUESTION] == 1
    interrogative = text.ends_sentence & text.words.column(_is_ka)
    if not asks.any() or asks[interrogative].sum() < _MARKED_QUESTIONS * interrogative.sum():
        answers[:, Answer.QUESTION] = np.nan
    if not (answers[:, Answer.COMMA] == 1).any():
        answers[:, Answer.COMMA] = np.nan


def _is_ka(word: Word) -> bool:
    return word.surface == "か"
