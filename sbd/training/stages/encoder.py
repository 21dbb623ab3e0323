"""The stages that train the encoder: rounds, each a checkpoint and the next one's teacher."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from features.encoder.encoder import Encoder
from features.encoder.shape import Shape
from features.encoder.training import Checkpoint, Round
from features.learning.answers import Answer
from features.learning.vocabulary import Vocabulary
from sbd.model import parts
from sbd.model.parts import Part
from sbd.training.curriculum import Curriculum
from sbd.training.self_training import SelfLabels
from sbd.training.stages.stage import Run, Stage
from sbd.training.stages.text import LATER_TEXT, TEXT

SHAPE = Shape(embedding=128, layers=(192, 160))
ROUNDS = (
    Round(words=7_000_000, taper=(1.0, 0.8)),
    Round(words=9_000_000, taper=(0.8, 0.42)),
    Round(words=10_000_000, taper=(0.42, 0.0)),
    Round(words=7_000_000, taper=(0.45, 0.35)),
    Round(words=11_000_000, taper=(0.35, 0.0)),
)
# In one round. It ends training early on corpora far smaller than the packaged model's.
_MOST_EPOCHS = 4


@dataclass(frozen=True)
class FirstRound:
    round: Round
    shape: Shape
    vocabulary: int = 32_000


@dataclass(frozen=True)
class LastRound:
    """The small corpora have nearly caught up with the large by the end: see `Curriculum`."""

    number: int
    round: Round
    size_power: float = 0.12


def _train_first(run: Run, settings: FirstRound) -> Checkpoint:
    text = run[TEXT].sample(settings.round.words, _MOST_EPOCHS, run.random)
    vocabulary = Vocabulary.build(text.words, np.bincount(text.words.ids), 3, settings.vocabulary)
    checkpoint = Checkpoint.untrained(settings.shape, vocabulary, len(Answer), run.random)
    checkpoint.fit(text.words, text.answers, settings.round, run.random, run.progress)
    return checkpoint


def _checkpoint(number: int) -> Part[Checkpoint]:
    return Part(f"encoder-{number}", f"encoder after round {number}", Checkpoint.load)


def _train_further(run: Run, settings: tuple[int, Round]) -> Checkpoint:
    number, this_round = settings
    checkpoint = run[_checkpoint(number - 1)]
    text = _relabelled(run, checkpoint).sample(this_round.words, _MOST_EPOCHS, run.random)
    checkpoint.fit(text.words, text.answers, this_round, run.random, run.progress)
    return checkpoint


def _train_last(run: Run, settings: LastRound) -> Checkpoint:
    checkpoint, later = run[_checkpoint(settings.number - 1)], run.get(LATER_TEXT)
    curriculum = _relabelled(run, checkpoint)
    curriculum = replace(
        curriculum + later if later else curriculum, size_power=settings.size_power
    )
    text = curriculum.sample(settings.round.words, _MOST_EPOCHS, run.random)
    checkpoint.fit(text.words, text.answers, settings.round, run.random, run.progress)
    return checkpoint


def _relabelled(run: Run, teacher: Checkpoint) -> Curriculum:
    text = run[TEXT]
    labels = SelfLabels.of(text.unlabelled, teacher.encoder(), run[parts.PAUSES], run.progress)
    return text.labelled_with(labels.answers)


def _export(run: Run, rounds: int) -> Encoder:
    return run[_checkpoint(rounds)].encoder()


def stages(rounds: Sequence[Round] = ROUNDS, shape: Shape = SHAPE) -> list[Stage[Any, Any]]:
    found: list[Stage[Any, Any]] = [
        Stage(_checkpoint(1), _train_first, FirstRound(rounds[0], shape), (TEXT,))
    ]
    for number, each in enumerate(rounds[1:], 2):
        needs = (_checkpoint(number - 1), TEXT, parts.PAUSES)
        if number < len(ROUNDS):
            found.append(Stage(_checkpoint(number), _train_further, (number, each), needs))
        else:
            settings = LastRound(number, each)
            found.append(Stage(_checkpoint(number), _train_last, settings, needs, (LATER_TEXT,)))
    return [*found, Stage(parts.ENCODER, _export, len(rounds), (_checkpoint(len(rounds)),))]
