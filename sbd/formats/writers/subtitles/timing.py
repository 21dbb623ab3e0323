"""When cues are shown: one at a time, and for long enough to be read."""

import math
from dataclasses import dataclass
from itertools import pairwise

from features.marks import STOPS
from features.tag_patterns import is_sound_tag
from sbd.formats.writers.lines import columns, separates_words
from sbd.formats.writers.style import MIN_SECONDS, Style

# A cue takes this long from its neighbours if it must.
SHORTEST_SECONDS = 0.5
# Where silence follows, it stays for a second, or for as long as a quick reader needs.
_COMFORTABLE_SECONDS = 1.0
_CHARS_A_SECOND = 12


@dataclass(slots=True)
class Cue:
    """Times are in milliseconds. A cue `is_whole` if it holds only whole sentences."""

    lines: list[str]
    start: int
    end: int
    speaker: str | None = None
    is_whole: bool = True

    @property
    def text(self) -> str:
        return "\n".join(self.lines)

    @property
    def duration(self) -> int:
        return self.end - self.start


def schedule(cues: list[Cue], style: Style) -> list[Cue]:
    """Cues that have the times of their words, with times fit for showing them."""
    longest = math.floor(1000 * min(style.max_seconds, 1e9))
    shortest = min(round(1000 * SHORTEST_SECONDS), longest)
    _remove_overlaps(cues, longest)
    cues = _merge_short_cues(cues, shortest, longest, style)
    _extend_into_silence(cues, shortest, longest)
    _borrow_time(cues, shortest)
    return cues


def _remove_overlaps(cues: list[Cue], longest: int) -> None:
    """Give every cue a time of its own, though people talk at once and recognisers err."""
    least = round(1000 * MIN_SECONDS)
    for previous, cue in pairwise([Cue([], -least, 0), *cues]):
        if cue.start < previous.end:
            # Two cues that want the same moments share them according to their lengths.
            share = len(previous.text) / (len(previous.text) + len(cue.text))
            fair = previous.start + round(share * (max(previous.end, cue.end) - previous.start))
            turn = min(max(fair, cue.start, previous.start + least), previous.end)
            previous.end = cue.start = turn
        cue.end = min(max(cue.end, cue.start + least), cue.start + longest)


def _merge_short_cues(cues: list[Cue], shortest: int, longest: int, style: Style) -> list[Cue]:
    """A short sentence with too little silence around it joins the next cue, or the last."""
    done: list[Cue] = []
    waiting = cues[::-1]
    while waiting:
        cue = waiting.pop()
        room = (waiting[-1].start if waiting else math.inf) - (done[-1].end if done else 0)
        if room < shortest and cue.is_whole:
            if merged := _merged(cue, waiting[-1], longest, style):
                waiting[-1] = merged
                continue
            if done and (merged := _merged(done[-1], cue, longest, style)):
                done[-1] = merged
                continue
        done.append(cue)
    return done


def _merged(first: Cue, second: Cue, longest: int, style: Style) -> Cue | None:
    if first.speaker != second.speaker or second.end - first.start > longest:
        return None
    if is_sound_tag(first.text) or is_sound_tag(second.text):
        return None
    *above, left = first.lines
    right, *below = second.lines
    space = "" if style.marks and left[-1] in STOPS else "\u3000"
    joined = left + (" " if separates_words(left[-1], right[0]) else space) + right
    fits = columns(joined) <= style.line_columns
    lines = [*above, joined, *below] if fits else [*first.lines, *second.lines]
    if len(lines) > 2 or sum(map(len, lines)) > style.max_chars:
        return None
    return Cue(lines, first.start, second.end, first.speaker, first.is_whole and second.is_whole)


def _extend_into_silence(cues: list[Cue], shortest: int, longest: int) -> None:
    # Starts come first, so that a cue that needs a silence gets it before one that would like it.
    next_starts = [*(cue.start for cue in cues[1:]), math.inf]
    previous_end = 0
    for cue, next_start in zip(cues, next_starts, strict=False):
        cue.end = max(cue.end, int(min(cue.start + shortest, next_start)))
        cue.start = max(min(cue.start, cue.end - shortest), previous_end)
        previous_end = cue.end
    next_starts = [*(cue.start for cue in cues[1:]), math.inf]
    for cue, next_start in zip(cues, next_starts, strict=False):
        seconds = max(_COMFORTABLE_SECONDS, columns(cue.text) / 2 / _CHARS_A_SECOND)
        cue.end = max(cue.end, int(min(cue.start + min(1000 * seconds, longest), next_start)))


def _borrow_time(cues: list[Cue], shortest: int) -> None:
    """A cue that is still too short takes what the next one can spare, and then the last one."""
    for cue, following in pairwise(cues):
        loan = min(shortest - cue.duration, following.duration - shortest)
        if loan > 0 and cue.end == following.start:
            cue.end = following.start = cue.end + loan
    for previous, cue in pairwise(cues):
        loan = min(shortest - cue.duration, previous.duration - shortest)
        if loan > 0 and previous.end == cue.start:
            previous.end = cue.start = cue.start - loan
