"""The cheapest way to set a sentence's pieces in cues and lines, by dynamic programming.

This is Knuth and Plass's line breaking, with a cue of one or two lines in place of a line.
"""

from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise

from sbd.formats.writers.lines import columns
from sbd.formats.writers.style import Style
from sbd.formats.writers.subtitles.breaks import INSEPARABLE
from sbd.formats.writers.subtitles.pieces import Piece
from sbd.formats.writers.subtitles.timing import SHORTEST_SECONDS

# Among equal places, these even out the lengths of cues, and of the two lines of one.
_SHORTNESS = 2
_UNEVEN_LINES = 4
# A cue of a few characters, such as で or 私は, flashes past.
_SCRAP_CHARS = 5
_SCRAP = 12
# The eye crosses from line to line more easily than from cue to cue.
_LINE_BREAK_SHARE = 0.5
# A cue that passes a better place to break than its own edges holds a scrap of another clause.
_STRADDLING = 1
# For each second that a cue's words go on after it is gone.
_OVERTIME = 20


def lay_out(pieces: Sequence[Piece], style: Style) -> Iterator[list[Sequence[Piece]]]:
    """Each cue's lines."""
    sizes = _Sizes(pieces, style)
    # For each number of pieces: the least cost of setting them, and the last cue's line edges.
    best: list[tuple[float, tuple[int, ...]]] = [(0, ())]
    for end in range(1, len(pieces) + 1):
        choices = sizes.cues_ending_at(end)
        best.append(min((best[edges[0]][0] + cost, edges) for cost, edges in choices))

    cues, end = [], len(pieces)
    while end:
        cues.append(best[end][1])
        end = cues[-1][0]
    return ([pieces[a:b] for a, b in pairwise(edges)] for edges in reversed(cues))


def text_of(line: Sequence[Piece]) -> str:
    return "".join(piece.text + piece.space for piece in line).rstrip()


class _Sizes:
    """Measures any run of a sentence's pieces, and prices it as a cue."""

    def __init__(self, pieces: Sequence[Piece], style: Style) -> None:
        self._pieces, self._style = pieces, style
        texts = [piece.text + piece.space for piece in pieces]
        self._chars = list(accumulate(map(len, texts), initial=0))
        self._columns = list(accumulate(map(columns, texts), initial=0))
        self._spaces = [columns(piece.space) for piece in pieces]

    def cues_ending_at(self, end: int) -> Iterator[tuple[float, tuple[int, ...]]]:
        """The cost and the line edges of each cue that could end here. One piece always can."""
        pieces, style = self._pieces, self._style
        last = pieces[end - 1]
        cheapest_inside = float("inf")
        for start in reversed(range(end)):
            chars = self._chars[end] - self._chars[start] - len(last.space)
            seconds = last.end - pieces[start].start
            overtime = max(seconds - style.max_seconds, 0)
            wrapping = self._wrap(start, end)
            if start < end - 1:
                cheapest_inside = min(cheapest_inside, pieces[start].cue_cost)
                is_separable = cheapest_inside < INSEPARABLE
                if wrapping is None or chars > style.max_chars or (overtime and is_separable):
                    return
            cost, edges = wrapping or (0, (start, end))
            fullness = max(
                chars / style.max_chars, self._width(start, end) / style.line_columns / 2
            )
            cost += last.cue_cost + _SHORTNESS * (1 - fullness) ** 2 + _OVERTIME * overtime
            worst_edge = max(last.cue_cost, pieces[start - 1].cue_cost if start else 0)
            cost += _STRADDLING * max(min(worst_edge, INSEPARABLE) - cheapest_inside, 0)
            yield cost + _SCRAP * (chars <= _SCRAP_CHARS or seconds < SHORTEST_SECONDS), edges

    def _wrap(self, start: int, end: int) -> tuple[float, tuple[int, ...]] | None:
        """The best way to set these pieces in one or two lines, if there is any."""
        limit = self._style.line_columns
        if self._width(start, end) <= limit:
            return 0, (start, end)
        choices = []
        for middle in range(start + 1, end):
            upper, lower = self._width(start, middle), self._width(middle, end)
            if upper > limit:
                break
            if lower <= limit:
                cost = _LINE_BREAK_SHARE * self._pieces[middle - 1].line_cost
                cost += _UNEVEN_LINES * ((upper - lower) / limit) ** 2
                choices.append((cost, (start, middle, end)))
        return min(choices, default=None)

    def _width(self, start: int, end: int) -> int:
        return self._columns[end] - self._columns[start] - self._spaces[end - 1]
