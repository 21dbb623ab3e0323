"""The `ngram`, `ngram-dep` and `ngram-all` detectors."""

import json
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import ClassVar

from features.bunsetsu import Parse
from features.support.arrays import Floats
from features.words import Words
from sbd.detectors import Scorer
from sbd.detectors.ngram.candidates import dependency_candidates, expression_candidates
from sbd.detectors.ngram.search import period_probabilities
from sbd.detectors.ngram.trigram import Trigram

_FILE = "thresholds.json"


@dataclass(frozen=True)
class Thresholds:
    """The `p` and `q` of `dependency_candidates`. The defaults are the paper's."""

    p: float = 0.0
    q: float = 0.9

    def save(self, folder: Path) -> None:
        (folder / _FILE).write_text(json.dumps(asdict(self)) + "\n", encoding="utf-8")

    @classmethod
    def load(cls, folder: Path) -> "Thresholds":
        return cls(**json.loads((folder / _FILE).read_bytes()))


@dataclass(frozen=True)
class NgramDetector:
    """The paper's baseline: pauses and expressions propose, and the trigram decides."""

    threshold: ClassVar[float] = 0.5
    uses_parse: ClassVar[bool] = False

    trigram: Trigram

    def scorer(self, words: Words) -> Scorer:
        probabilities = period_probabilities(self.trigram, words, expression_candidates(words))
        return lambda parse: probabilities


@dataclass(frozen=True)
class NgramDependencyDetector:
    """The paper's Method 1: the parse proposes further candidates."""

    threshold: ClassVar[float] = 0.5
    uses_parse: ClassVar[bool] = True

    trigram: Trigram
    thresholds: Thresholds

    def scorer(self, words: Words) -> Scorer:
        expressions = expression_candidates(words)
        p, q = self.thresholds.p, self.thresholds.q

        def score(parse: Parse | None) -> Floats:
            further = False if parse is None else dependency_candidates(parse, p, q)
            return period_probabilities(self.trigram, words, expressions | further)

        return score


@dataclass(frozen=True)
class EveryGapDetector:
    """The trigram with no candidates chosen for it: the control for the other two."""

    threshold: ClassVar[float] = 0.5
    uses_parse: ClassVar[bool] = False

    trigram: Trigram

    def scorer(self, words: Words) -> Scorer:
        probabilities = period_probabilities(self.trigram, words, words.undecided)
        return lambda parse: probabilities
