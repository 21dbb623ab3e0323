"""Fitting the dependency model by stochastic gradient descent on the log-likelihood."""

from dataclasses import replace

import numpy as np

from depparse.maxent.model import MaxentModel
from depparse.maxent.network import ArcNetwork
from depparse.maxent.pairs import Pairs
from features.arrays import Floats, Ints, flags_at, lengths_of
from features.learning.adam import Adam
from features.learning.batches import batches, draw
from features.learning.embedding import WordEmbedding
from features.learning.hashed import HashedWeights
from features.learning.layers import Tape
from features.phrases import NO_HEAD, Parse, Phrases
from features.progress import Progress, quiet
from features.punctuating import reveal_marks

WINDOW, OPEN_WINDOW = 20, 10
EPOCHS, RATE, DROPOUT, BATCH, DECAY = 10, 0.004, 0.2, 400, 0.1
LINEAR_RATE = 0.1
# Sentences that an open-ended model reads at a stretch.
_RUN = 6


def train_maxent(
    gold: Parse,
    marks: Ints,
    embedding: WordEmbedding,
    *,
    open_ended: bool = False,
    repeats: Floats | None = None,
    seed: int = 0,
    progress: Progress = quiet,
) -> MaxentModel:
    """`embedding` is the starting point, and is changed in place.

    `marks` are each word's punctuation, and `repeats` each sentence's visits in one epoch.
    """
    random = np.random.default_rng(seed)
    network = ArcNetwork.untrained(embedding, random)
    window = OPEN_WINDOW if open_ended else WINDOW
    model = MaxentModel(network, HashedWeights.zeros(20), window, open_ended)
    lengths = lengths_of(gold.phrases.sentence_ends)
    visits = EPOCHS * (np.ones(len(lengths)) if repeats is None else repeats)
    if open_ended:
        firsts = draw(visits / _RUN, random)
        order = (firsts[:, None] + np.arange(_RUN)).ravel() % len(lengths)
    else:
        order = draw(visits * (lengths > 2), random)  # shorter sentences offer no choice
    plan = batches(order, lengths, BATCH)
    optimiser = Adam(network.weights, RATE, len(plan), DECAY)
    for step, sentences in enumerate(plan, 1):
        tape = Tape(random, DROPOUT)
        _learn(model, _batch(gold.select(sentences), marks, open_ended, random), tape)
        optimiser.step(tape)
        progress("boundary parser" if open_ended else "dependency parser", step / len(plan))
    return model


def _batch(gold: Parse, marks: Ints, open_ended: bool, random: np.random.Generator) -> Parse:
    """The sentences over words of their own, some punctuated, and run together if need be."""
    phrases, rows = gold.phrases.compact()
    word_ends = phrases.words.talk_ends
    closing = flags_at(word_ends - 1, len(rows))
    if open_ended:
        runs = phrases.sentence_ends[(random.random(len(word_ends)) < 0.15)]
        phrases = replace(phrases, sentence_ends=np.union1d(runs, [len(phrases)]))
        word_ends = phrases.ends[phrases.sentence_ends - 1]
    # Where one talk ended in the corpus is no clue to where a sentence ends in this batch.
    words = replace(phrases.words, talk_ends=word_ends, gaps=np.zeros_like(phrases.words.gaps))
    words = reveal_marks(words, marks[rows], closing, 0.25, random)
    return replace(gold, phrases=replace(phrases, words=words))


def _learn(model: MaxentModel, gold: Parse, tape: Tape) -> None:
    """Each half of the score is fitted alone, so that their average errs less than either."""
    phrases: Phrases = gold.phrases
    candidates = model.candidates(phrases)
    answers = np.where(gold.heads == NO_HEAD, np.arange(len(phrases)), gold.heads)
    correct = (candidates.heads == answers[candidates.dependents]).astype(np.float32)
    if model.open_ended:  # a head beyond the window is still a head: the furthest stands for it
        beyond = np.flatnonzero(answers - np.arange(len(phrases)) > model.window)
        correct[candidates.ends[beyond] - 1] = 1
    usable = candidates.reduce(np.add, correct) * gold.probabilities[candidates.dependents]

    pairs = Pairs.describe(phrases, candidates)
    tape.backward(
        (candidates.softmax(model.network.scores(phrases, pairs, tape)) - correct) * usable
    )
    slots = model.linear.slots(pairs.codes())
    errors = (candidates.softmax(model.linear.score(slots)) - correct) * usable
    model.linear.update(slots, errors, LINEAR_RATE)
