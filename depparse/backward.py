"""Backward decoding (Uchimoto et al., 1999): choose heads from the right, never crossing an arc.

The heads open to bunsetsu `i` are `i + 1`, its head, that one's head, and so on to the root.
"""

import heapq
from collections.abc import Iterator
from operator import itemgetter

import numpy as np

from depparse.candidates import Candidates
from features.bunsetsu import NO_HEAD, BunsetsuTable, Parse
from features.support.arrays import Floats, Ints

# A linked list from a bunsetsu through its ancestors.
_Chain = tuple[int, "_Chain"] | None
# The pairs chosen so far, latest first.
_Choices = tuple[int, "_Choices"] | None


def decode(
    bunsetsu: BunsetsuTable, candidates: Candidates, probabilities: Floats, beam: int = 1
) -> Parse:
    """`candidates` come from `Candidates.within_sentences`, with a probability for each pair."""
    if beam == 1:
        chosen = _greedy(candidates, probabilities)
    else:
        chosen = np.array(_beam(candidates, probabilities, beam), dtype=np.intp)
    heads = np.full(len(bunsetsu), NO_HEAD)
    chances = np.ones(len(bunsetsu), dtype=np.float32)
    heads[candidates.dependents[chosen]] = candidates.heads[chosen]
    chances[candidates.dependents[chosen]] = probabilities[chosen]
    return Parse(bunsetsu, heads, chances)


def _greedy(candidates: Candidates, probabilities: Floats) -> Ints:
    """Start from each bunsetsu's favourite, and look further only where that would cross."""
    favourites = np.flatnonzero(probabilities == candidates.reduce(np.maximum, probabilities))
    chosen = np.full(len(candidates.ends), -1)
    chosen[candidates.dependents[favourites]] = favourites
    wanted = np.append(candidates.heads, NO_HEAD)[chosen]
    heads = wanted.tolist()
    for unit in np.flatnonzero(wanted > np.arange(1, len(wanted) + 1))[::-1].tolist():
        ancestor = unit + 1
        while ancestor < heads[unit]:
            ancestor = heads[ancestor]
        if ancestor != heads[unit]:
            pairs = range(candidates.starts[unit], candidates.ends[unit])
            allowed, ancestor = [], unit + 1
            for pair, head in zip(pairs, candidates.heads[pairs].tolist(), strict=True):
                if head == ancestor or heads[head] == NO_HEAD:
                    allowed.append(pair)
                    ancestor = heads[head]
            chosen[unit] = max(allowed, key=probabilities.__getitem__)
            heads[unit] = int(candidates.heads[chosen[unit]])
    return chosen[chosen >= 0]


def _beam(candidates: Candidates, probabilities: Floats, beam: int) -> list[int]:
    logs = np.log(np.maximum(probabilities, 1e-30)).tolist()
    heads, starts, ends = (
        a.tolist() for a in (candidates.heads, candidates.starts, candidates.ends)
    )
    states: list[tuple[float, _Chain, _Choices]] = [(0.0, None, None)]
    root: _Chain = None
    for unit in reversed(range(len(ends))):
        pairs = {heads[pair]: pair for pair in range(starts[unit], ends[unit])}
        if not pairs:  # a root: the sentence to its right is finished
            root = (unit, None)
            states = [(0.0, root, states[0][2])]
            continue
        extended = (
            (score + logs[pair], (unit, ancestor), (pair, choices))
            for score, chain, choices in states
            for pair, ancestor in _open_heads(chain, root, pairs)
        )
        states = heapq.nlargest(beam, extended, key=itemgetter(0))
    chosen, choices = [], states[0][2]
    while choices:
        pair, choices = choices
        chosen.append(pair)
    return chosen


def _open_heads(chain: _Chain, root: _Chain, pairs: dict[int, int]) -> Iterator[tuple[int, _Chain]]:
    while chain and chain is not root and chain[0] in pairs:
        yield pairs[chain[0]], chain
        chain = chain[1]
    if root:
        yield pairs[root[0]], root
