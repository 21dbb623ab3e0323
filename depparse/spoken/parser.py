"""Parsing that allows inversions and headless bunsetsu (Ohno et al., 2003, section 4.3)."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np

from depparse.counts import ABSENT, ContextCounts
from depparse.spoken.forest import best_forests
from depparse.spoken.location import locate
from depparse.spoken.rearranging import break_off, invert, rearrange
from depparse.traits import Traits, closes_clause
from features.bunsetsu import NO_HEAD, BunsetsuTable, Parse
from features.learning.hashed import mix
from features.support.arrays import Ints, lengths_of, starts_of, totals
from features.support.errors import KugiriError

SMOOTHING = 1.0
# The shares of the training sentences that are also counted in a rearranged form.
INVERTED, BROKEN_OFF = 0.2, 0.1
# Decoding is cubic, so a sentence of more bunsetsu than this is parsed in pieces.
LONGEST = 40
# Pairs of bunsetsu handled at a time, so that memory is bounded.
_BLOCK = 200_000


@dataclass(frozen=True, eq=False)
class SpokenParser:
    """Made without arguments, it has counted nothing yet."""

    counts: ContextCounts = field(default_factory=ContextCounts.empty)
    smoothing: float = SMOOTHING

    @classmethod
    def train(cls, gold: Parse, *, marks: Ints | None = None, seed: int = 0) -> "SpokenParser":
        """Given each word's punctuation as `marks`, commas stand in for unrecorded pauses."""
        if not (gold.heads != NO_HEAD).any():
            raise KugiriError("the spoken parser needs a corpus with dependency arcs")
        random = np.random.default_rng(seed)
        parser = cls().updated(gold, marks)
        for how, share in ((invert, INVERTED), (break_off, BROKEN_OFF)):
            parser = parser.updated(rearrange(gold, how, share, random), marks)
        return parser

    def updated(self, gold: Parse, marks: Ints | None = None) -> "SpokenParser":
        """A parser that has counted these sentences too, just as they are."""
        bunsetsu = gold.bunsetsu
        if marks is not None:
            bunsetsu = replace(bunsetsu, words=replace(bunsetsu.words, gap_flags=marks))
        answers = np.where(gold.heads == NO_HEAD, np.arange(len(bunsetsu)), gold.heads)
        added = ContextCounts.empty()
        for rows, contexts in _all_pairs(bunsetsu):
            usable = (gold.probabilities[rows] > 0)[:, None]
            linked = answers[rows][:, None] == rows
            contexts = np.where(usable, contexts, ABSENT).reshape(len(contexts), -1)
            added += ContextCounts.of(contexts, linked.ravel())
        return replace(self, counts=self.counts + added)

    def parse(self, bunsetsu: BunsetsuTable) -> Parse:
        heads = np.full(len(bunsetsu), NO_HEAD)
        probabilities = np.ones(len(bunsetsu), dtype=np.float32)
        for rows, contexts in _all_pairs(bunsetsu):
            estimates = self.counts.estimate(contexts.reshape(len(contexts), -1), self.smoothing)
            frequencies = estimates.reshape(contexts.shape[1:])
            shares = frequencies / frequencies.sum(axis=1, keepdims=True)
            chosen = best_forests(np.log(shares).astype(np.float32))
            found = np.take_along_axis(rows, chosen, axis=0)
            heads[rows] = np.where(found == rows, NO_HEAD, found)
            probabilities[rows] = np.take_along_axis(shares, chosen[:, None], axis=1)[:, 0]
        return Parse(bunsetsu, heads, probabilities)

    def save(self, folder: Path) -> None:
        self.counts.save(folder / "counts.npz")

    @classmethod
    def load(cls, folder: Path) -> "SpokenParser":
        return cls(ContextCounts.load(folder / "counts.npz"))


def _all_pairs(bunsetsu: BunsetsuTable) -> Iterator[tuple[Ints, Ints]]:
    """Groups of sentences of one length, with the contexts of every pair of their bunsetsu.

    The bunsetsu are at [place, sentence], and the contexts at [level, dependent, head, sentence].
    """
    pieces = _bounded(bunsetsu)
    traits = Traits.of(pieces)
    pauses_before, locations = totals(traits.pause), locate(pieces)
    starts, lengths = starts_of(pieces.sentence_ends), lengths_of(pieces.sentence_ends)
    for length in np.unique(lengths).tolist():
        alike, at_a_time = starts[lengths == length], _BLOCK // length**2
        for first in range(0, len(alike), at_a_time):
            rows = np.arange(length)[:, None] + alike[first : first + at_a_time]
            yield rows, _contexts(traits, pauses_before, locations, rows[:, None], rows[None])


def _bounded(bunsetsu: BunsetsuTable) -> BunsetsuTable:
    """Cut sentences that are too long, where possible at the end of a clause."""
    ends = bunsetsu.sentence_ends
    too_long = lengths_of(ends) > LONGEST
    if not too_long.any():
        return bunsetsu
    closes, cuts = closes_clause(bunsetsu, at_compound_particles=True), []
    for start, end in zip(starts_of(ends)[too_long].tolist(), ends[too_long].tolist(), strict=True):
        while end - start > LONGEST:
            second_half = closes[start + LONGEST // 2 : start + LONGEST]
            start += LONGEST - int(second_half[::-1].argmax())
            cuts.append(start)
    return replace(bunsetsu, sentence_ends=np.union1d(ends, cuts))


def _contexts(
    traits: Traits, pauses_before: Ints, locations: Ints, dependents: Ints, heads: Ints
) -> Ints:
    """A distance of 0 is the choice of no head. `locations` widen the paper's attribute l."""
    distance = np.clip(heads - dependents, -2, 3)
    pauses = np.minimum(abs(pauses_before[heads] - pauses_before[dependents]), 2)
    position = mix(0, locations[dependents], distance, traits.last[heads])
    relation = mix(1, position, traits.relation[dependents])
    head_tag = mix(2, relation, traits.tag[heads])
    tags = mix(3, head_tag, traits.tag[dependents])
    paused = mix(4, head_tag, pauses, traits.pause[dependents])
    words = mix(5, tags, pauses, traits.word[dependents], traits.word[heads])  # equation 3
    # Where a sentence has no pause at all, they may just not have been recorded.
    paused = np.where(traits.has_pauses[dependents], paused, ABSENT)
    # Nearly all leftward arcs are of our own making, so their words teach nothing.
    words = np.where(distance < 0, ABSENT, words)
    return np.stack((position, relation, head_tag, tags, paused, words))
