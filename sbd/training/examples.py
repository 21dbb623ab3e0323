"""Gold annotation carried, by offset, onto words that were tokenised without it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from features.bunsetsu import NO_HEAD, BunsetsuTable, Parse
from features.fillers import find_fillers
from features.letters import Gap, read_letters
from features.marks import QUESTION_MARKS
from features.morphology import Tokenizer, length
from features.support.arrays import Bools, Ints, flags_at, lengths_of, owners, totals
from features.words import Words, words_of
from sbd.analysis import Analysis


@dataclass(frozen=True, eq=False)
class Examples:
    """Talks as a model meets them, bare and without fillers, and the answers for each word.

    `marks` are the `Gap` bits that the corpus's own punctuation would have raised.
    """

    words: Words
    ends_sentence: Bools
    questions: Bools
    marks: Ints

    @classmethod
    def of(cls, talks: Sequence[Analysis], tokenizer: Tokenizer) -> "Examples":
        letters = read_letters([gold.talk.text for gold in talks])
        words = words_of(letters.bare(), [gold.talk for gold in talks], tokenizer)
        marked = replace(words, gap_flags=letters.gap_flags[np.cumsum(words.column(length)) - 1])
        words, fillers = find_fillers(words)
        words, marks = words.keep(~fillers), marked.keep(~fillers).gap_flags

        lasts, exact = _last_words(words, talks, [[s.end for s in t.sentences] for t in talks])
        asks = np.array(
            [_is_question(s.text + s.mark) for t in talks for s in t.sentences], dtype=bool
        )
        ends_sentence = flags_at(lasts[exact], len(words))
        marks = np.where(ends_sentence, marks, marks & ~np.uint8(Gap.END))
        questions = flags_at(lasts[exact & asks], len(words))
        return cls(words, ends_sentence | words.known_ends, questions, marks)

    def __add__(self, other: "Examples") -> "Examples":
        return Examples(
            self.words + other.words,
            np.concatenate((self.ends_sentence, other.ends_sentence)),
            np.concatenate((self.questions, other.questions)),
            np.concatenate((self.marks, other.marks)),
        )

    @property
    def commas(self) -> Bools:
        return self.marks & Gap.COMMA > 0

    def take(self, rows: Ints, talk_ends: Ints) -> "Examples":
        words = self.words.take(rows, talk_ends)
        return Examples(words, self.ends_sentence[rows], self.questions[rows], self.marks[rows])

    def select(self, talks: Ints) -> "Examples":
        return self.take(*self.words.rows_of(talks))


@dataclass(frozen=True, eq=False)
class Treebank:
    """`ends_bunsetsu` flags the words of `examples`; `unusable` counts the arcs that were lost."""

    examples: Examples
    ends_bunsetsu: Bools
    parse: Parse
    unusable: int

    @classmethod
    def of(cls, talks: Sequence[Analysis], tokenizer: Tokenizer) -> "Treebank":
        """`talks` must have bunsetsu in every sentence."""
        examples = Examples.of(talks, tokenizer)
        words, size = examples.words, len(examples.words)
        sentences = [sentence for gold in talks for sentence in gold.sentences]
        offsets = [[b.end for s in gold.sentences for b in s.bunsetsu] for gold in talks]
        lasts, exact = _last_words(words, talks, offsets)
        ends_bunsetsu = flags_at(lasts[exact], size) | examples.ends_sentence

        # For the parser, a sentence that ends inside a word ends after it.
        counts = np.cumsum([len(sentence.bunsetsu) for sentence in sentences], dtype=np.intp)
        closing = lasts[counts - 1]
        ends_sentence = flags_at(closing[closing >= 0], size) | examples.ends_sentence
        bunsetsu = BunsetsuTable.cut(words, ends_bunsetsu, ends_sentence)
        heads, usable = _carry_arcs(bunsetsu, lasts, _gold_heads(talks))
        parse = Parse(bunsetsu, heads, usable.astype(np.float32))
        return cls(examples, ends_bunsetsu, parse, int((~usable).sum()))


def has_trees(gold: Analysis) -> bool:
    return bool(gold.sentences) and all(sentence.bunsetsu for sentence in gold.sentences)


def _is_question(sentence: str) -> bool:
    return any(mark in sentence.rstrip()[-2:] for mark in QUESTION_MARKS)


def _last_words(
    words: Words, talks: Sequence[Analysis], offsets: list[list[int]]
) -> tuple[Ints, Bools]:
    """The last word to start before each offset (-1 if none), and whether it also ends by then."""
    origins = totals(np.array([len(gold.talk.text) for gold in talks], dtype=np.intp))[:-1]
    flat = np.array([offset for talk in offsets for offset in talk], dtype=np.intp)
    flat += np.repeat(origins, [len(talk) for talk in offsets])
    shift = np.repeat(origins, lengths_of(words.talk_ends))
    lasts = (words.starts + shift).searchsorted(flat) - 1
    return lasts, (lasts >= 0) & (np.append(words.ends + shift, 0)[lasts] <= flat)


_OUT_OF_RANGE = -2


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


def _carry_arcs(bunsetsu: BunsetsuTable, lasts: Ints, gold_heads: Ints) -> tuple[Ints, Bools]:
    """Each bunsetsu takes the arc of the gold bunsetsu in which its last word ends."""
    source = np.minimum(lasts.searchsorted(bunsetsu.ends - 1), len(lasts) - 1)
    targets = gold_heads[source]
    heads = np.maximum(bunsetsu.starts.searchsorted(lasts[targets], side="right") - 1, 0)
    sentence = owners(bunsetsu.sentence_ends)
    attached = (targets >= 0) & (heads != np.arange(len(heads))) & (sentence[heads] == sentence)
    return np.where(attached, heads, NO_HEAD), attached | (targets == NO_HEAD)
