"""Answers for unlabelled talks, from an encoder that is shown more than its student will be.

It sees the recogniser's own marks, and the pause model weighs the times. The student gets the bare
words, so it learns what those hints say of them.
"""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from features.encoder.encoder import Encoder
from features.learning.answers import INSIDE_ANSWERS, Answer
from features.support.arrays import Floats, sigmoid
from features.support.progress import Progress
from features.support.storage import load_arrays, save_arrays
from sbd.detectors.boosted.pauses import PauseModel
from sbd.detectors.readout import Readout
from sbd.training.verbatim import Verbatim


@dataclass(frozen=True, eq=False)
class SelfLabels:
    """`answers` are like those of `Verbatim`."""

    answers: Floats

    @classmethod
    def of(
        cls, text: Verbatim, encoder: Encoder, pauses: PauseModel, progress: Progress
    ) -> "SelfLabels":
        pieces = [text.answers[:0]]
        for block in text.blocks():
            pieces.append(_guess(block.encoded(encoder), encoder, pauses))
            progress("labelling", sum(map(len, pieces)) / len(text.words))
        return cls(np.concatenate(pieces))

    def save(self, folder: Path) -> None:
        save_arrays(folder / "answers.npz", {"answers": self.answers}, compress=False)

    @classmethod
    def load(cls, folder: Path) -> "SelfLabels":
        return cls(**load_arrays(folder / "answers.npz"))


def _guess(text: Verbatim, encoder: Encoder, pauses: PauseModel) -> Floats:
    words = text.spoken()[0]
    logits = Readout(encoder.output).logits(words)
    logits[:, Answer.STOP] += pauses.log_odds(
        words, logits[:, Answer.STOP], logits[:, Answer.COMMA]
    )
    guesses = sigmoid(logits)
    guesses[guesses[:, Answer.STOP] < 0.3, Answer.QUESTION] = np.nan
    guesses[guesses[:, Answer.STOP] > 0.5, Answer.COMMA] = np.nan
    guesses[:, INSIDE_ANSWERS] = np.nan  # a recogniser's mark kept MeCab from missing the end
    answers = np.full_like(text.answers, np.nan)
    answers[~text.fillers] = guesses
    return answers
