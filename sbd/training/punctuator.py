"""Fitting the network that places sentence ends, question marks and commas."""

import numpy as np

from features.arrays import Floats, lengths_of
from features.learning.batches import batches, draw
from features.learning.embedding import WordEmbedding
from features.learning.hashed import HashedWeights
from features.learning.layers import Tape
from features.learning.schedule import Schedule
from features.learning.tagger import Tagger
from features.learning.vocabulary import Vocabulary
from features.progress import Progress, quiet
from features.punctuating import reveal_marks
from features.words import Words
from sbd.detectors.punctuator import WINDOW, Punctuator
from sbd.training.examples import Examples

SCHEDULE = Schedule(passes=1, batch=2500, rate=0.0035, linear_rate=0.08, dropout=0.04)
_WIDTH, _REACHES = 64, (1, 2, 4, 8, 1)
_VOCABULARY = 20_000
_FEWEST_STEPS = 60


def untrained_punctuator(words: Words, random: np.random.Generator) -> Punctuator:
    vocabulary = Vocabulary.build(words, np.bincount(words.ids), 3, _VOCABULARY)
    embedding = WordEmbedding.untrained(vocabulary, _WIDTH, random)
    return Punctuator(Tagger.untrained(embedding, _REACHES, 3, random), HashedWeights.zeros(20))


def fit_punctuator(
    punctuator: Punctuator,
    examples: Examples,
    passes: Floats,
    schedule: Schedule,
    random: np.random.Generator,
    progress: Progress = quiet,
) -> None:
    """Train in place, reading each talk `passes` times for each of the schedule's own."""
    lengths = lengths_of(examples.words.talk_ends)
    order = draw(passes * schedule.passes * (lengths > 0), random)
    plan = batches(order, lengths, min(schedule.batch, lengths[order].sum() // _FEWEST_STEPS + 1))
    optimiser = schedule.optimiser(punctuator.tagger.weights, len(plan))
    # A corpus without commas or question marks is no evidence against them.
    taught = [1, 0.5 * examples.questions.any(), 0.5 * examples.commas.any()]
    for step, talks in enumerate(plan, 1):
        batch = examples.select(talks)
        ends = batch.sentence_ends
        words = reveal_marks(batch.words, batch.marks, ends, 0.12, random)
        answers = np.column_stack((ends, batch.questions, batch.commas))
        importance = np.column_stack((words.undecided, ends, words.undecided & ~ends)) * taught
        tape = Tape(random, schedule.dropout)
        logits = punctuator.tagger.learn(words, answers, importance, tape)
        optimiser.step(tape)
        # The linear model is only ever asked about gaps that the network does not rule out.
        gaps = np.flatnonzero(words.undecided & ((logits[:, 0] > -6) | ends))
        codes = WINDOW.codes(words, gaps)
        punctuator.linear.learn(codes, ends[gaps], np.ones(len(gaps)), schedule.linear_rate)
        progress("boundary network", step / len(plan))
