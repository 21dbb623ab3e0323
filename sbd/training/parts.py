"""The parts of a model as training gathers them."""

from collections.abc import Callable
from dataclasses import dataclass, field

from features.support.errors import KugiriError
from sbd.model.store import Part

# Each part's folder, and what to call it when talking to the user.
DESCRIPTIONS = {
    "punctuator": "boundary network",
    "open-parser": "boundary parser",
    "forests": "boosted trees",
    "pauses": "pause model",
    "trigram": "trigram",
    "ngram-dep": "ngram-dep thresholds",
    "svm": "svm detector",
    "chunker": "bunsetsu chunker",
    "maxent": "maxent parser",
    "count-chunker": "count-based chunker",
    "cooccurrence": "clause and cooccurrence parsers",
    "spoken": "spoken parser",
    "splitter": "long-sentence tree",
}


@dataclass
class Parts:
    """What has been `learned`, and `notes` for the user on what could not be."""

    learned: dict[str, Part] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)

    def attempt(self, name: str, train: Callable[[], Part]) -> None:
        """A corpus that lacks what one method needs still serves the others."""
        try:
            self.learned[name] = train()
        except KugiriError as error:
            self.notes.append(str(error))
