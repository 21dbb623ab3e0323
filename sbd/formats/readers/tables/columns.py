"""Work out which column of a table is which: as the user says, by its name, or by its content."""

from collections.abc import Mapping, Sequence
from itertools import chain, product

from features.support.errors import KugiriError
from sbd.formats.readers.common.messages import quote
from sbd.formats.readers.common.names import is_numbered_speaker
from sbd.formats.readers.tables.content import Column, fit_as_end, fits_as_duration, is_speech_rate
from sbd.formats.readers.tables.headers import is_other, named_columns, role_of

Row = Sequence[str]
TIME_ROLES = ("start", "end", "duration")
SAMPLED_ROWS = 300
_WIDEST, _MOST_PAIRED = 100, 12


class Roles:
    """The columns that hold the text, times, speakers and ids. Any role may be missing.

    `chosen` names columns for roles, and wins over all else. `keyed` columns are JSON's keys,
    whose order means nothing.
    """

    def __init__(
        self, header: Row, rows: Sequence[Row], chosen: Mapping[str, str], *, keyed: bool = False
    ) -> None:
        sample = rows[:SAMPLED_ROWS]
        width = min(max(map(len, [header, *sample])), max(len(header), _WIDEST))
        self._columns = [
            Column(i, cell_at(header, i), [cell_at(row, i) for row in sample]) for i in range(width)
        ]
        self.keyed = keyed
        self.chosen = set(chosen)
        self.found = {role: self._named(name) for role, name in chosen.items() if name}
        self._find_by_name(header)
        for role, find in (("text", self._text), ("speaker", self._speaker)):
            if self._lacks(role) and (column := find()):
                self.found[role] = column
        if "text" in self.found:
            self._find_times()

    def __contains__(self, role: str) -> bool:
        return role in self.found

    def cell(self, row: Row, role: str) -> str:
        return cell_at(row, self.found[role].index) if role in self.found else ""

    def describe(self) -> str:
        """The roles as `--fields` would give them."""
        return ",".join(f"{r}={c.name or c.index + 1}" for r, c in self.found.items() if r != "id")

    def _named(self, name: str) -> Column:
        wanted = name.strip()
        exact = (column for column in self._columns if column.name == wanted)
        endings = (c for c in self._columns if f".{c.name}".lower().endswith(f".{wanted.lower()}"))
        if column := next(chain(exact, endings), None):
            return column
        if name.isdecimal() and len(name) < 5 and 0 < int(name) <= len(self._columns):
            return self._columns[int(name) - 1]
        names = ", ".join(quote(column.name) for column in self._columns[:20] if column.name)
        others = f"there are {names}" if names else "give columns by number, from 1"
        raise KugiriError(
            f"no {'key' if self.keyed else 'column'} is named {quote(name)}; {others}"
        )

    def _lacks(self, role: str) -> bool:
        return role not in self.found and role not in self.chosen

    def unused(self) -> list[Column]:
        """The columns that are not empty and have no role."""
        return [c for c in self._columns if c.filled and c not in self.found.values()]

    def _unknown(self) -> list[Column]:
        return [column for column in self.unused() if not is_other(column.name)]

    def _find_by_name(self, header: Row) -> None:
        taken = {column.index for column in self.found.values()}
        free = ["" if index in taken else name for index, name in enumerate(header)]
        for role, index in named_columns(free).items():
            column = self._columns[index]
            # "from" and "to" may hold names, and "name" the names of files.
            is_misnamed = column.filled and (
                (role in TIME_ROLES and not column.time_share)
                or (role == "text" and column.has_times and self._text())
                or (column.name == "name" and not (column.has_people or column.takes_turns))
            )
            if self._lacks(role) and not is_misnamed:
                self.found[role] = column

    def _text(self) -> Column | None:
        columns = [column for column in self.unused() if column.speech]
        best = max(columns, key=lambda c: c.speech / (5 if is_other(c.name) else 1), default=None)
        if best or self.keyed:
            return best
        # With no Japanese at all, the longest words will do.
        worded = [column for column in self.unused() if not column.has_times]
        return max(worded, key=lambda column: sum(map(len, column.filled)), default=None)

    def _speaker(self) -> Column | None:
        text = self.found.get("text")
        for column in self.unused():
            is_named = role_of(column.name) is None and not is_other(column.name)
            if all(map(is_numbered_speaker, column.filled)) or (is_named and column.has_people):
                return column
        for column in self._unknown():
            is_before_text = text is not None and column.index < text.index and not self.keyed
            if is_before_text and column.takes_turns and column.could_have_names:
                return column
        return None

    def _find_times(self) -> None:
        text, speakers = self.found["text"], self.found.get("speaker")
        timed = [column for column in self._unknown() if column.has_times]
        advancing = [column for column in timed if column.advances(speakers)][:_MOST_PAIRED]
        if self._lacks("start"):
            ends = [self.found["end"]] if "end" in self.found else advancing
            pairs = [(a, b) for a, b in product(advancing, ends) if a is not b]
            best = max(pairs, key=_merit, default=None)
            if best and fit_as_end(*best) and (self._is_timeline(best[0], best[1])):
                self.found["start"] = best[0]
            elif start := next(filter(self._is_timeline, advancing), None):
                self.found["start"] = start
        if "start" not in self.found or not (self._lacks("end") and self._lacks("duration")):
            return
        start = self.found["start"]
        pairs = [(start, end) for end in advancing if end is not start]
        if (best := max(pairs, key=_merit, default=None)) and self._is_end(*best):
            self.found["end"] = best[1]
        for column in timed:
            if self._lacks("end") and column is not start and fits_as_duration(start, column, text):
                self.found.setdefault("duration", column)

    def _is_end(self, start: Column, end: Column) -> bool:
        fit = fit_as_end(start, end)
        return fit >= 1.4 or (fit > 0 and (end.has_clock_times or "speaker" in self.found))

    def _is_timeline(self, start: Column, end: Column | None = None) -> bool:
        """Whether numbers that go up are times: then the text could be said in the time given."""
        if start.has_clock_times and (end or not self.keyed):  # JSON often dates whole talks
            return True
        cells = self.found["text"].cells
        if end:
            rows = zip(cells, start.times, end.times, strict=True)
            spans = [(len(said), b - a) for said, a, b in rows if a is not None and b is not None]
            # Offsets into a text are no times, though they go up in the same way.
            if len(spans) > 1 and all(length == span for length, span in spans):
                return False
            is_speech = is_speech_rate(sum(n for n, _ in spans), sum(span for _, span in spans))
            return is_speech or not (self.keyed or start.is_row_number)
        times = [time for time in start.times if time is not None]
        characters = sum(map(len, cells[:-1]))
        return not start.is_row_number and is_speech_rate(characters, times[-1] - times[0])


def cell_at(row: Row, index: int) -> str:
    return row[index].strip() if index < len(row) else ""


def _merit(pair: tuple[Column, Column]) -> tuple[bool, float, int, int]:
    """How likely two columns are to be a start and its end. Those side by side come first."""
    start, end = pair
    fit = fit_as_end(start, end)
    return fit > 0 and not start.is_row_number, fit, -abs(end.index - start.index), -start.index
