"""The most probable arcs under one constraint, that they do not cross, by dynamic programming.

A bunsetsu may depend on either side or on nothing, and an arc may pass over a headless bunsetsu, so
the result is a forest that need not be projective. In the chart, every bunsetsu strictly inside a
span has made its choice. A span's state says what has become of the bunsetsu at each edge, which is
all that is needed to keep out second heads and cycles.
"""

from itertools import product

import numpy as np

from features.support.arrays import Array, Bools, Floats, Ints

# An edge has yet to choose; or its chain of heads ends in the span; or reaches the other edge.
_OPEN, _ENDS, _DILATIONS = range(3)
_STATES = (
    (_OPEN, _OPEN),
    (_DILATIONS, _OPEN),
    (_OPEN, _DILATIONS),
    (_ENDS, _OPEN),
    (_OPEN, _ENDS),
    (_ENDS, _ENDS),
)
_BOTH_OPEN, _RIGHTWARD, _LEFTWARD, _LEFT_ENDS, _RIGHT_ENDS, _CLOSED = range(len(_STATES))
_UNUSED = -1

_LEFT, _RIGHT = 0, 1
# An edge chooses the other edge or itself, which is no head. Earlier moves feed later ones.
# fmt: off
_MOVES = (
    # before      dependent  head    after
    (_BOTH_OPEN,  _LEFT,     _RIGHT, _RIGHTWARD),
    (_BOTH_OPEN,  _RIGHT,    _LEFT,  _LEFTWARD),
    (_BOTH_OPEN,  _LEFT,     _LEFT,  _LEFT_ENDS),
    (_BOTH_OPEN,  _RIGHT,    _RIGHT, _RIGHT_ENDS),
    (_RIGHTWARD,  _RIGHT,    _RIGHT, _CLOSED),
    (_LEFTWARD,   _LEFT,     _LEFT,  _CLOSED),
    (_LEFT_ENDS,  _RIGHT,    _RIGHT, _CLOSED),
    (_LEFT_ENDS,  _RIGHT,    _LEFT,  _CLOSED),
    (_RIGHT_ENDS, _LEFT,     _RIGHT, _CLOSED),
)
# fmt: on


def _joins() -> Ints:
    """Rows of (left span, right span, both together). The bunsetsu they share chooses in one."""
    joins = []
    for left, right in product(_STATES, repeat=2):
        (first, middle_leftward), (middle_rightward, last) = left, right
        if (middle_leftward == _OPEN) != (middle_rightward == _OPEN):
            # An edge that reaches the middle shares the middle's fate.
            joined = (
                middle_rightward if first == _DILATIONS else first,
                middle_leftward if last == _DILATIONS else last,
            )
            joins.append([_STATES.index(state) for state in (left, right, joined)])
    return np.array(joins)


_JOINS = _joins()


def best_forests(logs: Floats) -> Ints:
    """The heads, at [bunsetsu, sentence], for sentences that all have the same length.

    `logs[dependent, head, sentence]` scores each arc. A bunsetsu that is its own head has none.
    """
    size, _, sentences = logs.shape
    heads = np.zeros((size, sentences), dtype=np.intp)
    if size == 1:
        return heads
    best, moved = _fill(logs)
    states = np.full(logs.shape, _UNUSED, dtype=np.int8)
    states[0, -1] = _CLOSED
    for width in range(size - 1, 0, -1):
        sentence, first = np.nonzero(states.diagonal(width) != _UNUSED)
        edges = first, first + width
        state = states[*edges, sentence]
        for move, (before, dependent, head, after) in reversed(list(enumerate(_MOVES))):
            made = (state == after) & moved[move][*edges, sentence]
            heads[edges[dependent][made], sentence[made]] = edges[head][made]
            state[made] = before
        if width > 1 and len(first):
            middle, join = _best_joins(best, state, first, width, sentence)
            states[first, middle, sentence] = _JOINS[join, 0]
            states[middle, first + width, sentence] = _JOINS[join, 1]
    return heads


def _fill(logs: Floats) -> tuple[Floats, Bools]:
    """Each span's best score in each state, and whether each move improved on what it had."""
    size, _, sentences = logs.shape
    best = np.full((len(_STATES), *logs.shape), -np.inf, dtype=logs.dtype)
    moved = np.zeros((len(_MOVES), *logs.shape), dtype=bool)
    for width in range(1, size):
        first = np.arange(size - width)
        edges = first, first + width
        scores: Array = np.full((len(_STATES), len(first), sentences), -np.inf, dtype=logs.dtype)
        if width == 1:
            scores[_BOTH_OPEN] = 0
        else:
            middle = first + np.arange(1, width)[:, None]
            lefts, rights = ([table[span] for table in best] for span in _halves(edges, middle))
            for left, right, joined in _JOINS.tolist():
                through = (lefts[left] + rights[right]).max(axis=0)
                np.maximum(scores[joined], through, out=scores[joined])
        for move, (before, dependent, head, after) in enumerate(_MOVES):
            score = scores[before] + logs[edges[dependent], edges[head]]
            moved[move][edges] = score > scores[after]
            np.maximum(scores[after], score, out=scores[after])
        best[:, *edges] = scores
    return best, moved


def _halves(edges: tuple[Ints, Ints], middle: Ints) -> tuple[tuple[Ints, Ints], ...]:
    return (edges[_LEFT], middle), (middle, edges[_RIGHT])


def _best_joins(
    best: Floats, state: Ints, first: Ints, width: int, sentence: Ints
) -> tuple[Ints, Ints]:
    """Where and how each span was joined. Few spans are asked about, so nothing was recorded."""
    middle = first + np.arange(1, width)[:, None]
    lefts, rights = best[:, first, middle, sentence], best[:, middle, first + width, sentence]
    left, right, joined = _JOINS.T
    scores = np.where(joined[:, None, None] == state, lefts[left] + rights[right], -np.inf)
    join, step = np.divmod(scores.reshape(-1, len(first)).argmax(axis=0), width - 1)
    return first + 1 + step, join
