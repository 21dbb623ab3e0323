"""The filters that choose the gaps that are worth an SVM's time."""

from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np

from features import attributes
from features.learning.hashed import HashedWeights, mix
from features.learning.window import Window
from features.pauses import normalise
from features.support.arrays import Array, Bools, Floats, Ints, owners, sigmoid
from features.support.storage import load_arrays, save_arrays
from features.words import Words
from sbd.detectors.svm.pauses import BREAK, UNTIMED, pause_classes
from sbd.detectors.svm.register import Register

WINDOW = Window(
    {"s": attributes.SURFACE, "t": attributes.TAG, "r": attributes.ROLE},
    """
    s0  s1  s-1  s2  t0  t1
    s0+s1  r0+r1  s0+t1  t0+s1  s-1+s0  s1+s2
    r-1+r0+r1  r0+r1+r2  r1+r2+r3  r-2+r-1+r0  s-2+s-1+s0  s-1+s0+s1  s0+s1+s2  s-1+s0+t1
    """,
)
_CONTEXTS = Window({"r": attributes.ROLE, "p": attributes.POS}, "r0  r1  r0+r1  p0+p1")
_POLITE_EDGES, _PARTICLE_EDGES = (0.005, 0.03, 0.07), (0.002, 0.02)
_AGREEMENT_EDGES = (0.15, 0.3, 0.45, 0.6, 0.75, 0.85)


class Candidates(NamedTuple):
    """The rows of the words after which the SVM is asked, and the filter's score for each."""

    gaps: Ints
    scores: Floats


@dataclass(frozen=True, eq=False)
class LinearFilter:
    """A logistic regression. A gap is a candidate if its log odds reach `lowest`.

    The `pause_weights` correct the `text_weights` in a talk that has times.
    """

    text_weights: HashedWeights
    pause_weights: HashedWeights
    lowest: float

    def scores(self, words: Words, use_pauses: bool) -> Floats:
        weights = self.text_weights
        scores = WINDOW.score(words, weights) + weights.score(weights.slots(register_codes(words)))
        if use_pauses:
            gaps, codes = pause_codes(words, scores)
            scores[gaps] += self.pause_weights.score(self.pause_weights.slots(codes))
        return scores

    def select(self, words: Words, use_pauses: bool) -> Candidates:
        scores = self.scores(words, use_pauses)
        gaps = np.flatnonzero((scores >= self.lowest) & words.undecided)
        return Candidates(gaps, scores[gaps])

    def to_arrays(self) -> dict[str, Array]:
        return {
            "text_weights": self.text_weights.to_arrays()["weights"],
            "pause_weights": self.pause_weights.to_arrays()["weights"],
            "lowest": np.array(self.lowest),
        }

    @classmethod
    def from_arrays(cls, arrays: dict[str, Array]) -> "LinearFilter":
        text, pause = (HashedWeights(arrays[name]) for name in ("text_weights", "pause_weights"))
        return cls(text, pause, float(arrays["lowest"]))

    def save(self, folder: Path) -> None:
        save_arrays(folder / "filter.npz", self.to_arrays())

    @classmethod
    def load(cls, folder: Path) -> "LinearFilter":
        return cls.from_arrays(load_arrays(folder / "filter.npz"))


def register_codes(words: Words) -> Ints:
    """A column of features for each word, which add to those of `WINDOW`."""
    register, tags = Register.of(words), words.column(attributes.TAG)
    kind = (
        np.digitize(register.polite, _POLITE_EDGES),
        np.digitize(register.particles, _PARTICLE_EDGES),
    )
    contexts = ((), (words.column(attributes.ROLE),), (tags, words.shifted(tags, 1)))
    return np.stack([mix(100 + n, *kind, *context) for n, context in enumerate(contexts)])


def pause_codes(words: Words, text_scores: Floats) -> tuple[Ints, Ints]:
    """The undecided gaps of the talks that have times, and a column of features for each."""
    classes = pause_classes(words)
    gaps = np.flatnonzero((classes != UNTIMED) & words.undecided)
    roles, is_break = words.column(attributes.ROLE), classes >= BREAK
    nearby = (words.shifted(is_break, offset)[gaps] for offset in (-2, -1, 0, 1, 2))
    here, agreement = is_break[gaps], _agreement(words, is_break, sigmoid(text_scores))[gaps]
    codes = (
        mix(0, classes[gaps]),
        mix(1, *nearby),
        mix(2, here, roles[gaps]),
        mix(3, here, roles[gaps + 1]),
        *(mix(4 + n, here, agreement > edge) for n, edge in enumerate(_AGREEMENT_EDGES)),
    )
    return gaps, np.stack(codes)


def _agreement(words: Words, is_break: Bools, chances: Floats) -> Floats:
    """For each word, the share of its talk's likely sentence ends that fall at a break.

    It is high where people cut the captions, and low where a clock did.
    """
    talks, chances = owners(words.talk_ends), chances**2 * words.undecided
    at_breaks, in_all = np.bincount(talks, chances * is_break), np.bincount(talks, chances)
    return ((at_breaks + 0.5) / (in_all + 1))[talks]


@dataclass(frozen=True, eq=False)
class ContextFilter:
    """The filter of version-1 models: the codes of contexts in which a corpus all but never cut."""

    ruled_out: Ints

    def select(self, words: Words, use_pauses: bool) -> Candidates:
        """A pause above average makes a candidate in any context."""
        possible = ~np.isin(_CONTEXTS.codes(words), self.ruled_out).any(axis=0)
        if use_pauses:
            possible |= normalise(words.pauses, words.speakers) > 0
        gaps = np.flatnonzero(possible & words.undecided)
        return Candidates(gaps, np.zeros(len(gaps)))

    def to_arrays(self) -> dict[str, Array]:
        return {"ruled_out": self.ruled_out}
