"""Sentence boundary detectors."""

from collections.abc import Callable
from typing import Protocol

from features.bunsetsu import Parse
from features.support.arrays import Floats
from features.words import Words

# The probability that a sentence ends after each word, given the latest parse (at first, none).
Scorer = Callable[[Parse | None], Floats]


class Detector(Protocol):
    """What the interactive loop needs of a detector.

    The loop overrules it wherever `words.undecided` is false, and cuts where the probability
    reaches the threshold. A talk's result must not depend on the other talks in `words`.
    """

    @property
    def threshold(self) -> float: ...

    @property
    def uses_parse(self) -> bool: ...

    def scorer(self, words: Words) -> Scorer:
        """Do once whatever the rounds have in common."""
        ...


class MarkScorer(Protocol):
    """A network that says which mark belongs after each word."""

    @property
    def answers(self) -> int:
        """How many of the questions in `Answer` it has learned."""
        ...

    def logits(self, words: Words) -> Floats: ...
