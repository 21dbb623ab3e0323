"""Times, however they are spelled."""

import math
import re
import unicodedata
from contextlib import suppress

from features.support.errors import KugiriError
from sbd.formats.readers.common import limits
from sbd.formats.readers.common.messages import quote

_CLOCK = re.compile(r"(?:(\d{1,6}):)?(\d{1,6}):(\d{1,2}(?:\.\d*)?)")


def seconds(value: object) -> float | None:
    """Read 1.5, "1,5", "1.5s" or "00:00:01,500". Nothing, "" and NaN are an unknown time."""
    if value is None:
        return None
    if isinstance(value, str):
        value = _parse(value)
    if isinstance(value, bool) or not isinstance(value, int | float):
        raise KugiriError(f"expected a time, found {quote(str(value))}")
    if abs(value) > limits.SECONDS:
        raise KugiriError(f"a time is over the limit of {limits.SECONDS:,.0f} seconds")
    return None if math.isnan(value) else float(value)


def milliseconds(value: object) -> float | None:
    """Read a count of milliseconds as seconds."""
    count = seconds(value)
    return None if count is None else count / 1000


def _parse(spelling: str) -> float:
    with suppress(ValueError):
        return float(spelling)
    plain = unicodedata.normalize("NFKC", spelling).strip().replace(",", ".")
    if clock := _CLOCK.fullmatch(plain):
        return round(int(clock[1] or 0) * 3600 + int(clock[2]) * 60 + float(clock[3]), 6)
    try:
        return float(plain.removesuffix("s").removesuffix("秒")) if plain else math.nan
    except ValueError:
        raise KugiriError(f"expected a time, found {quote(spelling)}") from None
