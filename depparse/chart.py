"""The most probable tree whose arcs all point right and do not cross, by dynamic programming.

If bunsetsu i..j form a tree under j, and i depends on h, then i+1..h is a tree under h and h..j is
one under j. Only arcs to a sentence's last bunsetsu may be long, so the chart holds spans up to the
longest other arc, and the spans that reach the sentence's end: its cost is linear.
"""

import numpy as np

from features.bunsetsu import NO_HEAD
from features.support.arrays import Floats, Ints, margins

# An arc that was never seen is very unlikely, but a sentence still needs its tree.
_LEAST_PROBABILITY = 1e-30


def best_tree(
    sentence_ends: Ints, dependents: Ints, heads: Ints, probabilities: Floats
) -> tuple[Ints, Floats]:
    """Each bunsetsu's head and that arc's probability. The given arcs must allow some tree."""
    remaining = margins(sentence_ends)[1]
    # An arc's slot is its length, or 0 if it goes to the end of the sentence.
    slots = np.where(remaining[heads] == 0, 0, heads - dependents)
    logs = np.full((len(remaining), slots.max(initial=0) + 1), -np.inf)
    logs[dependents, slots] = np.log(np.maximum(probabilities, _LEAST_PROBABILITY, dtype=float))

    best, choices = _inner_spans(logs, remaining)
    choices[:, 0] = _final_spans(logs, best, remaining)
    chosen = _follow(choices, remaining)

    rows = np.arange(len(remaining))
    attached = remaining > 0
    found = np.where(attached, rows + np.where(chosen > 0, chosen, remaining), NO_HEAD)
    return found, np.where(attached, np.exp(logs[rows, chosen]), 1).astype(np.float32)


def _inner_spans(logs: Floats, remaining: Ints) -> tuple[Floats, Ints]:
    """At [i, width]: the score of the best tree over i..i+width, and the slot of i's arc in it.

    For width 2, slot 1 scores the arcs i→i+1 and i+1→i+2 as logs[i, 1] + best[i + 1, 1],
    and slot 2 scores the arcs i→i+2 and i+1→i+2 as logs[i, 2] + best[i + 1, 1].
    """
    best = np.zeros(logs.shape)
    choices = np.zeros(logs.shape, dtype=np.int16)
    firsts = np.arange(len(remaining))
    for width in range(1, logs.shape[1]):
        firsts = firsts[remaining[firsts] > width]
        lengths = np.arange(1, width + 1)
        beyond = best[firsts[:, None] + lengths, width - lengths]
        scores = logs[firsts, 1 : width + 1] + best[firsts + 1, :width] + beyond
        best[firsts, width] = scores.max(axis=1)
        choices[firsts, width] = scores.argmax(axis=1) + 1
    return best, choices


def _final_spans(logs: Floats, best: Floats, remaining: Ints) -> Ints:
    """The slot of each bunsetsu's arc in the best tree from it to the end of its sentence."""
    size, slots = logs.shape
    with_inside = logs.copy()
    with_inside[:-1, 1:] += best[1:, :-1]
    onwards = np.maximum(np.arange(slots), 1)
    to_end = np.zeros(size + slots)
    choices = np.zeros(size, dtype=np.intp)
    # All sentences at once, from their ends backwards.
    order = remaining.argsort(kind="stable")
    for firsts in np.split(order, np.cumsum(np.bincount(remaining))[:-1])[1:]:
        scores = with_inside[firsts] + to_end[firsts[:, None] + onwards]
        to_end[firsts] = scores.max(axis=1)
        choices[firsts] = scores.argmax(axis=1)
    return choices


def _follow(choices: Ints, remaining: Ints) -> Ints:
    """Read the tree from the left: a bunsetsu opens the span up to the nearest head awaited."""
    chosen = np.zeros(len(remaining), dtype=np.intp)
    awaited: list[int] = []
    for unit in np.flatnonzero(remaining).tolist():
        while awaited and awaited[-1] == unit:
            awaited.pop()
        if slot := choices.item(unit, awaited[-1] - unit if awaited else 0):
            chosen[unit] = slot
            awaited.append(unit + slot)
    return chosen
