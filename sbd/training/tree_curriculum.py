"""What the chunker and the parser read: every treebank, bare, with marks, and as speech."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from pathlib import Path
from random import Random

import numpy as np

from features.encoder.encoder import Encoder
from features.letters import Gap
from features.morphology import Tokenizer
from features.support.arrays import Bools, Floats, lengths_of
from features.support.storage import load_arrays, save_arrays
from sbd.analysis import Analysis
from sbd.training.augmentation.trees import as_speech, with_conjunctions_apart
from sbd.training.corpora import Corpus
from sbd.training.treebank import Treebank, WordTrees

# The forms in which a talk is read, and how often each is read for the others.
_BARE, _SENTENCES_GIVEN, _MARKED, _SPEECH = range(4)
_FORM_WEIGHTS = np.array([0.35, 0.3, 0.1, 0.25])


@dataclass(frozen=True, eq=False)
class TreeCurriculum:
    """The `trees`, and columns over their talks.

    An epoch reads each talk `repeats` times, and so each original once. `held_out` talks have text
    on which the boosted trees are fitted, and `long_units` ones follow that other convention.
    """

    trees: WordTrees
    repeats: Floats
    original: Bools
    held_out: Bools
    long_units: Bools

    @classmethod
    def of(
        cls,
        corpora: Sequence[Corpus],
        tokenizer: Tokenizer,
        random: np.random.Generator,
        held_out: set[str] | None = None,
    ) -> "TreeCurriculum":
        """`held_out` are the sentences of the held-out text."""
        sources = [(c, with_conjunctions_apart(gold)) for c in corpora for gold in c.trees]
        chance, size = Random(int(random.integers(2**32))), len(sources)
        talks = [gold for _, gold in sources]
        trees = WordTrees.of(talks + [as_speech(gold, chance) for gold in talks], tokenizer)
        forms = np.repeat([_BARE, _SENTENCES_GIVEN, _MARKED, _SPEECH], size)
        trees = trees.select(np.tile(np.arange(size), 4) + size * (forms == _SPEECH))

        text, lengths = trees.text, lengths_of(trees.text.words.talk_ends)
        given = (forms == _SENTENCES_GIVEN) | (forms == _SPEECH) & (random.random(len(forms)) < 0.4)
        flags = text.words.gap_flags | (np.repeat(given, lengths) & text.ends_sentence) * np.uint8(
            Gap.END
        )
        marked = text.revealing(1, random).words.gap_flags
        flags = np.where(np.repeat(forms == _MARKED, lengths), marked, flags)
        return cls(
            replace(trees, text=text.with_flags(flags)),
            np.tile([corpus.weight for corpus, _ in sources], 4) * _FORM_WEIGHTS[forms],
            forms == _BARE,
            np.tile([_is_among(gold, held_out or set()) for gold in talks], 4),
            np.tile([corpus.long_units for corpus, _ in sources], 4),
        )

    def encoded(self, encoder: Encoder | None) -> "TreeCurriculum":
        return replace(self, trees=replace(self.trees, text=self.trees.text.encoded(encoder)))

    def originals(self) -> Treebank:
        """Each talk of the product's own convention once, as it stands and bare."""
        return self.trees.select(np.flatnonzero(self.original & ~self.long_units)).treebank()

    def save(self, folder: Path) -> None:
        self.trees.save(folder)
        save_arrays(folder / "talks.npz", {f.name: getattr(self, f.name) for f in fields(self)[1:]})

    @classmethod
    def load(cls, folder: Path) -> "TreeCurriculum":
        return cls(WordTrees.load(folder), **load_arrays(folder / "talks.npz"))


def _is_among(gold: Analysis, sentences: set[str]) -> bool:
    return 2 * sum(each.text in sentences for each in gold.sentences) > len(gold.sentences)
