"""Training the SVM's candidate filter."""

from dataclasses import replace

import numpy as np

from features.learning.hashed import HashedWeights
from features.support.arrays import Ints, owners, sigmoid
from sbd.detectors.svm.candidates import WINDOW, LinearFilter, pause_codes, register_codes
from sbd.training.examples import Examples

# The share of each corpus's held-out sentence ends that must remain candidates.
RECALL = 0.985
# Corpora with fewer held-out ends than this are too small to measure recall on alone.
_FEWEST_ENDS = 200
# However sure the filter is of the ends that it was shown, it keeps gaps with these log odds.
_ALWAYS_KEPT = -2.0
_TEXT_BITS, _PAUSE_BITS = 19, 12
_BATCH, _FEWEST_STEPS = 2000, 200
_TEXT_RATE, _PAUSE_RATE, _PAUSE_EPOCHS = 0.15, 0.1, 3
# A missed end costs more than a needless candidate.
END_WEIGHT = 2


def fit_filter(text: Examples, random: np.random.Generator) -> LinearFilter:
    """A filter that still keeps every gap: see `with_recall`.

    A pause is worth what it adds to the text's score on unseen talks. So the text's weights are
    fitted in one pass, and the pauses' on the scores that each gap had before it was learned from.
    """
    words, weights = text.words, HashedWeights.zeros(_TEXT_BITS)
    importance = np.where(text.ends_sentence, END_WEIGHT, 1)
    registers = register_codes(words)
    unseen_scores = np.zeros(len(words), dtype=np.float32)
    for gaps in _batches(np.flatnonzero(words.undecided), random):
        slots = weights.slots(np.vstack((WINDOW.codes(words, gaps), registers[:, gaps])))
        unseen_scores[gaps] = weights.score(slots)
        errors = sigmoid(unseen_scores[gaps]) - text.ends_sentence[gaps]
        weights.update(slots, errors * importance[gaps], _TEXT_RATE)

    pause_weights, (timed, codes) = (
        HashedWeights.zeros(_PAUSE_BITS),
        pause_codes(words, unseen_scores),
    )
    for _ in range(_PAUSE_EPOCHS):
        for batch in _batches(np.arange(len(timed)), random):
            gaps, slots = timed[batch], pause_weights.slots(codes[:, batch])
            scores = unseen_scores[gaps] + pause_weights.score(slots)
            errors = sigmoid(scores) - text.ends_sentence[gaps]
            pause_weights.update(slots, errors * importance[gaps], _PAUSE_RATE)
    # As it will be once stored, so that the SVM learns from the scores that it will be given.
    return LinearFilter.from_arrays(LinearFilter(weights, pause_weights, -np.inf).to_arrays())


def with_recall(unlimited: LinearFilter, held_out: Examples, corpora: Ints) -> LinearFilter:
    """The strictest filter that keeps `RECALL` of each corpus. `corpora` numbers each talk's."""
    words = held_out.words
    ends = held_out.ends_sentence & words.undecided
    scores, sources = unlimited.scores(words, False)[ends], corpora[owners(words.talk_ends)[ends]]
    large = np.flatnonzero(np.bincount(sources) >= _FEWEST_ENDS)
    samples = [scores, *(scores[sources == corpus] for corpus in large)]
    limits = [np.quantile(each, 1 - RECALL, method="lower") for each in samples if len(each)]
    return replace(unlimited, lowest=float(min([_ALWAYS_KEPT, *limits])))


def _batches(rows: Ints, random: np.random.Generator) -> list[Ints]:
    steps = min(max(len(rows) // _BATCH, _FEWEST_STEPS), len(rows))
    return np.array_split(random.permutation(rows), steps) if steps else []
