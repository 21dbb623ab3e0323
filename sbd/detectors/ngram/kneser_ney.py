"""Interpolated modified Kneser-Ney estimation (Chen and Goodman, 1998)."""

from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from features.support.arrays import Bools, Floats, Ints

# The first three words of every vocabulary.
RESERVED = ("<unk>", "<s>", "</s>")
UNKNOWN, START, STOP = range(3)

# For counts of 0, 1, 2 and more, when a corpus is too small to estimate them from.
_FALLBACK_DISCOUNTS = (0.0, 0.5, 1.0, 1.5)
_TINY = 1e-12


@dataclass(frozen=True, eq=False)
class Ngrams:
    """The n-grams of one order. A model is a list of these, from unigrams up.

    `contexts` and `suffixes` are rows of the order below: the n-gram without its last word, and
    without its first. `probabilities` are those of the last word given the context.
    """

    words: Ints
    contexts: Ints
    suffixes: Ints
    counts: Ints
    probabilities: Floats

    def __len__(self) -> int:
        return len(self.words)

    def keep(self, kept: Bools, kept_below: Bools) -> "Ngrams":
        moved = np.cumsum(kept_below) - 1
        contexts, suffixes = moved[self.contexts[kept]], moved[self.suffixes[kept]]
        return Ngrams(
            self.words[kept], contexts, suffixes, self.counts[kept], self.probabilities[kept]
        )


def estimate(tokens: Ints, vocabulary_size: int, order: int = 3) -> list[Ngrams]:
    """A model of `tokens`, in which each text runs from `START` to `STOP`.

    P(w | h) = (c(hw) - D(c(hw))) / c(h) + freed(h) P(w | h without its first word), where
    `freed` is what the discounts took, and unigrams lean on the uniform distribution.
    """
    model = _count(tokens, vocabulary_size, order)
    shorter = np.full(1, 1 / (vocabulary_size - 1))  # `START` is never predicted
    for level, counts in enumerate(_adjusted_counts(model)):
        ngrams = model[level]
        taken = discounts(counts)[np.minimum(counts, 3)]
        seen = np.bincount(ngrams.contexts, counts)[ngrams.contexts]
        freed = np.bincount(ngrams.contexts, taken)[ngrams.contexts]
        shorter = (counts - taken + freed * shorter[ngrams.suffixes]) / seen
        shorter[ngrams.words == START] = 0
        model[level] = replace(ngrams, probabilities=shorter)
    return model


def discounts(counts: Ints) -> Floats:
    """What to take from a count of 0, 1, 2, and 3 or more: D(k) = k - (k + 1) Y n(k+1) / n(k)."""
    n = np.bincount(np.minimum(counts, 5), minlength=6)
    if n[1:5].all():
        k = np.arange(1, 4)
        estimated = k - (k + 1) * n[1] / (n[1] + 2 * n[2]) * n[k + 1] / n[k]
        if (estimated > 0).all():
            return np.append(0.0, estimated)
    return np.array(_FALLBACK_DISCOUNTS)


def unlisted_mass(shorter: Ngrams, longer: Ngrams) -> tuple[Floats, Floats]:
    """For each of `shorter` as a context, the probability of the words not listed after it.

    First as that context gives it, then as the order below does. The backoff weight is the ratio.
    """
    here, below = (
        np.maximum(1 - np.bincount(longer.contexts, listed, minlength=len(shorter)), _TINY)
        for listed in (longer.probabilities, shorter.probabilities[longer.suffixes])
    )
    return here, below


def _count(tokens: Ints, vocabulary_size: int, order: int) -> list[Ngrams]:
    nothing = np.zeros(vocabulary_size, dtype=np.intp)
    counts = np.bincount(tokens, minlength=vocabulary_size)
    model = [Ngrams(np.arange(vocabulary_size), nothing, nothing, counts, np.empty(0))]
    rows = tokens.astype(np.int64)  # of the n-gram that ends at each token; -1 if none fits
    for _ in range(1, order):
        places = np.flatnonzero((rows[:-1] >= 0) & (tokens[1:] != START)) + 1
        keys = rows[places - 1] * vocabulary_size + tokens[places]
        keys, found, counts = np.unique(keys, return_inverse=True, return_counts=True)
        suffixes = np.empty(len(keys), dtype=np.intp)
        suffixes[found] = rows[places]
        contexts, words = np.divmod(keys, vocabulary_size)
        model.append(Ngrams(words, contexts, suffixes, counts, np.empty(0)))
        rows = np.full(len(tokens), -1)
        rows[places] = found
    return model


def _adjusted_counts(model: list[Ngrams]) -> list[Ints]:
    """Below the top order, an n-gram counts once for each different word that comes before it."""
    adjusted = []
    for shorter, longer in pairwise(model):
        before = np.bincount(longer.suffixes, minlength=len(shorter))
        # Nothing comes before the n-grams that open a text, so they keep their own counts.
        adjusted.append(np.where(before > 0, before, shorter.counts * (shorter.words != START)))
    return [*adjusted, model[-1].counts]
