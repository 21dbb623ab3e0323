"""What a column's cells say about it: that it holds speech, speakers, or times that go on."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from features.language import has_japanese
from sbd.formats.readers.common.clock import FASTEST_RATE, Clock
from sbd.formats.readers.common.names import could_be_name, hiragana_share, is_person
from sbd.formats.readers.common.times import time_or_none
from sbd.formats.readers.text.stamps import RANGE

_MOST = 0.8
_FILE_NAME = re.compile(r"\.[a-z][a-z0-9]{1,3}$|://")


@dataclass(frozen=True, eq=False)
class Column:
    """The first few hundred cells of a column, trimmed. The `name` may be empty."""

    index: int
    name: str
    cells: Sequence[str]

    @cached_property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]

    @cached_property
    def times(self) -> list[float | None]:
        """Each cell's time, or the start of its range."""
        clock = Clock.of(self.filled)
        starts = (split_range(cell)[0] for cell in self.cells)
        return [time_or_none(s.replace(",", "") if clock.thousands else s) for s in starts]

    @cached_property
    def time_share(self) -> float:
        return sum(time is not None for time in self.times) / max(1, len(self.filled))

    @property
    def has_times(self) -> bool:
        return self.time_share >= _MOST

    @cached_property
    def has_clock_times(self) -> bool:
        """Whether the times are written as nothing else is, such as 0:01 or 1秒."""
        return self.has_times and not Clock.of(self.filled).counts

    @cached_property
    def is_row_number(self) -> bool:
        numbers = [cell.removesuffix(".") for cell in self.filled]
        whole = all(number.isdecimal() and len(number) < 10 for number in numbers)
        return whole and all(int(b) - int(a) == 1 for a, b in pairwise(numbers))

    @cached_property
    def speech(self) -> float:
        """How much speech the column has. A value counts once, and most if it is half hiragana.

        Names have less, and readings more.
        """
        if self.has_times:
            return 0.0
        said = [c for c in set(self.filled) if has_japanese(c) and not _FILE_NAME.search(c)]
        return sum(len(cell) * (0.7 - abs(hiragana_share(cell) - 0.6)) for cell in said)

    @cached_property
    def has_people(self) -> bool:
        """Whether the cells are people's names or roles, as far as the dictionary knows."""
        names = set(self.filled)
        if not self.could_have_names or len(names) > 100:
            return False
        return 2 * sum(map(is_person, names)) >= len(names)

    @cached_property
    def could_have_names(self) -> bool:
        names = set(self.filled)
        return bool(names) and sum(map(could_be_name, names)) >= 0.6 * len(names)

    @property
    def takes_turns(self) -> bool:
        """Whether a few values come again and again, as speakers do."""
        return 1 < len(set(self.filled)) <= min(20, _MOST * len(self.filled))

    def advances(self, speakers: "Column | None") -> bool:
        """Whether time goes on from row to row, or at least from each speaker's to their next."""
        voices = speakers.cells if speakers else [""] * len(self.cells)
        rows = [(t, voice) for t, voice in zip(self.times, voices, strict=True) if t is not None]
        steps = [(b - a, one == other) for (a, one), (b, other) in pairwise(rows)]
        backwards = sum(step < 0 and is_same_voice for step, is_same_voice in steps)
        is_constant = len(steps) > 0 and not any(step for step, _ in steps)
        return bool(rows) and not is_constant and backwards <= (1 - _MOST) * len(steps)

    def equals(self, times: Sequence[float | None]) -> bool:
        """Whether the cells are these times again, in any spelling or in milliseconds."""
        pairs = [(a, b) for a, b in zip(self.times, times, strict=True) if a and b]
        return any(
            all(abs(a * k - b) <= 0.04 * max(k, 1) for a, b in pairs) for k in (1, 1e3, 1e-3)
        )


def split_range(cell: str) -> tuple[str, str | None]:
    """The start and the end in a cell such as "0:01 - 0:03", or else the cell and None."""
    if len(cell) < 100 and time_or_none(cell) is None and (found := RANGE.fullmatch(cell)):
        return found[1], found[2]
    return cell, None


def fit_as_end(start: Column, end: Column) -> float:
    """How well `end` ends what `start` starts: the share of rows, more if the next comes after."""
    spans = _spans(start.times, end.times)
    if not spans or end.equals(start.times) or end.has_clock_times != start.has_clock_times:
        return 0.0
    lasting = sum(first <= last for first, last in spans) / len(spans)
    return lasting + _in_turn(spans) if lasting >= 0.9 else 0.0


def fits_as_duration(start: Column, duration: Column, text: Column) -> bool:
    ends = [
        a + b if a is not None and b else None
        for a, b in zip(start.times, duration.times, strict=True)
    ]
    spans = _spans(start.times, ends)
    lengths = [last - first for first, last in spans]
    # Confidences are short durations by any other test.
    if not spans or (max(lengths) <= 1 and sum(map(len, text.cells)) > 3 * len(spans)):
        return False
    return _in_turn(spans) >= 0.5 and is_speech_rate(sum(map(len, text.cells)), sum(lengths))


def is_speech_rate(characters: int, duration: float) -> bool:
    """Whether that much could be said in that many seconds, or in that many milliseconds."""
    rate = characters / duration if duration > 0 else math.inf
    return any(0.5 < rate * unit < FASTEST_RATE for unit in (1, 1000))


def _spans(
    starts: Sequence[float | None], ends: Sequence[float | None]
) -> list[tuple[float, float]]:
    return [(a, b) for a, b in zip(starts, ends, strict=True) if a is not None and b is not None]


def _in_turn(spans: Sequence[tuple[float, float]]) -> float:
    """The share of spans that are over, or half over, when the next starts."""
    over = [(first + last) / 2 <= after for (first, last), (after, _) in pairwise(spans)]
    return sum(over) / len(over) if over else 1.0
