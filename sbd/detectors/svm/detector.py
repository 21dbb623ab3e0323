"""The `svm` detector."""

from dataclasses import dataclass
from pathlib import Path
from typing import ClassVar

import numpy as np

from features.bunsetsu import Parse
from features.support.arrays import Floats
from features.support.storage import load_arrays, save_arrays
from features.words import Words
from sbd.detectors import Scorer
from sbd.detectors.svm.candidates import CandidateFilter
from sbd.detectors.svm.groups import (
    PAUSE,
    parse_features,
    word_features,
)
from sbd.detectors.svm.tagger import SvmTagger


@dataclass(frozen=True, eq=False)
class SvmDetector:
    """The paper's Method 2. The `first` tagger works without a parse, and the `second` with one."""

    threshold: ClassVar[float] = 0.5

    groups: tuple[str, ...]
    candidates: CandidateFilter
    first: SvmTagger
    second: SvmTagger | None

    @property
    def uses_parse(self) -> bool:
        return self.second is not None

    def scorer(self, words: Words) -> Scorer:
        gaps = self.candidates.gaps(words, PAUSE in self.groups)
        features = word_features(words, gaps, self.groups)

        def score(parse: Parse | None) -> Floats:
            if parse is None or self.second is None:
                return self.first.probabilities(words, gaps, features)
            parsed = np.hstack((features, parse_features(parse, gaps, self.groups)))
            return self.second.probabilities(words, gaps, parsed)

        return score

    def save(self, folder: Path) -> None:
        settings = {"groups": np.array(self.groups), "ruled_out": self.candidates.ruled_out}
        save_arrays(folder / "settings.npz", settings)
        save_arrays(folder / "first.npz", self.first.to_arrays())
        if self.second:
            save_arrays(folder / "second.npz", self.second.to_arrays())

    @classmethod
    def load(cls, folder: Path) -> "SvmDetector":
        settings = load_arrays(folder / "settings.npz")
        first, second = SvmTagger.from_arrays(load_arrays(folder / "first.npz")), None
        if (folder / "second.npz").exists():
            second = SvmTagger.from_arrays(load_arrays(folder / "second.npz"))
        candidates = CandidateFilter(settings["ruled_out"])
        return cls(tuple(settings["groups"].tolist()), candidates, first, second)
