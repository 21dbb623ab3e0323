"""The tree's tests: `[X]<Y>` matches a candidate against X, and what follows it against Y.

An element such as `(C, *, punct)` matches one essential bunsetsu, and `+` one or more of any kind.
A set of places in a sequence is held as the bits of an integer, so that a pattern, and every way
of refining it, is matched against all the sequences at once.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

import numpy as np

from depparse.splitter.essential import CONJUNCTIVES, INESSENTIAL, SYMBOLS
from features.support.arrays import Bools, Ints

# Of a longer sequence, only the start and the sentence's last bunsetsu are looked at.
LONGEST = 30

# Wild cards come first, so that the more general of two equally good tests is chosen.
_VALUES = list(product(("*", *CONJUNCTIVES), ("*", "scope", "null"), ("*", "punct", "null")))
ELEMENTS = tuple(f"({', '.join(values)})" for values in _VALUES)
PLUS = -1
# At [symbol, element]. INESSENTIAL, which pads short sequences, indexes the last row.
_ACCEPTS = np.array(
    [
        [
            conjunctive in ("*", unit.conjunctive)
            and scope in ("*", "scope" if unit.scope else "null")
            and comma in ("*", "punct" if unit.comma else "null")
            for conjunctive, scope, comma in _VALUES
        ]
        for unit in SYMBOLS
    ]
    + [[False] * len(_VALUES)]
)
# At [element, other]: whether the other accepts nothing that the element does not.
_NARROWS = ~(~_ACCEPTS.T @ _ACCEPTS)


@dataclass(frozen=True, eq=False)
class Sequences:
    """For each candidate: the elements that it matches, and where each matches in what follows."""

    candidates: Bools
    places: Ints
    lengths: Ints

    @classmethod
    def of(cls, symbols: Ints, sentence_ends: Ints, candidates: Ints) -> "Sequences":
        """`candidates` index `symbols`, and are essential but not last in their sentences."""
        essential = np.flatnonzero(symbols != INESSENTIAL)
        firsts = essential.searchsorted(candidates) + 1
        ends = essential.searchsorted(sentence_ends[sentence_ends.searchsorted(candidates + 1)])
        lengths = np.minimum(ends - firsts, LONGEST)
        places = np.zeros((len(candidates), len(ELEMENTS)), dtype=np.int32)
        for place in range(lengths.max(initial=0)):
            rows = np.flatnonzero(lengths > place)
            sources = np.where(lengths[rows] - 1 == place, ends[rows] - 1, firsts[rows] + place)
            places[rows] |= _ACCEPTS[symbols[essential[sources]]] * np.int32(1 << place)
        return cls(_ACCEPTS[symbols[candidates]], places, lengths)

    def __len__(self) -> int:
        return len(self.lengths)


class Pattern(NamedTuple):
    """X and Y, as indices into `ELEMENTS` or `PLUS`."""

    candidate: int = PLUS
    following: tuple[int, ...] = (PLUS,)

    @classmethod
    def read(cls, text: str) -> "Pattern":
        items = re.findall(r"\+|\(.*?\)", text)
        candidate, *following = (PLUS if item == "+" else ELEMENTS.index(item) for item in items)
        return cls(candidate, tuple(following))

    def __str__(self) -> str:
        items = (self.candidate, *self.following)
        candidate, *following = ("+" if item == PLUS else ELEMENTS[item] for item in items)
        return f"[{candidate}]<{' '.join(following)}>"

    def matches(self, sequences: Sequences, rows: Ints) -> Bools:
        matched = self._reached(sequences, rows)[-1] >> sequences.lengths[rows] & 1 > 0
        if self.candidate != PLUS:
            matched &= sequences.candidates[rows, self.candidate]
        return matched

    def refinements(self, sequences: Sequences, rows: Ints) -> Iterator[tuple["Opening", Bools]]:
        """Each way to put in one more element, and at [row, element] whether that would match.

        All the `rows` must match this pattern.
        """
        # The paper fixes X once and for all, so that after [(*, *, punct)] no test could ask what
        # kind of bunsetsu the candidate is. We let its wild cards be filled in later.
        narrower = True if self.candidate == PLUS else _NARROWS[self.candidate]
        yield Opening(self), sequences.candidates[rows] & narrower
        places = sequences.places[rows]
        reached, needed = self._reached(sequences, rows), self._needed(sequences, rows)
        for index, item in enumerate(self.following):
            if item == PLUS:
                start, end = reached[index], needed[index + 1]
                for gap_before, gap_after in product((True, False), repeat=2):
                    starts = _later(start) if gap_before else start
                    ends = _earlier(end) if gap_after else end
                    room = (starts & ends >> 1).astype(np.int32)
                    yield Opening(self, index, gap_before, gap_after), places & room[:, None] > 0

    def _reached(self, sequences: Sequences, rows: Ints) -> list[Ints]:
        """For each prefix of Y, the places at which a match of it can end."""
        reached: list[Ints] = [np.ones(len(rows), dtype=np.int64)]
        for item in self.following:
            at = reached[-1]
            reached.append(_later(at) if item == PLUS else (at & sequences.places[rows, item]) << 1)
        return reached

    def _needed(self, sequences: Sequences, rows: Ints) -> list[Ints]:
        """For each suffix of Y, the places from which it matches up to the sentence's end."""
        needed: list[Ints] = [np.int64(1) << sequences.lengths[rows]]
        for item in reversed(self.following):
            at = needed[-1]
            needed.append(_earlier(at) if item == PLUS else at >> 1 & sequences.places[rows, item])
        return needed[::-1]


class Opening(NamedTuple):
    """A `+` of Y, to be replaced by t, +t, t+ or +t+. Without an index, X."""

    pattern: Pattern
    index_in_y: int | None = None
    gap_before: bool = False
    gap_after: bool = False

    def filled(self, element: int) -> Pattern:
        candidate, following = self.pattern
        if (index := self.index_in_y) is None:
            return Pattern(element, following)
        inserted = (PLUS,) * self.gap_before + (element,) + (PLUS,) * self.gap_after
        return Pattern(candidate, following[:index] + inserted + following[index + 1 :])


def _later(places: Ints) -> Ints:
    """Every place after the first of these."""
    return -(places & -places) << 1


def _earlier(places: Ints) -> Ints:
    """Every place before the last of these."""
    bit_length = np.frexp(places)[1]
    return ((np.int64(1) << bit_length) - 1) >> 1
