"""CSV and TSV, as recognisers and spreadsheets write them."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import dropwhile, islice

from features.support.errors import KugiriError
from features.talk import Talk
from sbd.formats.readers.common import limits
from sbd.formats.readers.common.selection import Selection
from sbd.formats.readers.common.source import Source, line_breaks, split_lines
from sbd.formats.readers.tables.columns import Row
from sbd.formats.readers.tables.headers import named_columns
from sbd.formats.readers.tables.table import NumberedRow, table_of, talks_from_table
from sbd.formats.readers.text.transcript import has_layout

_DELIMITERS = "\t,;|"
_SAMPLED_LINES = 40
_SAMPLED_CHARACTERS = 1 << 16
_DECLARED_DELIMITER = re.compile(r'"?sep=(.)"?[\r\n]')  # Excel's
_CLOCK_WITH_A_COMMA = re.compile(r"\d:\d\d,\d{3}(?![\d.:])")


def delimiter_of(head: str) -> str | None:
    """The delimiter, if text starts with a known header, or with rows of times or names."""
    for delimiter in _DELIMITERS:
        if delimiter not in head:
            continue
        rows = _sample(head, delimiter)
        if any(len(named := named_columns(row)) > 1 and "text" in named for row in rows[:15]):
            return delimiter
        width, share = _usual_width(rows)
        if (
            width < 2
            or share < (0.7 if width < 4 else 0.4)
            or (delimiter == "," and _CLOCK_WITH_A_COMMA.search(head))
        ):
            continue
        # A tab after the head of a line makes no table, least of all if some lines have none.
        if (width == 2 or (width == 3 and _has_loose_lines(rows))) and has_layout(head):
            continue
        table = table_of(list(enumerate(rows)), Selection())
        found = table.roles.found if table else {}
        has_people = "speaker" in found and (found["speaker"].has_people or width > 2)
        has_rows = len(rows) > 1 or ("end" in found and width <= 4)
        has_speech = "text" in found and found["text"].speech > 0
        if has_speech and has_rows and ("start" in found or has_people):
            return delimiter
    return None


def read_table(source: Source, *, delimiter: str) -> Iterator[Talk]:
    """The talks of a delimited file. The `delimiter` gives way to one that fits better."""
    text = "\n".join(source.mended_lines())
    limits.enforce(line_breaks(text, 0, len(text)), limits.NODES, "rows")
    if declared := _DECLARED_DELIMITER.match(text):
        delimiter, text = declared[1], text[declared.end() - 1 :]
    else:
        delimiter = _best_delimiter(text, delimiter)
    rows = _rows(text, delimiter)
    if (table := table_of(rows, source.selection)) and table.header:
        for number, row in table.rows:
            if "".join(row[len(table.header) :]).strip():
                raise KugiriError(
                    f"line {number}: more cells than the header; quote any {delimiter!r} in a cell"
                )
    return talks_from_table(rows, source, source.selection, "line")


def _sample(text: str, delimiter: str) -> list[Row]:
    lines = (line[:1000] for line in split_lines(text[:_SAMPLED_CHARACTERS]) if line.strip())
    return [
        next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
        for line in islice(lines, _SAMPLED_LINES)
    ]


def _usual_width(rows: list[Row]) -> tuple[int, float]:
    """The commonest number of cells, and the share of the rows that have it."""
    width, count = max(Counter(map(len, rows)).items(), key=lambda x: x[::-1], default=(0, 0))
    return width, count / max(1, len(rows))


def _has_loose_lines(rows: list[Row]) -> bool:
    """Whether a line of one cell comes after the first of several."""
    return any(len(row) == 1 for row in dropwhile(lambda row: len(row) == 1, rows))


def _best_delimiter(text: str, default: str) -> str:
    def fit(delimiter: str) -> tuple[int, int, bool]:
        rows = _sample(text, delimiter)
        named = max((len(named_columns(row)) for row in rows[:15]), default=0)
        width, share = _usual_width(rows)
        is_regular = width > 1 and share >= 0.6
        table = table_of(list(enumerate(rows)), Selection()) if is_regular else None
        return (
            named if named > 1 else 0,
            len(table.roles.found) if table else 0,
            delimiter == default,
        )

    return max(_DELIMITERS, key=fit)


def _rows(text: str, delimiter: str) -> list[NumberedRow]:
    field_limit = csv.field_size_limit(limits.TALK_CHARACTERS)
    try:
        lines = io.StringIO(text, newline="")
        reader = csv.reader(lines, delimiter=delimiter, strict=True, skipinitialspace=True)
        try:
            return [(reader.line_num, row) for row in reader]
        except csv.Error as error:
            if delimiter in "\t|":  # most programs write these without quoting anything
                return [(n, line.split(delimiter)) for n, line in enumerate(text.split("\n"), 1)]
            truncated = "unexpected end" in str(error)
            cause = "a quoted cell is not closed; the file may be truncated" if truncated else error
            raise KugiriError(f"line {reader.line_num}: {cause}") from None
    finally:
        csv.field_size_limit(field_limit)
