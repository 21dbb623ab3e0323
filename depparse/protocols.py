"""What the pipeline needs of a chunker and of a parser."""

from typing import NamedTuple, Protocol

from features.bunsetsu import BunsetsuTable, Parse
from features.support.arrays import Bools
from features.words import Words


class Chunks(NamedTuple):
    """Columns over words: where bunsetsu end, and which words are in one that is a filler."""

    ends_bunsetsu: Bools
    fillers: Bools | None = None


class Chunker(Protocol):
    def chunk(self, words: Words) -> Chunks: ...


class Parser(Protocol):
    def parse(self, bunsetsu: BunsetsuTable) -> Parse:
        """Parse each sentence by itself, in time linear in the number of bunsetsu."""
        ...
