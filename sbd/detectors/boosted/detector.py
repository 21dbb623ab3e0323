"""The `boosted` detector."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import ClassVar

import numpy as np

from depparse.maxent.model import MaxentModel
from features.bunsetsu import Parse
from features.pauses import AUDIBLE_PAUSE
from features.support.arrays import Floats, Ints, sigmoid
from features.support.storage import load_arrays, save_arrays
from features.words import Words
from sbd.detectors import Scorer
from sbd.detectors.boosted import evidence
from sbd.detectors.boosted.evidence import Evidence
from sbd.detectors.boosted.forest import Forest
from sbd.detectors.boosted.pauses import PauseModel
from sbd.detectors.ngram.trigram import Trigram
from sbd.detectors.punctuator import COMMA, END, Punctuator

# Outside these log odds the network is left to decide alone.
_DOUBTFUL = (-4.5, 4.5)


@dataclass(frozen=True, eq=False)
class Forests:
    """`first` decides without a parse and `second` with one. `timed` ones weigh pauses too."""

    first: Forest
    second: Forest
    timed: bool

    def save(self, folder: Path) -> None:
        save_arrays(folder / "first.npz", self.first.to_arrays())
        save_arrays(folder / "second.npz", self.second.to_arrays())
        save_arrays(folder / "settings.npz", {"timed": np.array(self.timed)})

    @classmethod
    def load(cls, folder: Path) -> "Forests":
        first, second = (Forest(**load_arrays(folder / f"{n}.npz")) for n in ("first", "second"))
        return cls(first, second, bool(load_arrays(folder / "settings.npz")["timed"]))


@dataclass(frozen=True)
class BaseModels:
    """The models whose scores the trees weigh. Two are loaded only if there is a parse."""

    punctuator: Punctuator
    trigram: Callable[[], Trigram]
    open_parser: Callable[[], MaxentModel]


class CandidateGaps:
    """The candidate gaps of some words, and the evidence on each."""

    def __init__(self, base_models: BaseModels, words: Words, timed: bool) -> None:
        self._base_models, self._words, self._timed = base_models, words, timed
        self.logits = base_models.punctuator.logits(words)
        doubtful = (_DOUBTFUL[0] < self.logits[:, END]) & (self.logits[:, END] < _DOUBTFUL[1])
        if timed:
            doubtful |= words.pauses > AUDIBLE_PAUSE
        self.gaps: Ints = np.flatnonzero(doubtful & words.undecided)
        self._lasting: Evidence | None = None

    @cached_property
    def without_parse(self) -> Evidence:
        linear = self._base_models.punctuator.linear_logits(self._words, self.gaps)
        found = evidence.text_evidence(self._words, self.gaps, self.logits, linear)
        return found + evidence.pause_evidence(self._words, self.gaps) if self._timed else found

    def with_parse(self, parse: Parse) -> Evidence:
        if self._lasting is None:
            likely_ends = self._words.known_ends | (self.logits[:, END] > 0)
            gains = self._base_models.trigram().gains(self._words, self.gaps, likely_ends)
            self._lasting = Evidence([np.clip(gains, -10, 10)], []) + evidence.open_parse_evidence(
                self._base_models.open_parser(), parse.bunsetsu, self.gaps
            )
        return self.without_parse + self._lasting + evidence.parse_evidence(parse, self.gaps)


@dataclass(frozen=True)
class BoostedDetector:
    # With calibrated probabilities, F is highest at a threshold of half the F reached.
    threshold: ClassVar[float] = 0.45
    uses_parse: ClassVar[bool] = True

    base_models: BaseModels
    forests: Forests
    pauses: PauseModel

    def scorer(self, words: Words) -> Scorer:
        candidates = CandidateGaps(self.base_models, words, self.forests.timed)

        def score(parse: Parse | None) -> Floats:
            logits = candidates.logits[:, END].copy()
            if parse is None:
                logits[candidates.gaps] = self.forests.first.logits(
                    candidates.without_parse.table()
                )
            else:
                logits[candidates.gaps] = self.forests.second.logits(
                    candidates.with_parse(parse).table()
                )
            if not self.forests.timed:
                logits += self.pauses.log_odds(words, logits, candidates.logits[:, COMMA])
            return sigmoid(logits)

        return score
