"""Training talks as the detectors and parsers meet them, with the hesitations hidden."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from features.learning.answers import Answer
from features.letters import Gap
from features.morphology import Tokenizer
from features.support.arrays import Bools, Ints
from features.words import Words
from sbd.analysis import Analysis
from sbd.training.verbatim import Verbatim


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
        return cls.hiding_fillers(Verbatim.of(talks, tokenizer))

    @classmethod
    def hiding_fillers(cls, text: Verbatim) -> "Examples":
        words, answers = text.spoken()
        marks = text.with_flags(text.marks).spoken()[0].gap_flags
        ends_sentence = (answers[:, Answer.STOP] > 0.5) | words.known_ends
        return cls(words, ends_sentence, answers[:, Answer.QUESTION] > 0.5, marks)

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
