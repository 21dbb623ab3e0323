"""Bunsetsu grouped into sentences, and their arcs, as columns."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from features.attributes import is_function_word
from features.fillers import is_response
from features.lexicon import Word
from features.support.arrays import (
    Bools,
    Floats,
    Ints,
    ends_of,
    lengths_of,
    margins,
    ranges,
    starts_of,
    totals,
)
from features.words import Words

NO_HEAD = -1
# Plain, coordination, apposition or repair, and partial coordination.
ARC_LABELS = ("D", "P", "A", "I")


@dataclass(frozen=True, eq=False)
class BunsetsuTable:
    """Bunsetsu `i` is `words[starts[i]:ends[i]]`. `sentence_ends` (exclusive) count bunsetsu.

    No sentence is empty. The bunsetsu need not cover the words.
    """

    words: Words
    starts: Ints
    ends: Ints
    sentence_ends: Ints

    @classmethod
    def cut(
        cls, words: Words, ends_bunsetsu: Bools, ends_sentence: Bools, fillers: Bools | None = None
    ) -> "BunsetsuTable":
        """Cut after the flagged words, and leave out responses that interrupt a sentence.

        Bunsetsu that end in one of the `fillers` are left out too, unless a sentence has no others.
        """
        ends = ends_of(ends_bunsetsu | ends_sentence)
        starts = starts_of(ends)
        sentences = ends_of(ends_sentence[ends - 1])
        other_words = totals(~words.column(is_response))
        opening = np.repeat(starts[starts_of(sentences)], lengths_of(sentences))
        kept = (other_words[ends] > other_words[starts]) | (
            other_words[starts] == other_words[opening]
        )
        if fillers is not None:
            meant = kept & ~fillers[ends - 1]
            has_meaning = np.diff(totals(meant)[sentences], prepend=0) > 0
            kept = np.where(np.repeat(has_meaning, lengths_of(sentences)), meant, kept)
        rows = np.flatnonzero(kept)
        return cls(words, starts[rows], ends[rows], rows.searchsorted(sentences))

    def __len__(self) -> int:
        return len(self.starts)

    @cached_property
    def margins(self) -> tuple[Ints, Ints]:
        """For each bunsetsu, how many come before it and how many after it in its sentence."""
        return margins(self.sentence_ends)

    @cached_property
    def known_ends(self) -> Ints:
        """Like `sentence_ends`, but only where the input itself shows that a sentence ends."""
        known = np.flatnonzero(self.words.known_ends)
        ends = np.unique(self.starts.searchsorted(known, side="right"))
        return ends[ends > 0]

    @cached_property
    def content_words(self) -> Ints:
        """Each bunsetsu's last independent word: the 本 of その本を, the 読ん of 読んでいる."""
        lengths = self.ends - self.starts
        rows = ranges(self.starts, lengths)
        independent = self.words.lexicon.table(_is_independent)[self.words.ids[rows]]
        latest = np.maximum.reduceat(np.where(independent, rows, 0), totals(lengths)[:-1])
        return np.maximum(latest, self.starts)

    def rows_of(self, sentences: Ints) -> Ints:
        ends = self.sentence_ends[sentences]
        starts = np.where(sentences > 0, self.sentence_ends[sentences - 1], 0)
        return ranges(starts, ends - starts)

    def select(self, sentences: Ints) -> "BunsetsuTable":
        rows = self.rows_of(sentences)
        ends = np.cumsum(lengths_of(self.sentence_ends)[sentences])
        return BunsetsuTable(self.words, self.starts[rows], self.ends[rows], ends)

    def compact(self) -> tuple["BunsetsuTable", Ints]:
        """A copy over just its own words, with a talk for each sentence, and those words' rows."""
        lengths = self.ends - self.starts
        rows, ends = ranges(self.starts, lengths), np.cumsum(lengths)
        words = self.words.take(rows, ends[self.sentence_ends - 1])
        return BunsetsuTable(words, ends - lengths, ends, self.sentence_ends), rows


@dataclass(frozen=True, eq=False)
class Parse:
    """`heads` index all of `bunsetsu`, or are `NO_HEAD`. Without `labels`, every arc is D.

    In a treebank's parse, an arc's probability is 1, or 0 where its annotation is unusable.
    """

    bunsetsu: BunsetsuTable
    heads: Ints
    probabilities: Floats
    labels: Ints | None = None  # indices into `ARC_LABELS`

    def select(self, sentences: Ints) -> "Parse":
        rows = self.bunsetsu.rows_of(sentences)
        heads = self.heads[rows]
        moved = np.where(heads == NO_HEAD, NO_HEAD, heads - rows + np.arange(len(rows)))
        labels = None if self.labels is None else self.labels[rows]
        return Parse(self.bunsetsu.select(sentences), moved, self.probabilities[rows], labels)


def _is_independent(word: Word) -> bool:
    auxiliary = word.pos.startswith(("動詞-非自立", "形容詞-非自立")) or "助動詞語幹" in word.pos
    return not is_function_word(word) and not auxiliary
