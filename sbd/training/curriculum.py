"""What the boundary models read, and how often: every corpus, and variants more like speech."""

from collections.abc import Sequence
from dataclasses import dataclass
from random import Random

import numpy as np

from features.learning.schedule import draw
from features.morphology import Tokenizer
from features.support.arrays import Bools, Floats, Ints, lengths_of, totals
from features.support.progress import Progress
from sbd.analysis import Analysis
from sbd.training.augmentation.variants import Mix, vary
from sbd.training.examples import Examples

# Copies of a corpus of a million words to make with each mix. Smaller corpora get more.
_VARIANTS = (
    (Mix(plain=1, spoken=0.3), 0.35),
    (Mix(spoken=1), 0.25),
    (Mix(plain=0.1, spoken=0.1, garbled=1), 0.3),
)
# Below this many words, a network soon knows a corpus's sentence pairs by heart.
_SMALL, _RESHUFFLED = 500_000, Mix(plain=0.2, spoken=0.05, shuffled=1)
_EPOCHS = 5
# Of each corpus: every how-manieth passage to hold out, and at most how many words.
_HELD_OUT_EVERY, _MOST_HELD_OUT = 6, 120_000


def hold_out(passages: Sequence[Analysis]) -> tuple[list[Analysis], list[Analysis]]:
    """Split a corpus into the passages to train on and those to tune on."""
    words = sum(len(gold.talk.text) for gold in passages) / 1.7
    every = max(_HELD_OUT_EVERY, round(words / _MOST_HELD_OUT))
    kept = [gold for index, gold in enumerate(passages, 1) if index % every]
    return kept, list(passages[every - 1 :: every])


@dataclass(frozen=True, eq=False)
class Curriculum:
    """For each talk of `examples`: its corpus's number, and whether it is as the corpus has it."""

    examples: Examples
    corpora: Ints
    original: Bools

    @classmethod
    def of(
        cls,
        corpora: Sequence[Sequence[Analysis]],
        tokenizer: Tokenizer,
        seed: int,
        progress: Progress,
    ) -> "Curriculum":
        progress("reading", 0)
        examples = Examples.of([gold for corpus in corpora for gold in corpus], tokenizer)
        lengths = lengths_of(examples.words.talk_ends)
        sources = np.repeat(np.arange(len(corpora)), [len(corpus) for corpus in corpora])
        random, chance = np.random.default_rng(seed), Random(seed)
        variants: list[Analysis] = []
        variant_sources: list[int] = []
        for number in range(len(corpora)):
            progress("reading", 0.5 + 0.2 * number / len(corpora))
            own = (sources == number) & (lengths > 0)
            size = lengths[own].sum()
            scale = min((1e6 / max(size, 1)) ** 0.5, 4)
            for mix, copies in (*_VARIANTS, (_RESHUFFLED, float(size < _SMALL))):
                variants += vary(examples, draw(own * copies * scale, random), mix, chance)
            variant_sources += [number] * (len(variants) - len(variant_sources))
        examples += Examples.of(variants, tokenizer)
        progress("reading", 1)
        numbers = np.concatenate((sources, np.array(variant_sources, dtype=np.intp)))
        return cls(examples, numbers, np.arange(len(numbers)) < len(sources))

    def __add__(self, other: "Curriculum") -> "Curriculum":
        corpora = np.concatenate((self.corpora, other.corpora))
        original = np.concatenate((self.original, other.original))
        return Curriculum(self.examples + other.examples, corpora, original)

    @property
    def lengths(self) -> Ints:
        return lengths_of(self.examples.words.talk_ends)

    @property
    def corpus_sizes(self) -> Floats:
        """For each talk, the words of its corpus, not counting variants."""
        return np.maximum(np.bincount(self.corpora, self.lengths * self.original), 1)[self.corpora]

    @property
    def epochs(self) -> Floats:
        """How often to read each talk. Variants keep the small corpora from being drowned."""
        variant = np.where(self.corpus_sizes < _SMALL, 1, 2)  # a small corpus has more of them
        return np.where(self.original, _EPOCHS, variant) * (self.lengths > 0)

    def sample(self, words: int, random: np.random.Generator, most_epochs: float) -> Examples:
        """About so many words, in which a corpus's share grows with the root of its size."""
        weights = self.epochs / self.corpus_sizes**0.5
        repeats = weights * words / max((weights * self.lengths).sum(), 1e-9)
        repeats = np.minimum(repeats, most_epochs * np.where(self.original, 1, 0.5))
        return self.examples.select(draw(repeats, random))

    def originals(self, sentences: int, random: np.random.Generator) -> Examples:
        """At most about so many sentences of each corpus, with no variants and no repeats."""
        ends = totals(self.examples.ends_sentence)[self.examples.words.talk_ends]
        available = np.bincount(self.corpora, lengths_of(ends) * self.original)[self.corpora]
        chances = np.minimum(sentences / np.maximum(available, 1), 1) * self.original
        return self.examples.select(draw(chances, random))
