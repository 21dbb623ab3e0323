"""The `svm` detector."""

from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path
from typing import ClassVar

import numpy as np

from features.bunsetsu import Parse
from features.support.arrays import Floats, Ints
from features.support.errors import KugiriError
from features.support.progress import Progress, quiet
from features.support.storage import load_arrays, save_arrays
from features.words import Words
from sbd.detectors import Scorer
from sbd.detectors.svm.candidates import CandidateFilter
from sbd.detectors.svm.groups import (
    ALL_GROUPS,
    PARSE_GROUPS,
    PAUSE,
    checked_groups,
    parse_features,
    word_features,
)
from sbd.detectors.svm.labels import END, label_features, labels_of
from sbd.detectors.svm.tagger import SvmTagger
from sbd.detectors.svm.training import fit_tagger
from sbd.training.examples import Examples

__all__ = ["ALL_GROUPS", "SvmDetector"]

# The most cases in one fit. Its time grows with the square of this, or faster.
CAP = 16_000
_STAGE = "boundary SVM"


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

    @classmethod
    def train(
        cls,
        examples: Examples,
        parse: Parse | None,
        *,
        groups: Collection[str] = ALL_GROUPS,
        cap: int = CAP,
        seed: int = 0,
        progress: Progress = quiet,
    ) -> "SvmDetector":
        """`parse` is of `examples.words`, made under automatic boundaries as it will be in use."""
        words, groups = examples.words, checked_groups(groups)
        candidates = CandidateFilter.train(words, examples.ends_sentence)
        gaps = candidates.gaps(words, PAUSE in groups)
        labels = labels_of(words, examples.ends_sentence)
        if (labels[gaps] == END).all():  # so regular a corpus leaves no counter-example
            gaps = np.flatnonzero(words.undecided)
        if not 0 < (labels[gaps] == END).sum() < len(gaps):
            raise KugiriError("the SVM needs talks of more than one sentence to learn from")

        def fit(*tables: Ints) -> SvmTagger:
            cases = np.hstack((*tables, label_features(words, gaps, labels)))
            return fit_tagger(cases, labels[gaps], cap, np.random.default_rng(seed))

        progress(_STAGE, 0.0)
        features = word_features(words, gaps, groups)
        first, second = fit(features), None
        if parse is not None and PARSE_GROUPS.intersection(groups):
            progress(_STAGE, 0.5)
            second = fit(features, parse_features(parse, gaps, groups))
        progress(_STAGE, 1.0)
        return cls(groups, candidates, first, second)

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
