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
from sbd.detectors.svm.candidates import ContextFilter, LinearFilter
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
    filter: LinearFilter | ContextFilter
    first: SvmTagger
    second: SvmTagger | None = None
    uses_breaks: bool = True

    @property
    def uses_parse(self) -> bool:
        return self.second is not None

    def scorer(self, words: Words) -> Scorer:
        candidates = self.filter.select(words, PAUSE in self.groups)
        features = word_features(words, candidates, self.groups, self.uses_breaks)
        gaps = candidates.gaps

        def score(parse: Parse | None) -> Floats:
            if parse is None or self.second is None:
                return self.first.probabilities(words, gaps, features)
            parsed = np.hstack((features, parse_features(parse, gaps, self.groups)))
            return self.second.probabilities(words, gaps, parsed)

        return score

    def save(self, folder: Path) -> None:
        settings = {"groups": np.array(self.groups), "uses_breaks": np.array(self.uses_breaks)}
        save_arrays(folder / "settings.npz", settings | self.filter.to_arrays())
        save_arrays(folder / "first.npz", self.first.to_arrays())
        if self.second:
            save_arrays(folder / "second.npz", self.second.to_arrays())

    @classmethod
    def load(cls, folder: Path) -> "SvmDetector":
        settings = load_arrays(folder / "settings.npz")
        first, second = SvmTagger.from_arrays(load_arrays(folder / "first.npz")), None
        if (folder / "second.npz").exists():
            second = SvmTagger.from_arrays(load_arrays(folder / "second.npz"))
        gap_filter = (
            ContextFilter(settings["ruled_out"])
            if "ruled_out" in settings
            else LinearFilter.from_arrays(settings)
        )
        groups = tuple(settings["groups"].tolist())
        return cls(groups, gap_filter, first, second, bool(settings.get("uses_breaks", False)))
