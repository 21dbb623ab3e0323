"""Fitting the dependency model by stochastic gradient descent on the log-likelihood."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from depparse.maxent.model import MaxentModel
from depparse.maxent.network import ArcNetwork
from depparse.maxent.pairs import Pairs
from features.bunsetsu import NO_HEAD, Parse
from features.learning.embedding import WordEmbedding
from features.learning.hashed import HashedWeights
from features.learning.layers import Tape
from features.learning.punctuating import reveal_marks
from features.learning.schedule import Schedule
from features.letters import Gap
from features.support.arrays import Ints, flags_at, lengths_of, ranges
from features.support.progress import Progress, quiet

SCHEDULE = Schedule(epochs=5, batch=400, rate=0.003, linear_rate=0.05, dropout=0.2, decay=0.1)
OPEN_SCHEDULE = Schedule(epochs=1, batch=600, rate=0.004, linear_rate=0.07, dropout=0.08)


class _Shape(NamedTuple):
    window: int
    width: int
    dilations: tuple[int, ...]


_SHAPE, _OPEN_SHAPE = _Shape(20, 64, (1, 2, 1)), _Shape(8, 96, (1, 2, 1))


def train_maxent(
    gold: Parse,
    marks: Ints,
    embedding: WordEmbedding,
    *,
    open_ended: bool = False,
    seed: int = 0,
    progress: Progress = quiet,
) -> MaxentModel:
    """`marks` are each word's punctuation. `embedding` is the start, and is changed in place."""
    random = np.random.default_rng(seed)
    shape, schedule = (_OPEN_SHAPE, OPEN_SCHEDULE) if open_ended else (_SHAPE, SCHEDULE)
    network = ArcNetwork.untrained(embedding, shape.width, shape.dilations, random)
    model = MaxentModel(network, HashedWeights.zeros(20), shape.window, open_ended)
    fit_maxent(model, gold, marks, schedule, random, progress)
    return model


def fit_maxent(
    model: MaxentModel,
    gold: Parse,
    marks: Ints,
    schedule: Schedule,
    random: np.random.Generator,
    progress: Progress = quiet,
) -> None:
    """Train further, in place. An open-ended model reads whole talks, and others sentences."""
    bunsetsu = gold.bunsetsu
    sentence_ends = bunsetsu.sentence_ends
    unit_ends = bunsetsu.known_ends if model.open_ended else sentence_ends
    lengths = lengths_of(unit_ends)
    offer_a_choice = lengths > (1 if model.open_ended else 2)
    plan = schedule.plan(lengths, offer_a_choice, random)
    firsts = sentence_ends.searchsorted(unit_ends - lengths, side="right")
    counts = sentence_ends.searchsorted(unit_ends, side="right") - firsts
    optimiser = schedule.optimiser(model.network.weights, len(plan))
    for step, units in enumerate(plan, 1):
        sentences = gold.select(ranges(firsts[units], counts[units]))
        batch = _as_input(sentences, np.cumsum(lengths[units]), marks, random)
        tape = Tape(random, schedule.dropout)
        _learn(model, batch, tape, schedule.linear_rate)
        optimiser.step(tape)
        progress("boundary parser" if model.open_ended else "dependency parser", step / len(plan))


def _as_input(gold: Parse, unit_ends: Ints, marks: Ints, random: np.random.Generator) -> Parse:
    """The bunsetsu regrouped into units, of which some show their punctuation."""
    bunsetsu, rows = gold.bunsetsu.compact()
    closing = flags_at(bunsetsu.words.talk_ends - 1, len(rows))
    words = replace(bunsetsu.words, talk_ends=bunsetsu.ends[unit_ends - 1])
    words = reveal_marks(words, marks[rows] & ~np.uint8(Gap.END), closing, 0.25, random)
    return replace(gold, bunsetsu=replace(bunsetsu, words=words, sentence_ends=unit_ends))


def _learn(model: MaxentModel, gold: Parse, tape: Tape, linear_rate: float) -> None:
    """Each half of the score is fitted alone, so that their average errs less than either."""
    bunsetsu = gold.bunsetsu
    candidates = model.candidates(bunsetsu)
    answers = np.where(gold.heads == NO_HEAD, np.arange(len(bunsetsu)), gold.heads)
    correct = (candidates.heads == answers[candidates.dependents]).astype(np.float32)
    if model.open_ended:  # a head beyond the window is still a head: the furthest stands for it
        beyond = np.flatnonzero(answers - np.arange(len(bunsetsu)) > model.window)
        correct[candidates.ends[beyond] - 1] = 1
    usable = candidates.reduce(np.add, correct) * gold.probabilities[candidates.dependents]

    pairs = Pairs.describe(bunsetsu, candidates)
    tape.backward(
        (candidates.softmax(model.network.scores(bunsetsu, pairs, tape)) - correct) * usable
    )
    slots = model.linear.slots(pairs.codes())
    errors = (candidates.softmax(model.linear.score(slots)) - correct) * usable
    model.linear.update(slots, errors, linear_rate)
