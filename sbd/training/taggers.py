"""Fitting the small models that place sentence ends, question marks and commas."""

from collections.abc import Callable, Sequence

import numpy as np

from features.learning import layers
from features.learning.answers import Answer
from features.learning.layers import Tape
from features.learning.schedule import Schedule
from features.support.arrays import Floats, Ints, sigmoid
from features.support.progress import Progress
from sbd.detectors.punctuator import WINDOW, Punctuator
from sbd.detectors.readout import Readout
from sbd.training.verbatim import Verbatim

# How much each `Answer` counts.
_IMPORTANCE = np.array([1, 0.7, 0.5, 1, 1, 1], dtype=np.float32)
# The linear model is only ever asked about gaps that the network does not rule out.
_RULED_OUT = -6


def fit_punctuator(
    punctuator: Punctuator,
    plan: Sequence[Ints],
    read: Callable[[Ints], Verbatim],
    schedule: Schedule,
    random: np.random.Generator,
    progress: Progress,
) -> None:
    """Train in place. `read` gives the text of each batch of talks in the `plan`."""
    optimiser = schedule.optimiser(punctuator.tagger.weights, len(plan))
    for step, talks in enumerate(plan, 1):
        words, given = read(talks).spoken()
        answers, importance = _known(given[:, : punctuator.answers])
        tape = Tape(random, schedule.dropout)
        logits = punctuator.tagger.learn(words, answers, importance, tape)
        optimiser.step(tape)
        stops = answers[:, Answer.STOP]
        gaps = np.flatnonzero(
            ~words.known_ends & ((logits[:, Answer.STOP] > _RULED_OUT) | (stops > 0.5))
        )
        codes = WINDOW.codes(words, gaps)
        punctuator.linear.learn(
            codes, stops[gaps], importance[gaps, Answer.STOP], schedule.linear_rate
        )
        progress("boundary network", step / len(plan))


def fit_readout(
    readout: Readout, text: Verbatim, schedule: Schedule, random: np.random.Generator
) -> None:
    """Fine-tune in place, on `text` that has been encoded."""
    words, given = text.spoken()
    answers, importance = _known(given)
    plan = schedule.plan(np.ones(len(words), dtype=np.intp), np.ones(len(words)), random)
    optimiser = schedule.optimiser(readout.weights, len(plan))
    for rows in plan:
        tape = Tape(random)
        logits = layers.linear(readout.weights, "output", words.read_states(rows), tape)
        tape.backward((sigmoid(logits) - answers[rows]) * importance[rows])
        optimiser.step(tape)


def _known(answers: Floats) -> tuple[Floats, Floats]:
    """The answers without NaN, and how much each counts."""
    importance = ~np.isnan(answers) * _IMPORTANCE[: answers.shape[1]]
    return np.nan_to_num(answers.astype(np.float32)), importance
