"""What only all of a file's times together can show: their unit, and where they count from."""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from statistics import median

from features.support.errors import KugiriError
from features.tag_patterns import is_sound_tag
from features.talk import Segment, Talk
from sbd.formats.readers.common import limits
from sbd.formats.readers.common.source import Source
from sbd.formats.readers.common.times import DAY, USUAL_FRAME_RATE, frame_of, unscaled

# Speaking rates, in characters a second. Milliseconds read as seconds give about 0.007.
USUAL_RATE, FASTEST_RATE, _SLOW_RATE = 7.0, 30.0, 0.2
_UNITS = {1e3: "milliseconds", 1e6: "microseconds", 1e7: "ticks of 100 ns", 1e9: "nanoseconds"}
_SAMPLED_SEGMENTS = 2000
_EARLIEST_TIME_OF_DAY, _EARLIEST_DATE = 5 * 3600, 30 * DAY

_COUNT = re.compile(r"[-+]?[\d.,．]+(?:[eE][-+]?\d+)?|nan|NaN")
_THOUSANDS = re.compile(r"\d{1,3}(?:,\d{3})*(?:\.\d+)?")
_TWO_PARTS = re.compile(r"(?:[01]?\d|2[0-3])[:：]\d\d")


@dataclass(frozen=True)
class Clock:
    """How a file writes its times."""

    counts: bool = True  # bare numbers, not 0:01 or 1秒
    unit: float | None = None  # how many of them make a second, where that is known
    frame_rate: float = USUAL_FRAME_RATE
    thousands: bool = False  # 1,500 is fifteen hundred
    may_be_hours: bool = False  # 10:05 may be hours and minutes

    @classmethod
    def of(cls, spellings: Iterable[str], unit: float | None = None) -> "Clock":
        """The clock that wrote all of these. For timecodes, a `unit` is the frame rate."""
        written = [spelling for spelling in map(str.strip, spellings) if spelling]
        if all(map(_COUNT.fullmatch, written)):
            return cls(unit=unit, thousands=all(map(_THOUSANDS.fullmatch, written)))
        return cls(
            counts=False,
            frame_rate=unit if unit and 10 < unit <= 120 else _frame_rate(written),
            may_be_hours=all(map(_TWO_PARTS.fullmatch, written)),
        )

    def read(self, spelling: str | None) -> float | None:
        """A time in seconds or, while the unit is unknown, as it is written."""
        if spelling and self.thousands:
            spelling = spelling.replace(",", "")
        time = unscaled(spelling, self.frame_rate)
        return round(time / self.unit, 6) if time and self.unit else time

    def settled(self, talk: Talk, source: Source) -> Talk:
        """`talk`, whose times came from `read`, with them in seconds from the recording's start."""
        times = [time for s in talk.segments for time in (s.start_time, s.end_time) if time]
        if not times:
            return talk
        unit = 1.0
        if self.counts and self.unit is None:
            unit = source.selection.unit or _likely_unit(talk, source)
        elif self.may_be_hours and _is_too_fast(talk.segments):
            unit = 1 / 60
            source.note("times", "hours and minutes, going by the speaking rate")
        first = next((s.start_time for s in talk.segments if s.start_time is not None), 0) / unit
        if max(map(abs, times)) / unit > limits.SECONDS:
            raise KugiriError(f"a time is over the limit of {limits.SECONDS:,.0f} seconds")
        origin = first if first >= (_EARLIEST_DATE if self.counts else _EARLIEST_TIME_OF_DAY) else 0
        if origin:
            source.note("times", "times of day, counted from the first")
        elif unit == 1:
            return talk

        def convert(time: float | None) -> float | None:
            if time is None:
                return None
            elapsed = time / unit - origin
            past_midnight = origin < DAY and elapsed < -DAY / 2
            return round(elapsed + DAY * past_midnight, 6)

        segments = (
            Segment(s.start, s.end, convert(s.start_time), convert(s.end_time), s.speaker)
            for s in talk.segments
        )
        return replace(talk, segments=tuple(segments))


def _frame_rate(spellings: Sequence[str]) -> float:
    """Japanese television's rate, unless the frame numbers show another."""
    frames = [frame for frame in map(frame_of, spellings) if frame is not None]
    highest = max(frames, default=0)
    if highest < USUAL_FRAME_RATE and len(frames) < 40:
        return USUAL_FRAME_RATE
    return next((rate for rate in (24.0, 25.0, 30.0, 50.0, 60.0) if highest < rate), 100.0)


def _likely_unit(talk: Talk, source: Source) -> float:
    """How many of the talk's units make a second. Seconds have the benefit of any doubt."""
    segments = talk.segments[:_SAMPLED_SEGMENTS]
    rates = list(_rates(talk.text, segments))
    if not rates or (rate := median(rates)) >= _SLOW_RATE:
        return 1.0
    # An aligner may give each character a mere 20 ms, but then the talk as a whole is slow too.
    is_slow_overall = len(rates) >= 10 and _overall_rate(segments) < FASTEST_RATE / 2000
    if rate < FASTEST_RATE / 1000 or is_slow_overall:
        unit = min(_UNITS, key=lambda unit: abs(math.log(rate * unit / USUAL_RATE)))
        source.note("times", f"{_UNITS[unit]}, going by the speaking rate")
    else:
        unit = 1.0
    if rate * unit < 1 and len(rates) >= 3:
        source.tally(
            "unit",
            f"with times read as {_UNITS.get(unit, 'seconds')}, talk {talk.id} has only "
            f"{rate * unit:.2f} characters a second; if they have another unit, say how many make "
            "a second, as in --fields unit=100",
        )
    return unit


def _rates(text: str, segments: Sequence[Segment]) -> Iterator[float]:
    """The speaking rate in each segment, up to its end or else to the start of the next."""
    for segment, following in pairwise([*segments, Segment(0, 0)]):
        start = segment.start_time
        end = following.start_time if segment.end_time is None else segment.end_time
        said = text[segment.start : segment.end]
        is_speech = any(map(str.isalnum, said)) and not is_sound_tag(said)
        if is_speech and start is not None and end is not None and end > start:
            yield len(said) / (end - start)


def _is_too_fast(segments: Sequence[Segment]) -> bool:
    """Whether more is said than a second can hold, or many utterances share their second."""
    starts = [segment.start_time for segment in segments if segment.start_time is not None]
    are_shared = bool(starts) and starts[0] >= 300 and 3 * len(set(starts)) <= 2 * len(starts)
    return are_shared or _overall_rate(segments) > FASTEST_RATE


def _overall_rate(segments: Sequence[Segment]) -> float:
    timed = [(s.start, s.start_time) for s in segments if s.start_time is not None]
    if not timed or timed[-1][1] <= timed[0][1]:
        return USUAL_RATE
    return (timed[-1][0] - timed[0][0]) / (timed[-1][1] - timed[0][1])


def with_likely_ends(talk: Talk) -> Talk:
    """Where only starts are given, estimate the end of the last speech and of any before a lull.

    Other speech lasts until the next starts, which needs no end of its own.
    """
    segments = list(talk.segments)
    starts = [(i, s.start_time) for i, s in enumerate(segments) if s.start_time is not None]
    for (first, start), (stop, next_start) in pairwise([*starts, (len(segments), math.inf)]):
        last = segments[stop - 1]
        duration = max(1.0, (last.end - segments[first].start) / USUAL_RATE)
        if last.end_time is None and next_start - start > 5 + 3 * duration:
            segments[stop - 1] = replace(last, end_time=round(start + duration, 3))
    return replace(talk, segments=tuple(segments))
