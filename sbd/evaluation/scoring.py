"""Precision, recall and F of an analysis against a gold one, and how far to trust them."""

from collections.abc import Collection, Hashable, Sequence
from dataclasses import astuple, dataclass
from typing import Self

import numpy as np
from numpy.typing import NDArray

from sbd.analysis import Analysis
from sbd.evaluation.claims import Claims

RESAMPLES = 2000


@dataclass(frozen=True, slots=True)
class Counts:
    """Items found rightly, found at all, and there to find. Sums are micro-averages."""

    correct: int = 0
    predicted: int = 0
    gold: int = 0

    @classmethod
    def between(cls, gold: Collection[Hashable], predicted: Collection[Hashable]) -> Self:
        return cls(len(set(gold).intersection(predicted)), len(predicted), len(gold))

    @property
    def precision(self) -> float:
        return self.correct / self.predicted if self.predicted else 0.0

    @property
    def recall(self) -> float:
        return self.correct / self.gold if self.gold else 0.0

    @property
    def f(self) -> float:
        """The harmonic mean of precision and recall, from 0 to 1."""
        return 2 * self.correct / (self.predicted + self.gold) if self.correct else 0.0

    def __add__(self, other: "Counts") -> "Counts":
        return Counts(
            self.correct + other.correct, self.predicted + other.predicted, self.gold + other.gold
        )


@dataclass(frozen=True, slots=True)
class Scores:
    """The counts of every measure, for one talk or, with `sum(scores, Scores())`, for many."""

    boundaries: Counts = Counts()
    bunsetsu: Counts = Counts()
    arcs: Counts = Counts()
    periods: Counts = Counts()
    questions: Counts = Counts()
    commas: Counts = Counts()
    fillers: Counts = Counts()
    leftward_arcs: Counts = Counts()
    labelled_arcs: Counts = Counts()

    def __add__(self, other: "Scores") -> "Scores":
        return Scores(*(getattr(self, name) + getattr(other, name) for name in self.__slots__))


def score_talk(gold: Analysis, system: Analysis) -> Scores:
    """Compare two analyses of the same letters and digits."""
    expected, found = Claims.of(gold), Claims.of(system)
    if expected.length != found.length:
        raise ValueError(
            f"talk {gold.talk.id} has {expected.length} letters and digits, "
            f"but the analysis scored against it has {found.length}"
        )
    return Scores(
        *(
            Counts.between(getattr(expected, name), getattr(found, name))
            for name in Scores.__slots__
        )
    )


@dataclass(frozen=True, slots=True)
class Interval:
    """An estimate and its 95% percentile bootstrap interval."""

    estimate: float
    low: float
    high: float

    @property
    def excludes_zero(self) -> bool:
        return self.low > 0 or self.high < 0


def bootstrap(talks: Sequence[Counts], *, resamples: int = RESAMPLES, seed: int = 0) -> Interval:
    """F over all the talks, and its range when whole talks are drawn with replacement."""
    return _interval(sum(talks, Counts()).f, _resampled_f(talks, resamples, seed))


def paired_bootstrap(
    system: Sequence[Counts],
    baseline: Sequence[Counts],
    *,
    resamples: int = RESAMPLES,
    seed: int = 0,
) -> Interval:
    """F of `system` minus F of `baseline`, which hold the same talks in the same order."""
    if len(system) != len(baseline):
        raise ValueError(f"cannot pair {len(system)} talks with {len(baseline)}")
    # One seed draws the same talks for both, which is what pairs them.
    differences = _resampled_f(system, resamples, seed) - _resampled_f(baseline, resamples, seed)
    return _interval(sum(system, Counts()).f - sum(baseline, Counts()).f, differences)


def _resampled_f(talks: Sequence[Counts], resamples: int, seed: int) -> NDArray[np.float64]:
    table = np.array([astuple(counts) for counts in talks or [Counts()]])
    random = np.random.default_rng(seed)
    totals = [
        np.bincount(random.integers(len(table), size=len(table)), minlength=len(table)) @ table
        for _ in range(resamples)
    ]
    correct, predicted, gold = np.transpose(totals)
    return 2 * correct / np.maximum(predicted + gold, 1)


def _interval(estimate: float, samples: NDArray[np.float64]) -> Interval:
    low, high = np.percentile(samples, [2.5, 97.5])
    return Interval(estimate, float(low), float(high))
