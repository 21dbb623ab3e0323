"""Fitting the network that places sentence ends, question marks and commas."""

from dataclasses import replace

import numpy as np

from features.learning.embedding import WordEmbedding
from features.learning.hashed import HashedWeights
from features.learning.layers import Tape
from features.learning.punctuating import reveal_marks
from features.learning.schedule import Schedule
from features.learning.tagger import Tagger
from features.learning.vocabulary import Vocabulary
from features.letters import Gap
from features.support.arrays import Floats, ends_of, lengths_of, owners
from features.support.progress import Progress, quiet
from features.words import Words
from sbd.detectors.punctuator import WINDOW, Punctuator
from sbd.training.examples import Examples

SCHEDULE = Schedule(epochs=1, batch=2500, rate=0.0035, linear_rate=0.08, dropout=0.04)
_WIDTH, _DILATIONS = 64, (1, 2, 4, 8, 1)
_VOCABULARY = 20_000


def untrained_punctuator(words: Words, random: np.random.Generator) -> Punctuator:
    vocabulary = Vocabulary.build(words, np.bincount(words.ids), 3, _VOCABULARY)
    embedding = WordEmbedding.untrained(vocabulary, _WIDTH, random)
    return Punctuator(Tagger.untrained(embedding, _DILATIONS, 3, random), HashedWeights.zeros(20))


def fit_punctuator(
    punctuator: Punctuator,
    examples: Examples,
    epochs: Floats,
    schedule: Schedule,
    random: np.random.Generator,
    progress: Progress = quiet,
) -> None:
    """Train in place, reading each talk `epochs` times for each of the schedule's own."""
    plan = schedule.plan(lengths_of(examples.words.talk_ends), epochs, random)
    optimiser = schedule.optimiser(punctuator.tagger.weights, len(plan))
    # A corpus without commas or question marks is no evidence against them.
    taught = [1, 0.5 * examples.questions.any(), 0.5 * examples.commas.any()]
    for step, talks in enumerate(plan, 1):
        batch = _cropped(examples.select(talks), random)
        ends = batch.ends_sentence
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


def _cropped(batch: Examples, random: np.random.Generator) -> Examples:
    """Cut some talks into a sentence or a few: not every input ends on a farewell."""
    words = batch.words
    chosen = (random.random(len(words.talk_ends)) < 0.1)[owners(words.talk_ends)]
    cuts = chosen & batch.ends_sentence & (random.random(len(words)) < 0.4)
    talk_ends = np.union1d(words.talk_ends, ends_of(cuts))
    gaps = words.gap_flags | cuts * np.uint8(Gap.END)
    return replace(batch, words=replace(words, talk_ends=talk_ends, gap_flags=gaps))
