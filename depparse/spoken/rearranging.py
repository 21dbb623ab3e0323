"""Inversions and headless bunsetsu, made from ordinary sentences because treebanks lack them."""

from collections.abc import Callable

import numpy as np

from features.bunsetsu import NO_HEAD, BunsetsuTable, Parse
from features.support.arrays import starts_of

# From the heads of a sentence, the order in which its bunsetsu are now said. It may leave some out.
Rearrangement = Callable[[list[int], np.random.Generator], list[int]]

# What is added as an afterthought is short.
_LONGEST_AFTERTHOUGHT = 3


def invert(heads: list[int], random: np.random.Generator) -> list[int]:
    """Say one of the predicate's dependents, with all of its own, after it: 食べたよ、パンを."""
    root = len(heads) - 1
    ends = [unit + 1 for unit, head in enumerate(heads) if head == root]
    branches = map(range, [0, *ends], ends)
    short = [branch for branch in branches if len(branch) <= _LONGEST_AFTERTHOUGHT]
    if not short:
        return []
    moved = short[random.integers(len(short))]
    return [*range(moved.start), *range(moved.stop, len(heads)), *moved]


def break_off(heads: list[int], random: np.random.Generator) -> list[int]:
    """Leave the predicate unsaid, so that its dependents have no head: 私は、パンを."""
    return list(range(len(heads) - 1))


def rearrange(gold: Parse, how: Rearrangement, share: float, random: np.random.Generator) -> Parse:
    """Rearranged copies of about a `share` of the sentences."""
    bunsetsu = gold.bunsetsu
    starts, ends = starts_of(bunsetsu.sentence_ends), bunsetsu.sentence_ends
    chosen = random.random(len(ends)) < share
    rows: list[int] = []
    ends_sentence = []
    for start, end in zip(starts[chosen].tolist(), ends[chosen].tolist(), strict=True):
        heads = (gold.heads[start:end] - start).tolist()
        if _is_ordinary(heads) and (order := how(heads, random)):
            rows += [start + unit for unit in order]
            ends_sentence.append(len(rows))

    said = np.array(rows, dtype=np.intp)
    places = np.full(len(bunsetsu) + 1, NO_HEAD)  # the spare last one is where NO_HEAD points
    places[said] = np.arange(len(said))
    copies = BunsetsuTable(
        bunsetsu.words, bunsetsu.starts[said], bunsetsu.ends[said], np.array(ends_sentence, np.intp)
    )
    return Parse(copies, places[gold.heads[said]], gold.probabilities[said])


def _is_ordinary(heads: list[int]) -> bool:
    """Whether the arcs form one tree, pointing right without crossing."""
    awaited = [len(heads) - 1]
    for unit, head in enumerate(heads[:-1]):
        while awaited[-1] == unit:
            awaited.pop()
        if not unit < head <= awaited[-1]:
            return False
        awaited.append(head)
    return heads[-1] < 0
