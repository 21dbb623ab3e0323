"""Backward decoding around arcs that are already settled, by a person or by the model.

Those may point leftwards, cross one another or go nowhere. The other bunsetsu choose from the
right, as in `depparse.backward`, and with nothing fixed the result is that of its greedy search.
"""

from collections.abc import Mapping

import numpy as np

from depparse.candidates import Candidates
from features.bunsetsu import NO_HEAD
from features.support.arrays import Floats


def decode(
    sentence: range, candidates: Candidates, probabilities: Floats, fixed: Mapping[int, int]
) -> list[int]:
    """The heads of the bunsetsu in `sentence`, whose `candidates` all lie to the right.

    `fixed` maps bunsetsu to a head or `NO_HEAD`, and must hold no cycle. Nor will the result. A
    bunsetsu whose every candidate would cross an arc or close a cycle gets no head: that is the
    predicate before an afterthought.
    """
    forest = _Forest(sentence)
    for dependent in sentence:
        if dependent in fixed:
            forest.attach(dependent, fixed[dependent])
    for dependent in reversed(sentence):
        if dependent not in fixed:
            pairs = np.arange(candidates.starts[dependent], candidates.ends[dependent])
            ranked = candidates.heads[pairs[probabilities[pairs].argsort(kind="stable")[::-1]]]
            allowed = (head for head in ranked.tolist() if forest.allows(dependent, head))
            forest.attach(dependent, next(allowed, NO_HEAD))
    return [forest.heads[dependent] for dependent in sentence]


def descends(heads: Mapping[int, int], unit: int, ancestor: int) -> bool:
    while unit not in (ancestor, NO_HEAD):
        unit = heads.get(unit, NO_HEAD)
    return unit == ancestor


class _Forest:
    """The arcs so far, and for each bunsetsu how far to either side its arcs reach."""

    def __init__(self, sentence: range) -> None:
        self.heads = dict.fromkeys(sentence, NO_HEAD)
        self._first = sentence.start
        self._leftmost = list(sentence)
        self._rightmost = list(sentence)

    def attach(self, dependent: int, head: int) -> None:
        self.heads[dependent] = head
        if head != NO_HEAD:
            left, right = sorted((dependent, head))
            at_left, at_right = left - self._first, right - self._first
            self._leftmost[at_right] = min(self._leftmost[at_right], left)
            self._rightmost[at_left] = max(self._rightmost[at_left], right)

    def allows(self, dependent: int, head: int) -> bool:
        """Whether a rightward arc would cross no other and close no cycle."""
        between = slice(dependent + 1 - self._first, head - self._first)
        crosses = (
            min(self._leftmost[between], default=dependent) < dependent
            or max(self._rightmost[between], default=head) > head
            or dependent < self.heads[head] < head  # it would pass over its head's own head
        )
        return not crosses and not descends(self.heads, head, dependent)
