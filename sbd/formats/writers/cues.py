"""Cutting timed sentences into subtitle cues."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from unicodedata import category

import numpy as np

from features.marks import COMMAS
from features.support.errors import KugiriError
from features.timeline import Timeline
from sbd.analysis import Analysis, Bunsetsu, Sentence
from sbd.formats.writers.lines import punctuated, separates_words
from sbd.formats.writers.phrases import covering_tokens, forests
from sbd.formats.writers.style import MIN_SECONDS, Style

# What it costs to break a sentence at each kind of place.
_AT_COORDINATE_CLAUSE = 1
_AT_COMMA = 2
_AT_CLAUSE = 4
_AT_PHRASE = 10
_BEFORE_OWN_HEAD = 13
_AT_WORD = 40
_INSIDE_WORD = 100
_BEFORE_ATTACHED_CHARACTER = 1000
# A cue costs up to this much more for being short, which evens out lengths among equal places.
_SHORTNESS = 2
# A cue of a few characters, such as で or 私は, flashes past: worse than a break at a phrase.
_SCRAP_CHARS = 5
_SCRAP = 10

_ATTACHED_KANA = "ーっゃゅょぁぃぅぇぉッャュョァィゥェォﾞﾟ"
_ATTACHED_CATEGORIES = ("Mn", "Cf", "Sk", "Pe", "Pf", "Po")


@dataclass(slots=True)
class Cue:
    """Times are in milliseconds."""

    text: str
    start: int
    end: int
    speaker: str | None


def cut_cues(analysis: Analysis, style: Style) -> list[Cue]:
    """Cues in order and without overlap. None holds parts of two sentences."""
    timeline = Timeline(analysis.talk)
    if not timeline.timed and analysis.talk.text.strip():
        raise KugiriError(f"talk {analysis.talk.id} has no times, so it cannot become subtitles")
    cues = []
    for sentence in forests(analysis):
        ruler = _Ruler(sentence, timeline)
        for start, end in pairwise(_cheapest_edges(sentence, ruler, style)):
            times = round(1000 * ruler.start_time(start)), round(1000 * ruler.end_time(end))
            cues.append(Cue(punctuated(sentence, start, end), *times, sentence.speaker))
    _untangle(cues, style.max_seconds)
    return cues


def coordinate_points(sentence: Sentence) -> set[int]:
    """Offsets at which a clause ends that depends on the sentence's last bunsetsu."""
    units = sentence.bunsetsu
    last = max((index for index, unit in enumerate(units) if not unit.filler), default=-1)
    return {unit.end for unit in units if unit.head == last and _ends_predicate_clause(unit)}


def _ends_predicate_clause(unit: Bunsetsu) -> bool:
    """Clause labels also mark a topic or a conjunction, and those have no inflected word."""
    if unit.clause is None:
        return False
    return unit.clause_class != "weak" or any(token.inflection_form for token in unit.tokens)


class _Ruler:
    """Measures stretches of a sentence. White space at their ends takes neither room nor time."""

    def __init__(self, sentence: Sentence, timeline: Timeline) -> None:
        self._sentence = sentence
        self._visible = [
            offset
            for offset, character in enumerate(sentence.text, sentence.start)
            if not character.isspace()
        ]
        offsets = np.array(self._visible)
        self._start_times: list[float] = timeline.start_times(offsets).tolist()
        self._end_times: list[float] = timeline.end_times(offsets + 1).tolist()

    def is_inside(self, offset: int) -> bool:
        """Whether a break here leaves something to show on either side."""
        return self._visible[0] < offset <= self._visible[-1]

    def start_time(self, offset: int) -> float:
        return self._start_times[bisect_left(self._visible, offset)]

    def end_time(self, offset: int) -> float:
        return self._end_times[bisect_left(self._visible, offset) - 1]

    def measure(self, start: int, end: int) -> tuple[int, float]:
        """The characters shown, counting any line breaks among them, and the seconds taken."""
        first, last = bisect_left(self._visible, start), bisect_left(self._visible, end) - 1
        sentence, commas = self._sentence, self._sentence.commas
        marks = len(sentence.mark) if end == sentence.end else 0
        if commas:
            marks += bisect_right(commas, end) - bisect_right(commas, start)
        chars = self._visible[last] + 1 - self._visible[first] + marks
        return chars, self._end_times[last] - self._start_times[first]

    def fits(self, start: int, end: int, style: Style) -> bool:
        chars, seconds = self.measure(start, end)
        return chars <= style.max_chars and seconds <= style.max_seconds


