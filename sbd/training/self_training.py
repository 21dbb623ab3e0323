"""Answers for unlabelled talks, from a teacher that is told more than its student will be.

The encoder reads the bare words, and the times and the recogniser's marks then move its odds. The
student mostly gets the words alone, so it learns what those hints say of them.
"""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from features.encoder.encoder import Encoder
from features.learning.answers import INSIDE_ANSWERS, Answer
from features.letters import Gap
from features.support.arrays import Floats, sigmoid
from features.support.progress import Progress
from features.support.storage import load_arrays, save_arrays
from sbd.detectors.boosted.pauses import PauseModel
from sbd.detectors.readout import Readout
from sbd.training.verbatim import Verbatim

# What a recogniser's mark adds to the log odds of a sentence end, and how much the pause model's
# count. They come from a logistic regression on labelled talks.
_MARK_ODDS = {Gap.END: 1.1, Gap.COMMA: -0.6, Gap.SPACE: 0.5}
_PAUSE_WEIGHT = 1.3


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
            pieces.append(_guess(block, encoder, pauses))
            progress("labelling", sum(map(len, pieces)) / len(text.words))
        return cls(np.concatenate(pieces))

    def save(self, folder: Path) -> None:
        save_arrays(folder / "answers.npz", {"answers": self.answers}, compress=False)

    @classmethod
    def load(cls, folder: Path) -> "SelfLabels":
        return cls(**load_arrays(folder / "answers.npz"))


def _guess(text: Verbatim, encoder: Encoder, pauses: PauseModel) -> Floats:
    marked = text.spoken()[0]
    words = text.with_flags(text.words.bare().gap_flags).encoded(encoder).spoken()[0]
    logits = Readout(encoder.output).logits(words)
    stops = logits[:, Answer.STOP]
    stops += _PAUSE_WEIGHT * pauses.log_odds(words, stops, logits[:, Answer.COMMA])
    for mark, odds in _MARK_ODDS.items():
        stops += odds * marked.has(mark)
    guesses = sigmoid(logits)
    guesses[guesses[:, Answer.STOP] < 0.3, Answer.QUESTION] = np.nan
    guesses[guesses[:, Answer.STOP] > 0.5, Answer.COMMA] = np.nan
    guesses[:, INSIDE_ANSWERS] = np.nan  # a recogniser's mark kept MeCab from missing the end
    answers = np.full_like(text.answers, np.nan)
    answers[~text.fillers] = guesses
    return answers
