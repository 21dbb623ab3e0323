"""Fitting the dependency model by stochastic gradient descent on the log-likelihood."""

from dataclasses import replace

import numpy as np

from depparse.maxent.model import MaxentModel
from depparse.maxent.pairs import Pairs
from features.bunsetsu import NO_HEAD, Parse
from features.learning.layers import Tape
from features.learning.schedule import Schedule
from features.support.arrays import Bools, Floats, Ints, flags_at, lengths_of, ranges, starts_of
from features.support.progress import Progress, quiet

_LABEL_WEIGHT = 0.5


def fit_maxent(
    model: MaxentModel,
    gold: Parse,
    schedule: Schedule,
    random: np.random.Generator,
    progress: Progress = quiet,
    repeats: Floats | None = None,
    long_units: Bools | None = None,
) -> None:
    """Train in place. An open-ended model reads whole talks, and others sentences.

    For each talk, `repeats` says how often an epoch it is read, and `long_units` whether it
    follows that other convention.
    """
    bunsetsu = gold.bunsetsu
    sentence_ends = bunsetsu.sentence_ends
    unit_ends = bunsetsu.known_ends if model.open_ended else sentence_ends
    lengths = lengths_of(unit_ends)
    talks = bunsetsu.words.talk_ends.searchsorted(bunsetsu.starts[starts_of(unit_ends)], "right")
    offer_a_choice = lengths > (1 if model.open_ended or model.speech else 2)
    plan = schedule.plan(
        lengths, offer_a_choice * (1 if repeats is None else repeats[talks]), random
    )
    firsts = sentence_ends.searchsorted(unit_ends - lengths, side="right")
    counts = sentence_ends.searchsorted(unit_ends, side="right") - firsts
    other = np.zeros(len(talks), dtype=bool) if long_units is None else long_units[talks]
    optimiser = schedule.optimiser(model.network.weights, len(plan))
    for step, units in enumerate(plan, 1):
        batch = gold.select(ranges(firsts[units], counts[units]))
        regrouped = replace(batch.bunsetsu, sentence_ends=np.cumsum(lengths[units]))
        tape, flagged = Tape(random, schedule.dropout), np.repeat(other[units], lengths[units])
        _learn(model, replace(batch, bunsetsu=regrouped), flagged, tape, schedule.linear_rate)
        optimiser.step(tape)
        progress("boundary parser" if model.open_ended else "dependency parser", step / len(plan))


def _learn(
    model: MaxentModel, gold: Parse, long_units: Bools, tape: Tape, linear_rate: float
) -> None:
    """Each half of the score is fitted alone, so that their average errs less than either."""
    bunsetsu = gold.bunsetsu
    candidates = model.candidates(bunsetsu)
    answers = candidates.pairs_of(gold.heads)
    if model.open_ended:  # a head beyond the window is still a head: the furthest stands for it
        beyond = gold.heads - np.arange(len(bunsetsu)) > model.window
        answers[beyond] = candidates.ends[beyond] - 1
    taught = (answers >= 0) & (gold.probabilities > 0)
    correct = flags_at(answers[taught], len(candidates)).astype(np.float32)
    usable = taught[candidates.dependents]

    pairs = Pairs.describe(bunsetsu, candidates)
    scores = model.network.scores(bunsetsu, pairs, tape, long_units)
    errors = np.zeros_like(scores)
    errors[:, 0] = (candidates.softmax(scores[:, 0]) - correct) * usable
    if model.network.labelled and gold.labels is not None:
        labelled = taught & (gold.heads != NO_HEAD) & ~long_units
        errors[answers[labelled], 1:] = _label_errors(
            scores[answers[labelled], 1:], gold.labels[labelled]
        )
    tape.backward(errors)
    slots = model.linear.slots(pairs.codes())
    errors = (candidates.softmax(model.linear.score(slots)) - correct) * usable
    model.linear.update(slots, errors, linear_rate)


def _label_errors(scores: Floats, answers: Ints) -> Floats:
    errors = np.exp(scores - scores.max(axis=1, keepdims=True))
    errors /= errors.sum(axis=1, keepdims=True)
    errors[np.arange(len(answers)), answers] -= 1
    return _LABEL_WEIGHT * errors
