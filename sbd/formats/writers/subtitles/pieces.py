"""A sentence as it is shown, cut at every place where a cue or a line may end."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from features.marks import COMMAS, STOPS
from features.tag_patterns import sound_spans
from features.talk import Talk
from features.timeline import Timeline
from sbd.analysis import Sentence
from sbd.formats.writers.lines import columns
from sbd.formats.writers.style import Style
from sbd.formats.writers.subtitles.breaks import (
    AT_BUNSETSU,
    BEFORE_ATTACHED_CHARACTER,
    break_costs,
)

# What a cue's end costs on top of its place in the sentence, by how well its time is known.
_WITHOUT_PAUSE = 2
_TIME_IS_GUESSED = 7
_PAUSE_SECONDS = 0.3
# After this much silence, even a filler is better off in a cue of its own.
_LONG_PAUSE_SECONDS = 2.0

# Showing a sentence adds and removes only marks and spaces, so the rest pairs up one to one.
_UNCHANGED = re.compile(rf"[^\s{re.escape(STOPS + COMMAS)}]")


class Piece(NamedTuple):
    """Text that stays together, with the `space` that follows it if its line goes on.

    Times are in seconds. The costs are those of ending a line, or a cue, after the piece.
    """

    text: str
    space: str
    start: float
    end: float
    line_cost: float = 0
    cue_cost: float = 0


class Cutter:
    """Cuts the sentences of one timed talk into pieces."""

    def __init__(self, talk: Talk, timeline: Timeline, style: Style) -> None:
        self._text, self._timeline, self._style = talk.text, timeline, style
        self._timed_edges = {
            *(segment.start for segment in talk.segments if segment.start_time is not None),
            *(segment.end for segment in talk.segments if segment.end_time is not None),
        }

    def pieces(self, sentence: Sentence, shown: str) -> list[Piece]:
        """The pieces of `shown`, which is `sentence` on one line with or without its marks."""
        (whole,) = self._timed([shown], [sentence.start, sentence.end])
        fits = self._fits(shown) and whole.end - whole.start <= self._style.max_seconds
        if fits and not self.has_timed_sound(sentence):
            return [whole]
        return self.all_pieces(sentence, shown)

    def has_timed_sound(self, sentence: Sentence) -> bool:
        """Whether the input gave a sound tag in the sentence its own start and end."""
        spans = sound_spans(sentence.text)
        return any({sentence.start + edge for edge in span} <= self._timed_edges for span in spans)

    def all_pieces(self, sentence: Sentence, shown: str) -> list[Piece]:
        """As `pieces`, but even a sentence that has room on one line is cut."""
        offsets = [sentence.start + each.start() for each in _UNCHANGED.finditer(sentence.text)]
        places = [each.start() for each in _UNCHANGED.finditer(shown)][: len(offsets)]
        places = [0, *places[1:], len(shown)]

        def fits(start: int, end: int) -> bool:
            first, last = bisect_left(offsets, start), bisect_left(offsets, end)
            return self._fits(shown[places[first] : places[last]].rstrip())

        # A break moves past marks and spaces, to the next character that can start a line.
        costs: dict[int, int] = {}
        for offset, cost in break_costs(sentence, fits).items():
            if 0 < (index := bisect_left(offsets, offset)) < len(offsets):
                costs[index] = min(cost, costs.get(index, cost))
        cuts = sorted(costs)
        texts = [shown[a:b] for a, b in pairwise([0, *(places[cut] for cut in cuts), len(shown)])]
        edges = [sentence.start, *(offsets[cut] for cut in cuts), sentence.end]
        pieces = self._timed(texts, edges)
        for index, cut in enumerate(cuts):
            pause = pieces[index + 1].start - pieces[index].end
            is_timed = not self._timed_edges.isdisjoint(
                range(offsets[cut - 1] + 1, offsets[cut] + 1)
            )
            cue_cost = _cue_cost(costs[cut], pause, is_timed=is_timed)
            pieces[index] = pieces[index]._replace(line_cost=costs[cut], cue_cost=cue_cost)
        return [part for piece in pieces for part in self._within_a_line(piece)]

    def _timed(self, texts: list[str], edges: list[int]) -> list[Piece]:
        """White space at the ends of a piece takes no time."""
        spoken = [self._text[start:end] for start, end in pairwise(edges)]
        starts = np.array(edges[1:]) - [len(text.lstrip()) for text in spoken]
        ends = np.array(edges[:-1]) + [len(text.rstrip()) for text in spoken]
        times = self._timeline.start_times(starts).tolist(), self._timeline.end_times(ends).tolist()
        return [
            Piece(text.rstrip(), text[len(text.rstrip()) :], start, end)
            for text, start, end in zip(texts, *times, strict=True)
        ]

    def _fits(self, text: str) -> bool:
        return len(text) <= self._style.max_chars and columns(text) <= self._style.line_columns

    def _within_a_line(self, piece: Piece) -> Iterator[Piece]:
        """The last resort, for such things as a long row of marks: a piece for each character."""
        if self._fits(piece.text):
            yield piece
            return
        *characters, (last, _) = re.findall(r"(\S)(\s*)", piece.text)
        times = np.linspace(piece.start, piece.end, len(characters) + 2).tolist()
        for (text, space), start, end in zip(characters, times, times[1:], strict=False):
            yield Piece(text, space, start, end, *[BEFORE_ATTACHED_CHARACTER] * 2)
        yield piece._replace(text=last, start=times[-2])


def _cue_cost(cost: float, pause: float, *, is_timed: bool) -> float:
    if is_timed and pause >= _LONG_PAUSE_SECONDS:
        return min(cost, AT_BUNSETSU)
    if not is_timed:
        return cost + _TIME_IS_GUESSED
    return cost + (pause < _PAUSE_SECONDS) * _WITHOUT_PAUSE
