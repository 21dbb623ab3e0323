"""The gaps that are worth an SVM's time."""

from dataclasses import dataclass

import numpy as np

from features import attributes
from features.learning.window import Window
from features.pauses import normalise
from features.support.arrays import Bools, Ints
from features.words import Words

_CONTEXTS = Window({"r": attributes.ROLE, "p": attributes.POS}, "r0  r1  r0+r1  p0+p1")
# A context is ruled out if it was met this often, and ended a sentence more rarely than this.
LEAST_SEEN, LEAST_RATE = 30, 0.01


@dataclass(frozen=True, eq=False)
class CandidateFilter:
    """`ruled_out` holds the codes of the contexts in which the corpus all but never cuts."""

    ruled_out: Ints

    @classmethod
    def train(cls, words: Words, ends_sentence: Bools) -> "CandidateFilter":
        gaps = np.flatnonzero(words.undecided)
        ruled_out = []
        for template in _CONTEXTS.codes(words, gaps):
            codes, context, seen = np.unique(template, return_inverse=True, return_counts=True)
            ended = np.bincount(context, ends_sentence[gaps])
            ruled_out.append(codes[(seen >= LEAST_SEEN) & (ended < LEAST_RATE * seen)])
        return cls(np.unique(np.concatenate(ruled_out)))

    def gaps(self, words: Words, use_pauses: bool) -> Ints:
        """The rows of the candidates. A pause above average makes one in any context."""
        possible = ~np.isin(_CONTEXTS.codes(words), self.ruled_out).any(axis=0)
        if use_pauses:
            possible |= normalise(words.pauses, words.speakers) > 0
        return np.flatnonzero(possible & words.undecided)
