"""How polite and how conversational the speech around each word is.

A plain form usually ends a sentence in plain speech, and seldom does in polite speech.
"""

from typing import NamedTuple

import numpy as np

from features.attributes import is_final_particle, is_polite
from features.support.arrays import Floats, totals
from features.words import Words

# Words to each side.
REACH = 100


class Register(NamedTuple):
    """For each word, the shares of the words near it that are です or ます, and final particles."""

    polite: Floats
    particles: Floats

    @classmethod
    def of(cls, words: Words) -> "Register":
        rows = np.arange(len(words))
        before, after = (np.minimum(margin, REACH) for margin in words.margins)
        counts = (totals(words.column(attribute)) for attribute in (is_polite, is_final_particle))
        return cls(
            *((n[rows + after + 1] - n[rows - before]) / (before + after + 1) for n in counts)
        )
