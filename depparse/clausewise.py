"""Two-stage decoding (Ohno et al., 2006): first inside each clause unit, then between them."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from depparse.candidates import Candidates
from depparse.chart import best_tree
from features.bunsetsu import BunsetsuTable, Parse
from features.support.arrays import Bools, Floats, Ints, ends_of

# Gives the probability of each arc, from its dependent and its head.
ArcScorer = Callable[[Ints, Ints], Floats]


def decode(
    bunsetsu: BunsetsuTable, closes: Bools, within: ArcScorer, between: ArcScorer, window: int
) -> Parse:
    """`closes` flags the last bunsetsu of each unit. Only those may depend outside their unit."""
    inner = inner_candidates(bunsetsu, closes, window)
    heads, probabilities = best_tree(
        ends_of(closes), inner.dependents, inner.heads, within(inner.dependents, inner.heads)
    )

    exposed, outer = outer_candidates(bunsetsu, closes, heads, window)
    # An exposed bunsetsu inside a unit keeps its arc, which goes to the next exposed bunsetsu.
    settled = np.flatnonzero(~closes[exposed])
    scores = between(exposed[outer.dependents], exposed[outer.heads])
    links, chances = best_tree(
        exposed.searchsorted(bunsetsu.sentence_ends),
        np.concatenate((outer.dependents, settled)),
        np.concatenate((outer.heads, settled + 1)),
        np.concatenate((scores, np.ones(len(settled)))),
    )
    linked = np.flatnonzero(outer.counts)
    heads[exposed[linked]] = exposed[links[linked]]
    probabilities[exposed[linked]] = chances[linked]
    return Parse(bunsetsu, heads, probabilities)


def inner_candidates(bunsetsu: BunsetsuTable, closes: Bools, window: int) -> Candidates:
    return Candidates.within_sentences(replace(bunsetsu, sentence_ends=ends_of(closes)), window)


def outer_candidates(
    bunsetsu: BunsetsuTable, closes: Bools, heads: Ints, window: int
) -> tuple[Ints, Candidates]:
    """The bunsetsu that no arc inside a unit passes over, and the possible links among them.

    The candidates count in exposed bunsetsu, and only a unit's last bunsetsu has any.
    With the units [0, 1, 2] and [3, 4], and the arcs 0→2, 1→2 and 3→4, the arc 0→2 hides 1.
    The exposed bunsetsu are [0, 2, 3, 4], and 2 may depend on 3 or 4.
    """
    rows = np.arange(len(bunsetsu))
    furthest = np.maximum.accumulate(np.where(closes, rows, heads))
    exposed = np.flatnonzero(closes | (np.append(0, furthest)[:-1] <= rows))
    ends = exposed.searchsorted(bunsetsu.sentence_ends)
    outline = BunsetsuTable(bunsetsu.words, bunsetsu.starts[exposed], bunsetsu.ends[exposed], ends)
    pairs = Candidates.within_sentences(outline, window)
    free = closes[exposed]
    kept = free[pairs.dependents]
    counts = pairs.counts * free
    return exposed, Candidates(pairs.dependents[kept], pairs.heads[kept], np.cumsum(counts))


def scorer_of(candidates: Candidates, probabilities: Floats) -> ArcScorer:
    """Look arcs up in a distribution over `Candidates.within_sentences`. Others get 0."""

    def score(dependents: Ints, heads: Ints) -> Floats:
        rank = np.minimum(heads - dependents, candidates.counts[dependents])
        pairs = candidates.starts[dependents] + rank - 1
        return np.where(candidates.heads[pairs] == heads, probabilities[pairs], 0)

    return score
