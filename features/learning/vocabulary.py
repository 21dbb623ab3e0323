"""Which rows of an embedding table stand for a word."""

from collections import Counter
from collections.abc import Sequence

from features.attributes import lexeme, minor_pos, shape, tag
from features.lexicon import Word
from features.support.arrays import Ints
from features.support.storage import pack_lines, unpack_lines
from features.words import Words

# A word is the sum of these many rows, so a rare one still has its tag and its letters.
FACETS = 6
# The first facets name the word itself, and training hides them at times.
LEXICAL_FACETS = 2
# The facets that say what kind of word it is, and nothing of how it is spelled.
TAG_FACET, SHAPE_FACET = 2, 3


def _facets(word: Word) -> tuple[str, ...]:
    return (
        f"0{word.surface}/{minor_pos(word)}",
        f"1{lexeme(word)}",
        f"2{tag(word)}",
        f"3{shape(word)}",
        f"4{word.surface[:1]}",
        f"5{word.surface[-1:]}",
    )


class Vocabulary:
    """An attribute for `Words.column`. Row `i` below `FACETS` is an unknown value of facet `i`."""

    def __init__(self, entries: Sequence[str]) -> None:
        self.entries = list(entries)
        self._rows = {entry: row for row, entry in enumerate(self.entries, FACETS)}

    @classmethod
    def build(cls, words: Words, counts: Ints, least: int, most: int) -> "Vocabulary":
        """The `most` frequent facets, given how often each word of the lexicon is to count."""
        seen: Counter[str] = Counter()
        for word, count in zip(words.lexicon.words, counts.tolist(), strict=False):
            if count:
                for facet in _facets(word):
                    seen[facet] += count
        ranked = sorted(seen, key=lambda facet: (-seen[facet], facet))[:most]
        return cls([facet for facet in ranked if seen[facet] >= least])

    def __len__(self) -> int:
        return FACETS + len(self.entries)

    def __call__(self, word: Word) -> list[int]:
        return [self._rows.get(facet, row) for row, facet in enumerate(_facets(word))]

    def rows(self, other: "Vocabulary") -> list[int]:
        """Where each row of `other` is in this vocabulary."""
        return [*range(FACETS), *(self._rows.get(entry, int(entry[0])) for entry in other.entries)]

    def to_array(self) -> Ints:
        return pack_lines(self.entries)

    @classmethod
    def from_array(cls, array: Ints) -> "Vocabulary":
        return cls(unpack_lines(array))