def _cheapest_edges(sentence: Sentence, ruler: _Ruler, style: Style) -> list[int]:
    """The edges of the cues, by dynamic programming over the places to break, as in Knuth-Plass."""
    if ruler.fits(sentence.start, sentence.end, style):
        return [sentence.start, sentence.end]

    costs = _break_costs(sentence, ruler, style) | {sentence.end: 0}
    places = [sentence.start, *sorted(costs)]
    best: list[tuple[float, int]] = [(0, 0)]
    for last, end in enumerate(places[1:], 1):
        choices: list[tuple[float, int]] = []
        for first in reversed(range(last)):
            chars, seconds = ruler.measure(places[first], end)
            # The shortest choice stands even if it is over a limit: nothing is left out.
            if choices and (chars > style.max_chars or seconds > style.max_seconds):
                break
            shortness = _SHORTNESS * (1 - chars / style.max_chars) ** 2
            cost = costs[end] + shortness + (_SCRAP if chars <= _SCRAP_CHARS else 0)
            choices.append((best[first][0] + cost, first))
        best.append(min(choices))

    path = [len(places) - 1]
    while path[-1]:
        path.append(best[path[-1]][1])
    return [places[index] for index in reversed(path)]


def _break_costs(sentence: Sentence, ruler: _Ruler, style: Style) -> dict[int, int]:
    coordinate = coordinate_points(sentence)
    costs: dict[int, int] = {}
    for index, unit in enumerate(sentence.bunsetsu):
        # A phrase that merely lasts too long stays whole, and its cue is shown for less time.
        too_long = ruler.measure(unit.start, unit.end)[0] > style.max_chars
        if too_long or not (unit.tokens or ruler.fits(unit.start, unit.end, style)):
            costs.update(_breaks_inside(unit, ruler, style))
        if unit.end in coordinate:
            costs[unit.end] = _AT_COORDINATE_CLAUSE
        elif unit.text.rstrip().endswith(tuple(COMMAS)) and not unit.filler:
            costs[unit.end] = _AT_COMMA
        elif unit.clause is not None and not unit.filler:
            costs[unit.end] = _AT_CLAUSE
        else:
            costs[unit.end] = _BEFORE_OWN_HEAD if unit.head == index + 1 else _AT_PHRASE
    return {offset: cost for offset, cost in costs.items() if ruler.is_inside(offset)}


def _breaks_inside(unit: Bunsetsu, ruler: _Ruler, style: Style) -> Iterator[tuple[int, int]]:
    for place, token in enumerate(covering_tokens(unit)):
        if place:
            attached = _is_attached(token.surface[0])
            yield token.start, _BEFORE_ATTACHED_CHARACTER if attached else _AT_WORD
        # Untagged text is many words, and may be cut for its duration too.
        too_long = len(token.surface) >= style.max_chars
        if too_long or not (token.pos or ruler.fits(token.start, token.end, style)):
            for offset, (before, after) in enumerate(pairwise(token.surface), token.start + 1):
                if _is_attached(after) or before == "\u200d":
                    yield offset, _BEFORE_ATTACHED_CHARACTER
                elif before in "、，":
                    yield offset, _AT_PHRASE
                else:
                    yield offset, _INSIDE_WORD * (1 + separates_words(before, after))


def _is_attached(character: str) -> bool:
    return character in _ATTACHED_KANA or category(character) in _ATTACHED_CATEGORIES


def _untangle(cues: list[Cue], max_seconds: float) -> None:
    """Give every cue a time of its own, though people talk at once and recognisers err."""
    shortest = round(1000 * MIN_SECONDS)
    longest = math.floor(1000 * min(max_seconds, 1e9))
    for previous, cue in pairwise([Cue("", -shortest, 0, None), *cues]):
        if cue.start < previous.end:
            # Two cues that want the same moments share them according to their lengths.
            share = len(previous.text) / (len(previous.text) + len(cue.text))
            fair = previous.start + round(share * (max(previous.end, cue.end) - previous.start))
            turn = min(max(fair, cue.start, previous.start + shortest), previous.end)
            previous.end = cue.start = turn
        cue.end = min(max(cue.end, cue.start + shortest), cue.start + longest)
