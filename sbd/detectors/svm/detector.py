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
    """The paper's Method 2. The `first` tagger works without a parse, and the `second` with one.

    The second is asked only where the first gives the other answer a chance of `least_doubt`.
    """

    threshold: ClassVar[float] = 0.5

    groups: tuple[str, ...]
    filter: LinearFilter | ContextFilter
    first: SvmTagger
    second: SvmTagger | None = None
    uses_breaks: bool = True
    least_doubt: float = 0.03  # with the usual slope, this takes in the cases on the margin

    @property
    def uses_parse(self) -> bool:
        return self.second is not None

    def scorer(self, words: Words) -> Scorer:
        candidates = self.filter.select(words, PAUSE in self.groups)
        features = word_features(words, candidates, self.groups, self.uses_breaks)
        first = self.first.probabilities(words, candidates.gaps, features)
        doubtful = np.minimum(first, 1 - first)[candidates.gaps] >= self.least_doubt
        gaps = candidates.gaps[doubtful]

        def score(parse: Parse | None) -> Floats:
            if parse is None or self.second is None:
                return first
            parsed = np.hstack((features[doubtful], parse_features(parse, gaps, self.groups)))
            return self.second.probabilities(words, gaps, parsed, first)

        return score

    def save(self, folder: Path) -> None:
        settings = {
            name: np.array(getattr(self, name)) for name in ("groups", "uses_breaks", "least_doubt")
        }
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
        groups = tuple(settings["groups"].tolist())
        if "ruled_out" in settings:  # version 1
            contexts = ContextFilter(settings["ruled_out"])
            return cls(groups, contexts, first, second, uses_breaks=False, least_doubt=0)
        uses_breaks, least_doubt = (
            settings[name].item() for name in ("uses_breaks", "least_doubt")
        )
        return cls(
            groups, LinearFilter.from_arrays(settings), first, second, uses_breaks, least_doubt
        )
