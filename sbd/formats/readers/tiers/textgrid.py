"""Praat's TextGrid, in its long and its short text form.

The two forms are the same strings and numbers in the same order; the long one adds labels, which
Praat itself skips. Following the counts that the file states is what shows up a truncated one.
"""

import re
from collections.abc import Iterator

from features.support.errors import KugiriError
from features.talk import Talk
from sbd.formats.readers.common.builder import Piece
from sbd.formats.readers.common.messages import located, quote
from sbd.formats.readers.common.source import Source, line_breaks
from sbd.formats.readers.common.times import seconds
from sbd.formats.readers.tiers.choice import Tier, talk_from_tiers

_VALUE = re.compile(
    r'"(?P<string>(?:[^"]++|"")*+)(?P<closed>")?'
    r"|(?<![^\s=])(?P<number>[-+]?\.?\d[^\s!]*)"
    r"|![^\r\n]*"  # a comment
)


def read_textgrid(source: Source) -> Iterator[Talk]:
    """The speech on the chosen tiers as one talk."""
    values = _Values(source.text())
    if not values.string().startswith("ooTextFile") or values.string() != "TextGrid":
        raise KugiriError("not a Praat TextGrid")
    values.time(), values.time()
    tiers = [_tier(values) for _ in range(values.count())] if values.has_tiers else []
    values.expect_end()
    yield talk_from_tiers(tiers, source)


class _Values:
    """The file's values, taken one at a time."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._matches = (match for match in _VALUE.finditer(text) if match.lastgroup)
        self._offset = 0
        self.has_tiers = "<absent>" not in text[:200]

    def string(self) -> str:
        return self._next("string").replace('""', '"')

    def time(self) -> float | None:
        number = self._next("number")
        try:
            return seconds(number)
        except KugiriError:
            with located(self._place()):
                raise

    def count(self) -> int:
        number = self._next("number")
        if not (number.isdecimal() and len(number) < 10):
            raise KugiriError(f"{self._place()}: expected a count, found {quote(number)}")
        return int(number)

    def expect_end(self) -> None:
        if match := next(self._matches, None):
            self._offset = match.start()
            raise KugiriError(f"{self._place()}: more tiers or intervals than the file states")

    def _next(self, kind: str) -> str:
        match = next(self._matches, None)
        if match is None or match.lastgroup == "string":  # a string with no closing quote
            raise KugiriError(f"{self._place()}: the TextGrid is truncated after this line")
        self._offset = match.start()
        if match[kind] is None:
            raise KugiriError(f"{self._place()}: expected a {kind}, found {quote(match[0])}")
        return match[kind]

    def _place(self) -> str:
        return f"line {1 + line_breaks(self._text, 0, self._offset)}"


def _tier(values: _Values) -> Tier:
    has_intervals, name = values.string() == "IntervalTier", values.string()
    values.time(), values.time()
    pieces = []
    for _ in range(values.count()):
        start = values.time()
        end = values.time() if has_intervals else None
        pieces.append(Piece(values.string(), start, end))
    return Tier(name, pieces)
