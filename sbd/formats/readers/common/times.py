"""Times, however they are spelled."""

import math
import re
import unicodedata
from contextlib import suppress
from datetime import date

from features.support.errors import KugiriError
from sbd.formats.readers.common import limits
from sbd.formats.readers.common.messages import quote

DAY = 86_400
USUAL_FRAME_RATE = 30.0

# These patterns have no groups, so that a line can be searched for any of the spellings.
NUMBER = r"\d{1,19}(?:\.\d{1,20})?"
DATE = r"(?:\d{4}[-/.年]\d\d?[-/.月]\d\d?日?|\d\d?[-/.]\d\d?[-/.]\d\d(?:\d\d)?)(?: ?\(\w{1,3}\))?"
CLOCK = (
    r"(?:午[前後] ?)?\d{1,6}(?::|;(?=\d\d;))(?:\d\d?[:;]\d\d?(?:[:;]\d{2,3})?|\d\d)"
    r"(?:[.,]\d{1,9})?(?: ?[AaPp][Mm]\b)?"
)
WITH_UNITS = (
    r"(?:午[前後] ?)?(?:\d{1,4} ?(?:時間?|h) ?)?"
    rf"(?:(?:\d{{1,4}} ?(?:分|min|m) ?)?{NUMBER} ?(?:秒|sec|s)|\d{{1,4}} ?(?:分|min))(?![A-Za-z])"
)

_DATED = re.compile(rf"({DATE})[T ,]+(.+?)(?: ?(?:Z|UTC|JST|[+-]\d\d:?\d\d))?")
_YEAR_FIRST = re.compile(r"(\d{4})\D(\d+)\D(\d+)")
_HALF_DAY = re.compile(r"午[前後]|(?<![a-z])[ap]m$")
_CLOCK = re.compile(r"(?:(\d{1,6}):)?(\d{1,6}):(\d{1,2}(?:\.\d*)?)")
_TIMECODE = re.compile(r"(\d{1,3}[:;]\d\d[:;]\d\d)[:;](\d{2,3})")
_UNITS = re.compile(
    rf"(?:pt)?(?:({NUMBER})(?:時間?|h))?(?:({NUMBER})(?:分|min|m(?!s)))?"
    rf"(?:({NUMBER})(?:秒|sec|s))?(?:({NUMBER})(?:ミリ秒|msec|ms))?"
)


def seconds(value: object) -> float | None:
    """Read 1.5, "1,5", "1.5s", "00:00:01,500", "1分2秒", a timecode, or a date with its time.

    Nothing, "" and NaN are an unknown time.
    """
    return _within(limits.SECONDS, value, USUAL_FRAME_RATE)


def unscaled(value: object, frame_rate: float = USUAL_FRAME_RATE) -> float | None:
    """As `seconds`, for a number that may yet turn out to count a far smaller unit."""
    return _within(limits.TIME_COUNT, value, frame_rate)


def _within(limit: float, value: object, frame_rate: float) -> float | None:
    if value is None:
        return None
    if isinstance(value, str):
        value = _parse(value, frame_rate)
    if isinstance(value, bool) or not isinstance(value, int | float):
        raise KugiriError(f"expected a time, found {quote(str(value))}")
    if abs(value) > limit:
        raise KugiriError(f"a time is over the limit of {limits.SECONDS:,.0f} seconds")
    return None if math.isnan(value) else float(value)


def milliseconds(value: object) -> float | None:
    """Read a count of milliseconds as seconds."""
    count = seconds(value)
    return None if count is None else count / 1000


def end_of(start: float | None, duration: float | None) -> float | None:
    """The end of what lasts for `duration` from `start`, if both are known."""
    return None if start is None or duration is None else round(start + duration, 6)


def time_or_none(spelling: str) -> float | None:
    """As `seconds`, for what may not be a time at all."""
    try:
        return unscaled(spelling) if len(spelling) < 50 else None
    except KugiriError:
        return None


def frame_of(spelling: str) -> int | None:
    """The frame's number, if this is a timecode such as 00:01:02:15."""
    timecode = _TIMECODE.fullmatch(spelling)
    return int(timecode[2]) if timecode and len(timecode[2]) == 2 else None


def _parse(spelling: str, frame_rate: float) -> float:
    with suppress(ValueError):
        return float(spelling)
    plain = unicodedata.normalize("NFKC", spelling).strip().strip("[]()【】").strip()
    try:
        if dated := _DATED.fullmatch(plain):
            return _midnight(dated[1]) + _time_of_day(dated[2].lower())
        plain = plain.lower()
        return _time_of_day(plain) if _HALF_DAY.search(plain) else _elapsed(plain, frame_rate)
    except ValueError:
        raise KugiriError(f"expected a time, found {quote(spelling)}") from None


def _midnight(day: str) -> int:
    """Seconds since 1970. Whether 1/4/2026 is in January cannot be told, so it counts as none."""
    found = _YEAR_FIRST.match(day)
    return (date(*map(int, found.groups())) - date(1970, 1, 1)).days * DAY if found else 0


def _time_of_day(plain: str) -> float:
    half = _HALF_DAY.search(plain)
    clock = _HALF_DAY.sub("", plain).strip()
    time = _elapsed(clock + ":00" if clock.count(":") == 1 else clock, USUAL_FRAME_RATE)
    return time % (DAY / 2) + DAY / 2 * (half[0] in ("午後", "pm")) if half else time


def _elapsed(plain: str, frame_rate: float) -> float:
    plain = plain.replace(",", ".")
    if clock := _CLOCK.fullmatch(plain):
        return round(int(clock[1] or 0) * 3600 + int(clock[2]) * 60 + float(clock[3]), 6)
    if timecode := _TIMECODE.fullmatch(plain):
        fraction = int(timecode[2]) / (frame_rate if len(timecode[2]) == 2 else 1000)
        return round(_elapsed(timecode[1].replace(";", ":"), frame_rate) + fraction, 3)
    if (units := _UNITS.fullmatch(plain.replace(" ", ""))) and any(units.groups()):
        amounts = zip(units.groups("0"), (3600, 60, 1, 0.001), strict=True)
        return round(sum(float(amount) * size for amount, size in amounts), 6)
    return float(plain.removesuffix("s")) if plain else math.nan
