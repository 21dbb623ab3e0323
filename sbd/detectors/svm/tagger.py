"""Labelling the candidates of a talk from left to right."""

from dataclasses import dataclass

import numpy as np

from features.support.arrays import Array, Floats, Ints, margins, sigmoid
from features.words import Words
from sbd.detectors.svm.labels import END, HISTORY, label_features, labels_of
from sbd.detectors.svm.machine import Machine


@dataclass(frozen=True, eq=False)
class SvmTagger:
    """`slope` turns the lead that `END` has in the vote into log-odds."""

    machine: Machine
    slope: float

    def probabilities(
        self, words: Words, gaps: Ints, features: Ints, elsewhere: Floats | None = None
    ) -> Floats:
        """The chance of `END` after each word. `features` has a row for each of the `gaps`.

        The other words have the chance that `elsewhere` gives them, by default none.
        """
        probabilities = np.zeros(len(words), np.float32) if elsewhere is None else elsewhere.copy()
        labels = labels_of(words, words.known_ends | (probabilities >= 0.5))
        for wave in _waves(gaps):
            rows = gaps[wave]
            votes = self.machine.votes(
                np.hstack((features[wave], label_features(words, rows, labels)))
            )
            labels[rows] = self.machine.classes[votes.argmax(axis=1)]
            probabilities[rows] = sigmoid(self.slope * lead(votes, self.machine.classes == END))
        return probabilities

    def to_arrays(self) -> dict[str, Array]:
        return {**self.machine.to_arrays(), "slope": np.array(self.slope)}

    @classmethod
    def from_arrays(cls, arrays: dict[str, Array]) -> "SvmTagger":
        return cls(Machine.from_arrays(arrays), float(arrays["slope"]))


def lead(votes: Floats, chosen: Array) -> Floats:
    """How far each case's `chosen` class is ahead of its best rival. With two, it is the margin."""
    own, rival = (np.where(side, votes, -np.inf).max(axis=1) for side in (chosen, ~chosen))
    return (own - rival) / 2


def _waves(gaps: Ints) -> list[Ints]:
    """Group the candidates so that each comes after those whose labels it reads.

    That gives the same labels as going one by one, and most of them in the first wave.
    Of the gaps [3, 4, 6, 20], 4 reads the label of 3, and 6 that of 4, but 20 reads none.
    So the waves, as indices into `gaps`, are [0, 3], [1] and [2].
    """
    if not len(gaps):
        return []
    chain_ends = np.append(np.flatnonzero(np.diff(gaps) > HISTORY) + 1, len(gaps))
    depths = margins(chain_ends)[0]
    return np.split(np.argsort(depths, kind="stable"), np.cumsum(np.bincount(depths))[:-1])
