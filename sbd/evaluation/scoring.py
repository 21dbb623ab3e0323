"""Precision, recall and F of an analysis against a gold one, and how far to trust them.

Positions count letters and digits only, so a system that saw the text without its punctuation
lines up with a corpus that has it, whatever either took for a word.
"""

from collections.abc import Hashable, Sequence, Set
from dataclasses import astuple, dataclass
from itertools import accumulate
from typing import Self

import numpy as np
from numpy.typing import NDArray

from features.marks import is_question
from sbd.analysis import Analysis, Sentence

RESAMPLES = 2000


@dataclass(frozen=True, slots=True)
class Counts:
    """Items found rightly, found at all, and there to find. Sums are micro-averages."""

    correct: int = 0
    predicted: int = 0
    gold: int = 0

    @classmethod
    def between(cls, gold: Set[Hashable], predicted: Set[Hashable]) -> Self:
        return cls(len(gold & predicted), len(predicted), len(gold))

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


@dataclass(frozen=True, slots=True)
class Claims:
    """All that an analysis says of its talk, as sets of positions.

    `boundaries` leave out the end of the talk, which is free. Each is either one of the
    `questions` or one of the `periods`: ！, an emoji or no mark at all counts as 。. `bunsetsu`
    and `fillers` are (start, end), and `labelled_arcs` are (end of dependent, end of head, label).
    """

    length: int
    boundaries: Set[int]
    questions: Set[int]
    commas: Set[int]
    bunsetsu: Set[tuple[int, int]]
    fillers: Set[tuple[int, int]]
    labelled_arcs: Set[tuple[int, int, str]]

    @property
    def periods(self) -> Set[int]:
        return self.boundaries - self.questions

    @property
    def arcs(self) -> Set[tuple[int, int]]:
        return {(dependent, head) for dependent, head, _ in self.labelled_arcs}

    @property
    def leftward_arcs(self) -> Set[tuple[int, int]]:
        return {(dependent, head) for dependent, head in self.arcs if head < dependent}

    @classmethod
    def of(cls, analysis: Analysis) -> Self:
        position = letter_positions(analysis.talk.text)
        sentences = analysis.sentences
        edges = {0, position[-1]}
        boundaries = {position[sentence.end] for sentence in sentences} - edges
        questions = {
            position[sentence.end]
            for sentence in sentences
            if is_question(sentence.text + sentence.mark + sentence.comma_replacement)
        }
        commas = {position[offset] for sentence in sentences for offset in _commas(sentence)}

        bunsetsu: set[tuple[int, int]] = set()
        fillers: set[tuple[int, int]] = set()
        arcs: set[tuple[int, int, str]] = set()
        for sentence in sentences:
            # A unit without letters does not exist in the text that a system is given.
            spans = {
                index: (position[unit.start], position[unit.end])
                for index, unit in enumerate(sentence.bunsetsu)
                if position[unit.start] < position[unit.end]
            }
            bunsetsu.update(spans.values())
            for index, (start, end) in spans.items():
                unit = sentence.bunsetsu[index]
                if unit.filler:
                    fillers.add((start, end))
                if unit.head in spans and unit.head != index:
                    arcs.add((end, spans[unit.head][1], unit.label))

        inner_commas = commas - boundaries - edges
        return cls(
            position[-1], boundaries, questions - edges, inner_commas, bunsetsu, fillers, arcs
        )


def letter_positions(text: str) -> list[int]:
    """For each offset from 0 to `len(text)`, the number of letters and digits before it."""
    return list(accumulate(map(str.isalnum, text), initial=0))


def _commas(sentence: Sentence) -> list[int]:
    """Offsets of the commas that a sentence has or would gain. The one in 1，000 is not one."""
    text = sentence.text
    written = [
        sentence.start + index
        for index, character in enumerate(text)
        if character in "、､"
        or (character == "，" and not text[max(index - 1, 0) : index + 2 : 2].isdigit())
    ]
    return [*written, *sentence.commas]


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
