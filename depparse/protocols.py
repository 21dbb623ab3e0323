"""What the pipeline needs of a chunker and of a parser."""

from typing import Protocol

from features.bunsetsu import BunsetsuTable, Parse
from features.support.arrays import Floats
from features.words import Words


class Chunker(Protocol):
    def probabilities(self, words: Words) -> Floats:
        """The probability that a bunsetsu ends after each word."""
        ...


class Parser(Protocol):
    def parse(self, bunsetsu: BunsetsuTable) -> Parse:
        """Parse each sentence by itself, in time linear in the number of bunsetsu."""
        ...
