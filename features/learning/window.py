"""Hashed features of the words around each gap, written as templates."""

from collections.abc import Mapping

import numpy as np

from features.learning.hashed import HashedWeights, mix
from features.letters import PUNCTUATION
from features.lexicon import Attribute
from features.support.arrays import Floats, Ints
from features.words import Words

_BLOCK = 16384


class Window:
    """`s0+t1` joins attribute `s` of the word before the gap with `t` of the word after it.

    `g` is the punctuation after a word.
    """

    def __init__(self, attributes: Mapping[str, Attribute], templates: str) -> None:
        self._attributes = attributes
        self._templates = [
            [(term[0], int(term[1:])) for term in template.split("+")]
            for template in templates.split()
        ]
        self._terms = sorted({term for template in self._templates for term in template})

    def codes(self, words: Words, gaps: Ints | None = None) -> Ints:
        """A row for each template, and a column for each of the `gaps` (by default, all)."""
        gaps = np.arange(len(words)) if gaps is None else gaps
        margins = [margin[gaps] for margin in words.margins]
        values = {}
        for name, offset in self._terms:
            inside = margins[offset > 0] >= abs(offset)
            rows = gaps + offset * inside
            if name == "g":
                value = words.gap_flags[rows] & np.uint8(PUNCTUATION)
            else:
                value = words.lexicon.table(self._attributes[name])[words.ids[rows]]
            values[name, offset] = value * inside
        return np.stack(
            [mix(n, *(values[term] for term in terms)) for n, terms in enumerate(self._templates)]
        )

    def score(self, words: Words, weights: HashedWeights, gaps: Ints | None = None) -> Floats:
        gaps = np.arange(len(words)) if gaps is None else gaps
        blocks = np.array_split(gaps, len(gaps) // _BLOCK + 1)
        return np.concatenate([weights.score(weights.slots(self.codes(words, b))) for b in blocks])
