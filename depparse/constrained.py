"""Backward decoding around arcs that a person has fixed.

Fixed arcs may point leftwards, cross one another or go nowhere. The other bunsetsu choose from the
right, as in `depparse.backward`, and with nothing fixed the result is that of its greedy search.
"""

from collections.abc import Mapping

import numpy as np

from depparse.candidates import Candidates
from features.bunsetsu import NO_HEAD, BunsetsuTable, Parse
from features.support.arrays import Floats


def decode(
    bunsetsu: BunsetsuTable, candidates: Candidates, probabilities: Floats, fixed: Mapping[int, int]
) -> Parse:
    """`fixed` maps bunsetsu to a head or `NO_HEAD`, and must hold no cycle. Nor will the result.

    `candidates` come from `Candidates.within_sentences`. A bunsetsu whose every candidate would
    cross an arc or close a cycle gets no head: that is the predicate before an afterthought.
    """
    forest = _Forest(len(bunsetsu))
    for dependent, head in fixed.items():
        forest.attach(dependent, head)
    chances = np.ones(len(bunsetsu), dtype=np.float32)
    for dependent in reversed(range(len(bunsetsu))):
        if dependent in fixed:
            continue
        pairs = np.arange(candidates.starts[dependent], candidates.ends[dependent])
        for pair in pairs[probabilities[pairs].argsort(kind="stable")[::-1]].tolist():
            head = int(candidates.heads[pair])
            if forest.allows(dependent, head):
                forest.attach(dependent, head)
                chances[dependent] = probabilities[pair]
                break
    return Parse(bunsetsu, np.array(forest.heads, dtype=np.intp), chances)


class _Forest:
    """The arcs so far, and for each bunsetsu how far to either side its arcs reach."""

    def __init__(self, size: int) -> None:
        self.heads = [NO_HEAD] * size
        self._leftmost = list(range(size))
        self._rightmost = list(range(size))

    def attach(self, dependent: int, head: int) -> None:
        self.heads[dependent] = head
        if head != NO_HEAD:
            left, right = sorted((dependent, head))
            self._leftmost[right] = min(self._leftmost[right], left)
            self._rightmost[left] = max(self._rightmost[left], right)

    def allows(self, dependent: int, head: int) -> bool:
        """Whether a rightward arc would cross no other and close no cycle."""
        between = slice(dependent + 1, head)
        crosses = (
            min(self._leftmost[between], default=dependent) < dependent
            or max(self._rightmost[between], default=head) > head
            or dependent < self.heads[head] < head  # it would pass over its head's own head
        )
        return not crosses and not self._descends(head, dependent)

    def _descends(self, unit: int, ancestor: int) -> bool:
        while unit not in (ancestor, NO_HEAD):
            unit = self.heads[unit]
        return unit == ancestor
