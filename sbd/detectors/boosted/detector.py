"""The `boosted` detector."""

from dataclasses import dataclass
from pathlib import Path
from typing import ClassVar

from features.bunsetsu import Parse
from features.learning.answers import Answer
from features.support.arrays import Floats, sigmoid
from features.support.errors import KugiriError
from features.support.storage import load_arrays
from features.words import Words
from sbd.detectors import Scorer
from sbd.detectors.boosted import columns
from sbd.detectors.boosted.candidates import BaseModels, CandidateGaps
from sbd.detectors.boosted.forest import Forest

# With calibrated probabilities, F is highest at a threshold of half the F reached: about 84 on
# real speech, and 90 on the edited text for which models without an encoder were made.
THRESHOLD, _THRESHOLD_WITHOUT_ENCODER = 0.42, 0.45


@dataclass(frozen=True, eq=False)
class Forests:
    """`first` decides without a parse, and `second` with one."""

    first: Forest
    second: Forest

    @property
    def weigh_pauses(self) -> bool:
        return not {columns.PAUSE_ODDS, *columns.TIMING}.isdisjoint(self.first.columns)

    def save(self, folder: Path) -> None:
        self.first.save(folder / "first.npz")
        self.second.save(folder / "second.npz")

    @classmethod
    def load(cls, folder: Path) -> "Forests":
        settings = folder / "settings.npz"  # of version 1
        unnamed = columns.of_version_1(settings.exists() and bool(load_arrays(settings)["timed"]))
        first, second = map(Forest.load, (folder / "first.npz", folder / "second.npz"), unnamed)
        for forest, known in ((first, columns.WITHOUT_PARSE), (second, columns.WITH_PARSE)):
            if unknown := [name for name in forest.columns if name not in known]:
                cause = f"its trees need {', '.join(unknown)}, which this Kugiri cannot compute"
                raise KugiriError(f"{folder.parent}: {cause}; upgrade Kugiri")
            if forest.tested.max(initial=0) >= len(forest.columns):
                raise KugiriError(f"{folder.parent}: its trees test a column that has no name")
        return cls(first, second)


@dataclass(frozen=True)
class BoostedDetector:
    uses_parse: ClassVar[bool] = True

    models: BaseModels
    forests: Forests

    @property
    def threshold(self) -> float:
        return THRESHOLD if self.models.readout else _THRESHOLD_WITHOUT_ENCODER

    def scorer(self, words: Words) -> Scorer:
        candidates = CandidateGaps(self.models, words, self.forests.first.columns)

        def score(parse: Parse | None) -> Floats:
            forest = self.forests.first if parse is None else self.forests.second
            logits = candidates.logits[:, Answer.STOP].copy()
            logits[candidates.gaps] = forest.logits(candidates.table(forest.columns, parse))
            if not self.forests.weigh_pauses:
                commas = candidates.logits[:, Answer.COMMA]
                logits += self.models.pauses.log_odds(words, logits, commas)
            return sigmoid(logits)

        return score
