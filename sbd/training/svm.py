"""Training the SVM on parses as faulty as the ones that it will be shown in use."""

from collections.abc import Collection
from contextlib import suppress

import numpy as np

from features.bunsetsu import Parse
from features.support.arrays import Ints, owners
from features.support.errors import KugiriError
from features.support.progress import Progress, quiet
from sbd.detectors.rules import RuleDetector
from sbd.detectors.svm.candidates import CandidateFilter
from sbd.detectors.svm.detector import SvmDetector
from sbd.detectors.svm.groups import (
    ALL_GROUPS,
    PARSE_GROUPS,
    PAUSE,
    checked_groups,
    parse_features,
    word_features,
)
from sbd.detectors.svm.labels import END, label_features, labels_of
from sbd.detectors.svm.tagger import SvmTagger
from sbd.pipeline.loop import first_guess
from sbd.training.examples import Examples
from sbd.training.svm_fitting import fit_tagger
from sbd.training.syntax import Syntax

# The most cases in one fit. Its time grows with the square of this, or faster.
CAP = 16_000
_STAGE = "boundary SVM"


def train_svm(
    text: Examples, syntax: Syntax, groups: Collection[str], seed: int, progress: Progress
) -> SvmDetector:
    """Each half of the talks is parsed under the boundaries of an SVM trained on the other."""
    progress(_STAGE, 0)
    words = text.words
    halves = np.arange(len(words.talk_ends)) % 2
    ends = first_guess(RuleDetector(), words)
    for half in (0, 1):
        own, other = (text.select(np.flatnonzero(halves == side)) for side in (half, 1 - half))
        with suppress(KugiriError):  # where a half is too small to learn from, the rules stand
            detector = fit_svm(other, None, groups=groups, cap=CAP // 2, seed=seed)
            ends[halves[owners(words.talk_ends)] == half] = first_guess(detector, own.words)
    parse = syntax.parse(words, ends)
    return fit_svm(text, parse, groups=groups, seed=seed, progress=progress)


def fit_svm(
    examples: Examples,
    parse: Parse | None,
    *,
    groups: Collection[str] = ALL_GROUPS,
    cap: int = CAP,
    seed: int = 0,
    progress: Progress = quiet,
) -> SvmDetector:
    """`parse` is of `examples.words`, made under automatic boundaries as it will be in use."""
    words, groups = examples.words, checked_groups(groups)
    candidates = CandidateFilter.train(words, examples.ends_sentence)
    gaps = candidates.gaps(words, PAUSE in groups)
    labels = labels_of(words, examples.ends_sentence)
    if (labels[gaps] == END).all():  # so regular a corpus leaves no counter-example
        gaps = np.flatnonzero(words.undecided)
    if not 0 < (labels[gaps] == END).sum() < len(gaps):
        raise KugiriError("the SVM needs talks of more than one sentence to learn from")

    def fit(*tables: Ints) -> SvmTagger:
        cases = np.hstack((*tables, label_features(words, gaps, labels)))
        return fit_tagger(cases, labels[gaps], cap, np.random.default_rng(seed))

    progress(_STAGE, 0.0)
    features = word_features(words, gaps, groups)
    first, second = fit(features), None
    if parse is not None and PARSE_GROUPS.intersection(groups):
        progress(_STAGE, 0.5)
        second = fit(features, parse_features(parse, gaps, groups))
    progress(_STAGE, 1.0)
    return SvmDetector(groups, candidates, first, second)
