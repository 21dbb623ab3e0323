"""Training the SVM on parses as faulty as the ones that it will be shown in use."""

from collections.abc import Collection
from contextlib import suppress

import numpy as np

from features.support.arrays import owners
from features.support.errors import KugiriError
from features.support.progress import Progress
from sbd.detectors.rules import RuleDetector
from sbd.detectors.svm.detector import CAP, SvmDetector
from sbd.pipeline.loop import first_guess
from sbd.training.examples import Examples
from sbd.training.parsing import Syntax


def train_svm(
    text: Examples, syntax: Syntax, groups: Collection[str], seed: int, progress: Progress
) -> SvmDetector:
    """Each half of the talks is parsed under the boundaries of an SVM trained on the other."""
    progress("boundary SVM", 0)
    words = text.words
    halves = np.arange(len(words.talk_ends)) % 2
    ends = first_guess(RuleDetector(), words)
    for half in (0, 1):
        own, other = (text.select(np.flatnonzero(halves == side)) for side in (half, 1 - half))
        with suppress(KugiriError):  # where a half is too small to learn from, the rules stand
            detector = SvmDetector.train(other, None, groups=groups, cap=CAP // 2, seed=seed)
            ends[halves[owners(words.talk_ends)] == half] = first_guess(detector, own.words)
    parse = syntax.parse(words, ends)
    return SvmDetector.train(text, parse, groups=groups, seed=seed, progress=progress)
