"""Fitting the trees of `boosted`, on talks that none of its witnesses has seen."""

import numpy as np

from features.learning.punctuating import reveal_marks
from features.support.arrays import Floats, owners, sigmoid
from sbd.detectors.boosted.detector import BaseModels, BoostedDetector, CandidateGaps, Forests
from sbd.detectors.boosted.forest import Forest
from sbd.detectors.punctuator import END
from sbd.pipeline.loop import decide
from sbd.training.curriculum import Curriculum
from sbd.training.parsing import Syntax

_FIRST_TREES, _SECOND_TREES = 20, 50
# The fewest timed sentence ends, speaker changes aside, from which trees can learn about pauses.
_FEWEST_TIMED_ENDS = 300


def train_forests(
    base_models: BaseModels, syntax: Syntax, held_out: Curriculum, seed: int
) -> Forests:
    examples = held_out.examples
    random = np.random.default_rng(seed)
    words = reveal_marks(examples.words, examples.marks, examples.ends_sentence, 0.05, random)
    talks = owners(words.talk_ends)
    real_ends = examples.ends_sentence & words.undecided & held_out.original[talks]
    timed_ends = (real_ends & ~np.isnan(words.paces)).sum()
    timed = bool(timed_ends >= max(_FEWEST_TIMED_ENDS, real_ends.sum() / 2))

    candidates = CandidateGaps(base_models, words, timed)
    answers, weights = (
        examples.ends_sentence[candidates.gaps],
        _weights(held_out)[talks[candidates.gaps]],
    )
    found = candidates.without_parse
    first = Forest.fit(found.table(), len(found.scores), answers, weights, _FIRST_TREES, seed)

    logits = candidates.logits[:, END].copy()
    logits[candidates.gaps] = first.logits(found.table())
    ends = decide(words, sigmoid(logits), BoostedDetector.threshold)
    found = candidates.with_parse(syntax.parse(words, ends))
    second = Forest.fit(found.table(), len(found.scores), answers, weights, _SECOND_TREES, seed)
    return Forests(first, second, timed)


def _weights(held_out: Curriculum) -> Floats:
    """Corpora count nearly alike whatever their size, and a corpus twice all its variants."""
    groups = 2 * held_out.corpora + held_out.original
    sizes = np.maximum(np.bincount(groups, held_out.lengths), 1)[groups]
    return np.where(held_out.original, 1, 0.5) * held_out.corpus_sizes**0.3 / sizes
