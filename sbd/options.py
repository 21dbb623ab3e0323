"""The settings of one analysis."""

from dataclasses import dataclass
from typing import TypedDict

from features.support.errors import KugiriError

DETECTORS = ("boosted", "svm", "ngram", "ngram-dep", "rules")
PARSERS = ("maxent", "clause", "cooccurrence", "spoken")
CHUNKERS = ("network", "counts")


class Settings(TypedDict, total=False):
    """`Options` as keyword arguments."""

    detector: str
    parser: str
    chunker: str
    rounds: int
    threshold: float | None
    beam: int
    commas: bool
    keep_sentences: bool


@dataclass(frozen=True)
class Options:
    """`rounds` limits the interactive loop. Without a `threshold`, the detector uses its own."""

    detector: str = DETECTORS[0]
    parser: str = PARSERS[0]
    chunker: str = CHUNKERS[0]
    rounds: int = 2
    threshold: float | None = None
    beam: int = 1
    commas: bool = False
    keep_sentences: bool = False

    def __post_init__(self) -> None:
        for kind, names in (("detector", DETECTORS), ("parser", PARSERS), ("chunker", CHUNKERS)):
            if (name := getattr(self, kind)) not in names:
                raise KugiriError(f"there is no {kind} {name!r}: choose from {', '.join(names)}")
        if self.rounds < 0:
            raise KugiriError(f"rounds must be 0 or more, not {self.rounds}")
        if self.beam < 1:
            raise KugiriError(f"beam must be 1 or more, not {self.beam}")
        if self.threshold is not None and not 0 <= self.threshold <= 1:
            raise KugiriError(f"threshold must lie between 0 and 1, not {self.threshold}")
