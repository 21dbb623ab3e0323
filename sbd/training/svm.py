"""Training the `svm` detector on scores and parses as faulty as those that it will get in use."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from features.bunsetsu import Parse
from features.support.arrays import Bools, Ints, owners
from features.support.errors import KugiriError
from features.words import Words
from sbd.detectors.rules import RuleDetector
from sbd.detectors.svm.candidates import LinearFilter
from sbd.detectors.svm.detector import SvmDetector
from sbd.detectors.svm.groups import (
    ALL_GROUPS,
    FILTER,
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

# The share of the talks that are read without their times, so that the SVM can do without them.
_UNTIMED_SHARE = 0.5
# Totals of the SVM's C. Given the filter's score, it has less to learn from the other features.
_COST_WITH_SCORE, _COST_WITHOUT_SCORE = 320, 1200


@dataclass(frozen=True)
class SvmSettings:
    """`cap` is the most cases in one fit, whose time grows with the square of it, or faster."""

    groups: tuple[str, ...] = ALL_GROUPS
    cap: int = 8000


def train_svm(
    held_out: Examples,
    gap_filter: LinearFilter,
    parse: Callable[[Words, Bools], Parse],
    settings: SvmSettings,
    random: np.random.Generator,
) -> SvmDetector:
    """Neither the filter nor the parser may have learned from the `held_out` talks.

    Their first boundaries are cross-fitted: each half is cut by an SVM trained on the other.
    """
    text = _with_some_times_hidden(held_out, random)
    if PARSE_GROUPS.isdisjoint(settings.groups):
        return fit_svm(text, gap_filter, None, settings, random)
    words, smaller = text.words, replace(settings, cap=settings.cap // 2)
    halves = np.arange(len(words.talk_ends)) % 2
    ends = first_guess(RuleDetector(), words)
    for half in (0, 1):
        own, other = (text.select(np.flatnonzero(halves == side)) for side in (half, 1 - half))
        with suppress(KugiriError):  # where a half is too small to learn from, the rules stand
            detector = fit_svm(other, gap_filter, None, smaller, random)
            ends[halves[owners(words.talk_ends)] == half] = first_guess(detector, own.words)
    return fit_svm(text, gap_filter, parse(words, ends), settings, random)


def fit_svm(
    examples: Examples,
    gap_filter: LinearFilter,
    parse: Parse | None,
    settings: SvmSettings,
    random: np.random.Generator,
) -> SvmDetector:
    """`parse` is of `examples.words`. Without one, the detector has only its first tagger."""
    words, groups = examples.words, checked_groups(settings.groups)
    labels = labels_of(words, examples.ends_sentence)
    candidates = gap_filter.select(words, PAUSE in groups)
    if not _has_both_answers(labels[candidates.gaps]):  # as in a very regular corpus
        candidates = replace(gap_filter, lowest=-np.inf).select(words, PAUSE in groups)
    gaps, seed = candidates.gaps, random.integers(2**32)
    if not _has_both_answers(labels[gaps]):
        raise KugiriError("the SVM needs talks of more than one sentence to learn from")

    cost = _COST_WITH_SCORE if FILTER in groups else _COST_WITHOUT_SCORE

    def fit(*tables: Ints) -> SvmTagger:
        # Both taggers meet the cases in one order, and so differ by their features alone.
        cases = np.hstack((*tables, label_features(words, gaps, labels)))
        return fit_tagger(cases, labels[gaps], settings.cap, np.random.default_rng(seed), cost)

    features = word_features(words, candidates, groups)
    first, second = fit(features), None
    if parse is not None and PARSE_GROUPS.intersection(groups):
        second = fit(features, parse_features(parse, gaps, groups))
    return SvmDetector(groups, gap_filter, first, second)


def _has_both_answers(labels: Ints) -> bool:
    return bool(0 < (labels == END).sum() < len(labels))


def _with_some_times_hidden(examples: Examples, random: np.random.Generator) -> Examples:
    words = examples.words
    hidden = (random.random(len(words.talk_ends)) < _UNTIMED_SHARE)[owners(words.talk_ends)]
    return replace(examples, words=replace(words, pauses=np.where(hidden, np.nan, words.pauses)))
