"""Gold trees carried, by offset, onto words that were tokenised without them."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from pathlib import Path

import numpy as np

from depparse.protocols import Chunks
from features.bunsetsu import ARC_LABELS, NO_HEAD, BunsetsuTable, Parse
from features.morphology import Tokenizer
from features.support.arrays import Array, Bools, Ints, flags_at, owners
from features.support.storage import load_arrays, save_arrays
from sbd.analysis import Analysis
from sbd.training.examples import Examples
from sbd.training.verbatim import Verbatim, last_words

_OUT_OF_RANGE = -2


@dataclass(frozen=True, eq=False)
class Treebank:
    """Trees in the form that chunkers and parsers learn from. `unusable` counts the lost arcs."""

    examples: Examples
    ends_bunsetsu: Bools
    fillers: Bools
    parse: Parse
    unusable: int

    @classmethod
    def of(cls, talks: Sequence[Analysis], tokenizer: Tokenizer) -> "Treebank":
        """`talks` must have bunsetsu in every sentence."""
        return WordTrees.of(talks, tokenizer).treebank()

    @property
    def chunks(self) -> Chunks:
        return Chunks(self.ends_bunsetsu, self.fillers)


@dataclass(frozen=True, eq=False)
class WordTrees:
    """Trees as columns over the words of `text`, so that talks can be selected and stored.

    Each word has the arc of the bunsetsu that it ends in. `steps` counts, hesitations aside, from
    the word to the last word of the head. In 雨/が/降る they are 2, 1 and 0, and 降る is not
    `attached`.
    """

    text: Verbatim
    ends_bunsetsu: Bools
    ends_tree: Bools  # unlike a sentence, a tree that ends inside a word ends after it
    fillers: Bools
    attached: Bools
    steps: Ints
    labels: Ints
    broken: Bools  # the head is out of range

    @classmethod
    def of(cls, talks: Sequence[Analysis], tokenizer: Tokenizer) -> "WordTrees":
        text = Verbatim.of(talks, tokenizer)
        words = text.words.keep(~text.fillers)
        sentences = [sentence for gold in talks for sentence in gold.sentences]
        units = [unit for sentence in sentences for unit in sentence.bunsetsu]
        offsets = [[b.end for s in gold.sentences for b in s.bunsetsu] for gold in talks]
        lasts, exact = last_words(words, talks, offsets)
        closing = lasts[np.cumsum([len(s.bunsetsu) for s in sentences], dtype=np.intp) - 1]
        source = np.minimum(lasts.searchsorted(np.arange(len(words))), len(lasts) - 1)
        heads = _gold_heads(talks)[source]
        labels = [ARC_LABELS.index(u.label) if u.label in ARC_LABELS else 0 for u in units]

        def spread(column: Array) -> Array:
            wide = np.zeros(len(text.words), dtype=column.dtype)
            wide[~text.fillers] = column
            return wide

        columns = (
            flags_at(lasts[exact], len(words)),
            flags_at(closing[closing >= 0], len(words)),
            np.array([unit.filler for unit in units], dtype=bool)[source],
            heads >= 0,
            np.where(heads >= 0, lasts[np.maximum(heads, 0)] - np.arange(len(words)), 0),
            np.array(labels, dtype=np.uint8)[source],
            heads == _OUT_OF_RANGE,
        )
        return cls(text, *map(spread, columns))

    def treebank(self) -> Treebank:
        examples = Examples.hiding_fillers(self.text)
        own = WordTrees(self.text, *(c[~self.text.fillers] for c in self._columns().values()))
        ends_bunsetsu = own.ends_bunsetsu | examples.ends_sentence
        ends_tree = own.ends_tree | examples.ends_sentence
        bunsetsu = BunsetsuTable.cut(examples.words, ends_bunsetsu, ends_tree, own.fillers)

        lasts, sentence = bunsetsu.ends - 1, owners(bunsetsu.sentence_ends)
        targets = lasts + own.steps[lasts]
        heads = np.maximum(bunsetsu.starts.searchsorted(targets, side="right") - 1, 0)
        elsewhere = (heads != np.arange(len(heads))) & (sentence[heads] == sentence)
        attached = own.attached[lasts] & elsewhere
        usable = attached | ~(own.attached | own.broken)[lasts]
        heads = np.where(attached, heads, NO_HEAD)
        parse = Parse(bunsetsu, heads, usable.astype(np.float32), own.labels[lasts])
        return Treebank(examples, ends_bunsetsu, own.fillers, parse, int((~usable).sum()))

    def select(self, talks: Ints) -> "WordTrees":
        rows = self.text.words.rows_of(talks)[0]
        return WordTrees(self.text.select(talks), *(c[rows] for c in self._columns().values()))

    def save(self, folder: Path) -> None:
        self.text.save(folder)
        save_arrays(folder / "trees.npz", self._columns(), compress=False)

    @classmethod
    def load(cls, folder: Path) -> "WordTrees":
        return cls(Verbatim.load(folder), **load_arrays(folder / "trees.npz"))

    def _columns(self) -> dict[str, Array]:
        return {field.name: getattr(self, field.name) for field in fields(self)[1:]}


def _gold_heads(talks: Sequence[Analysis]) -> Ints:
    heads: list[int] = []
    for sentence in (sentence for gold in talks for sentence in gold.sentences):
        first, size = len(heads), len(sentence.bunsetsu)
        for unit in sentence.bunsetsu:
            if unit.head is None:
                heads.append(NO_HEAD)
            else:
                heads.append(first + unit.head if 0 <= unit.head < size else _OUT_OF_RANGE)
    return np.array(heads, dtype=np.intp)
