"""Talks with their fillers left in, as the encoder reads them, and the answers for each word."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from features.encoder.encoder import Encoder
from features.fillers import find_fillers
from features.learning.answers import INSIDE_ANSWERS, Answer
from features.learning.punctuating import reveal_marks
from features.letters import Gap, read_letters
from features.lexicon import Lexicon
from features.marks import is_question
from features.morphology import Tokenizer, length
from features.states import States
from features.support.arrays import (
    Bools,
    Floats,
    Ints,
    blocks,
    ends_of,
    flags_at,
    lengths_of,
    owners,
    totals,
)
from features.support.storage import load_arrays, pack_lines, save_arrays, unpack_lines
from features.words import COLUMNS, Words, words_of
from sbd.analysis import Analysis

# The shares of the talks that `cropped` cuts up, and of their sentence ends at which it cuts.
_CROPPED_TALKS, _CROPPED_ENDS = 0.1, 0.4
_BLOCK = 100_000


@dataclass(frozen=True, eq=False)
class Verbatim:
    """Gold annotation carried, by offset, onto words that were tokenised without it.

    `marks` are the `Gap` bits that the right punctuation would raise. `answers` has a column for
    each `Answer`: a probability, or NaN where the question does not apply or nobody knows.
    """

    words: Words
    fillers: Bools
    marks: Ints
    answers: Floats

    @classmethod
    def of(
        cls, talks: Sequence[Analysis], tokenizer: Tokenizer, recognised: bool = False
    ) -> "Verbatim":
        """The words are bare, unless the marks in the text are those of a recogniser."""
        letters = read_letters([gold.talk.text for gold in talks])
        shown = letters if recognised else letters.bare()
        words = words_of(shown, [gold.talk for gold in talks], tokenizer)
        written = letters.gap_flags[np.cumsum(words.column(length)) - 1]
        words, fillers = find_fillers(words)
        spoken, rows = words.keep(~fillers), np.flatnonzero(~fillers)

        def flagged(chosen: Ints) -> Bools:
            return flags_at(rows[chosen], len(words))

        sentences = [sentence for gold in talks for sentence in gold.sentences]
        ends = [[sentence.end for sentence in gold.sentences] for gold in talks]
        lasts, exact = last_words(spoken, talks, ends)
        asks = np.array([is_question(s.mark or s.text) for s in sentences], dtype=bool)
        stops = flagged(lasts[exact])
        commas = [[at for sentence in gold.sentences for at in sentence.commas] for gold in talks]
        before_comma, exactly = last_words(spoken, talks, commas)
        marks = stops * np.uint8(Gap.END) if recognised else written
        marks = np.where(stops, marks, marks & ~np.uint8(Gap.END))
        marks |= flagged(before_comma[exactly]) * np.uint8(Gap.COMMA)

        answers = np.zeros((len(words), len(Answer)), dtype=np.float16)
        answers[:, Answer.STOP] = stops
        answers[:, Answer.QUESTION] = np.where(stops, flagged(lasts[exact & asks]), np.nan)
        answers[:, Answer.COMMA] = np.where(stops, np.nan, marks & Gap.COMMA > 0)
        texts = (gold.talk.text for gold in talks for _ in gold.sentences)
        for text, sentence, last, whole in zip(texts, sentences, lasts, exact, strict=True):
            if not whole and last >= 0:
                before = sum(map(str.isalnum, text[spoken.starts[last] : sentence.end]))
                answers[rows[last], INSIDE_ANSWERS][before - 1 : before] = 1
        answers[fillers] = np.nan
        return cls(words, fillers, marks, answers)

    @property
    def ends_sentence(self) -> Bools:
        return self.answers[:, Answer.STOP] > 0.5

    def __add__(self, other: "Verbatim") -> "Verbatim":
        columns = zip(self._columns().values(), other._columns().values(), strict=True)
        return Verbatim(self.words + other.words, *map(np.concatenate, columns))

    def select(self, talks: Ints) -> "Verbatim":
        rows, talk_ends = self.words.rows_of(talks)
        columns = (column[rows] for column in self._columns().values())
        return Verbatim(self.words.take(rows, talk_ends), *columns)

    def with_flags(self, gap_flags: Ints) -> "Verbatim":
        return replace(self, words=replace(self.words, gap_flags=gap_flags))

    def spoken(self) -> tuple[Words, Floats]:
        """The words that are not hesitations, and their answers."""
        return self.words.keep(~self.fillers), self.answers[~self.fillers]

    def revealing(self, share: float, random: np.random.Generator) -> "Verbatim":
        """With some of the marks shown in a `share` of the talks."""
        words = reveal_marks(self.words, self.marks, self.ends_sentence, share, random)
        return replace(self, words=words)

    def cropped(self, random: np.random.Generator) -> "Verbatim":
        """With some talks cut into a sentence or a few: not every input ends on a farewell."""
        words = self.words
        chosen = (random.random(len(words.talk_ends)) < _CROPPED_TALKS)[owners(words.talk_ends)]
        cuts = chosen & self.ends_sentence & (random.random(len(words)) < _CROPPED_ENDS)
        talk_ends = np.union1d(words.talk_ends, ends_of(cuts))
        flags = words.gap_flags | cuts * np.uint8(Gap.END)
        return replace(self, words=replace(words, talk_ends=talk_ends, gap_flags=flags))

    def blocks(self) -> Iterator["Verbatim"]:
        """A few talks at a time, so that their states fit in memory."""
        for first, last in blocks(self.words.talk_ends, _BLOCK):
            yield self.select(np.arange(first, last))

    def encoded(self, encoder: Encoder | None) -> "Verbatim":
        return replace(self, words=encoder.encode(self.words)) if encoder else self

    def save(self, folder: Path) -> None:
        words = self.words
        types, ids = np.unique(np.append(words.ids, 0), return_inverse=True)
        lines = list(words.lexicon)
        arrays = {name: getattr(words, name) for name in (*COLUMNS, "talk_ends")}
        arrays |= {"ids": ids[:-1], "lexicon": pack_lines(lines[each] for each in types.tolist())}
        narrow = {n: a.astype(np.int32) if a.dtype == np.int64 else a for n, a in arrays.items()}
        save_arrays(folder / "words.npz", narrow, compress=False)
        if words.states:
            save_arrays(folder / "states.npz", vars(words.states), compress=False)
        save_arrays(folder / "answers.npz", self._columns(), compress=False)

    @classmethod
    def load(cls, folder: Path) -> "Verbatim":
        arrays: dict[str, Any] = load_arrays(folder / "words.npz")
        lexicon = Lexicon()
        lexicon.intern(unpack_lines(arrays.pop("lexicon")))
        arrays["talk_ends"] = arrays["talk_ends"].astype(np.intp)
        if (folder / "states.npz").exists():
            arrays["states"] = States(**load_arrays(folder / "states.npz"))
        return cls(Words(lexicon, **arrays), **load_arrays(folder / "answers.npz"))

    def _columns(self) -> dict[str, Any]:
        return {"fillers": self.fillers, "marks": self.marks, "answers": self.answers}


def last_words(
    words: Words, talks: Sequence[Analysis], offsets: list[list[int]]
) -> tuple[Ints, Bools]:
    """The last word to start before each offset (-1 if none), and whether it also ends by then.

    In 雨/です/ね, offset 3 gives (1, True) and offset 2 gives (1, False).
    """
    origins = totals(np.array([len(gold.talk.text) for gold in talks], dtype=np.intp))[:-1]
    flat = np.array([offset for talk in offsets for offset in talk], dtype=np.intp)
    flat += np.repeat(origins, [len(talk) for talk in offsets])
    shift = np.repeat(origins, lengths_of(words.talk_ends))
    lasts = (words.starts + shift).searchsorted(flat) - 1
    return lasts, (lasts >= 0) & (np.append(words.ends + shift, 0)[lasts] <= flat)
