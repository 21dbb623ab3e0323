"""The settings of one analysis."""

from dataclasses import dataclass
from typing import TypedDict

from features.support.errors import KugiriError

PUNCTUATION = ("auto", "complete", "partial")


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
    punctuation: str


@dataclass(frozen=True)
class Options:
    """`rounds` limits the interactive loop. Without a `threshold`, the detector uses its own.

    The names of methods are checked where they are listed, in `sbd.model.methods`.
    """

    detector: str = "boosted"
    parser: str = "maxent"
    chunker: str = "network"
    rounds: int = 2
    threshold: float | None = None
    beam: int = 1
    commas: bool = False
    keep_sentences: bool = False
    punctuation: str = "auto"

    def __post_init__(self) -> None:
        if self.punctuation not in PUNCTUATION:
            choices = ", ".join(PUNCTUATION)
            raise KugiriError(f"punctuation must be one of {choices}, not {self.punctuation!r}")
        if self.rounds < 0:
            raise KugiriError(f"rounds must be 0 or more, not {self.rounds}")
        if self.beam < 1:
            raise KugiriError(f"beam must be 1 or more, not {self.beam}")
        if self.threshold is not None and not 0 <= self.threshold <= 1:
            raise KugiriError(f"threshold must lie between 0 and 1, not {self.threshold}")
