"""CSV and TSV, as recognisers and spreadsheets write them."""

import csv
import io
from collections.abc import Iterator, Sequence
from itertools import groupby, islice

from features.support.errors import KugiriError
from features.talk import Talk
from sbd.formats.readers.common import limits
from sbd.formats.readers.common.builder import Piece, TalkBuilder
from sbd.formats.readers.common.messages import located, quote
from sbd.formats.readers.common.source import Source, line_breaks
from sbd.formats.readers.common.times import seconds
from sbd.formats.readers.tables.columns import (
    Columns,
    Row,
    inferred_columns,
    named_columns,
    says_milliseconds,
)

_DELIMITERS = "\t,;|"
_HEADER_SEARCH_LINES = 10
_SAMPLE_CHARACTERS = 1 << 16
_TIME_ROLES = ("start", "end", "duration")
# Speech runs at about 7 characters a second: read milliseconds as seconds and it is 0.007.
_SLOWEST_CHARACTERS_PER_SECOND = 0.1

_NumberedRow = tuple[int, Row]


def has_table_header(head: str) -> bool:
    """Whether text starts like a table, with a text column and another that we know."""
    return any(len(named_columns(row)) > 1 for d in _DELIMITERS for row in _sample(head, d))


def read_table(source: Source, text_column: str | None, *, delimiter: str) -> Iterator[Talk]:
    """One talk, or one for each run of rows with the same talk id."""
    text = source.text()
    limits.enforce(line_breaks(text, 0, len(text)), limits.NODES, "rows")
    delimiter = _find_delimiter(text, delimiter, text_column)
    rows = [(number, row) for number, row in _rows(text, delimiter) if "".join(row).strip()]
    if not rows:
        return
    header, columns, rows = _split_header(rows, text_column)
    cues = []
    for number, row in rows:
        with located(f"line {number}"):
            if header and "".join(row[len(header) :]).strip():
                raise KugiriError(f"more cells than the header; quote any {delimiter!r} in a cell")
            if row != header:  # files joined with `cat` repeat it
                cues.append((_cell(row, columns, "talk"), _cue(row, columns)))
    scale = 1000 if _counts_milliseconds(header, columns, [cue for _, cue in cues]) else 1
    for talk_id, group in groupby(cues, key=lambda pair: pair[0]):
        talk = TalkBuilder(source)
        for _, (said, start, end, speaker) in group:
            talk.add_cue(Piece(said, start and start / scale, end and end / scale, speaker))
        yield talk.build(talk_id)


def _sample(text: str, delimiter: str) -> list[Row]:
    lines = (line[:1000] for line in text[:_SAMPLE_CHARACTERS].splitlines() if line.strip())
    return [
        next(csv.reader([line], delimiter=delimiter))
        for line in islice(lines, _HEADER_SEARCH_LINES)
    ]


def _find_delimiter(text: str, default: str, text_column: str | None) -> str:
    def fit(delimiter: str) -> tuple[int, int, bool]:
        rows = _sample(text, delimiter)
        named = max((len(named_columns(row, text_column)) for row in rows), default=0)
        inferred = len(inferred_columns(rows))
        return named, inferred if inferred > 1 else 0, delimiter == default

    return max(_DELIMITERS, key=fit)


def _rows(text: str, delimiter: str) -> list[_NumberedRow]:
    field_limit = csv.field_size_limit(limits.TALK_CHARACTERS)
    try:
        reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, strict=True)
        try:
            return [(reader.line_num, row) for row in reader]
        except csv.Error as error:
            if delimiter == "\t":  # most programs write TSV without quoting anything
                lines = enumerate(io.StringIO(text, newline=None), 1)
                return [(number, line.rstrip("\n").split("\t")) for number, line in lines]
            truncated = "unexpected end" in str(error)
            cause = "a quoted cell is not closed; the file may be truncated" if truncated else error
            raise KugiriError(f"line {reader.line_num}: {cause}") from None
    finally:
        csv.field_size_limit(field_limit)


def _split_header(
    rows: list[_NumberedRow], text_column: str | None
) -> tuple[Row, Columns, list[_NumberedRow]]:
    """The header, the roles of the columns, and the rows below. A title may come above it."""
    top = [row for _, row in rows[:_HEADER_SEARCH_LINES]]
    index = max(range(len(top)), key=lambda index: len(named_columns(top[index], text_column)))
    columns = named_columns(top[index], text_column)
    inferred = {} if text_column else inferred_columns([row for _, row in rows])
    # Further down, one known name alone may be something that was said.
    if len(columns) > 1 or (columns and (index == 0 or not inferred)):
        return top[index], columns, rows[index + 1 :]
    if inferred:
        return (), inferred, rows
    problem = f"no column is named {quote(text_column)}" if text_column else "no text column found"
    raise KugiriError(
        f"line {rows[0][0]}: {problem} among {', '.join(map(quote, top[0][:20]))}; "
        'head one "text", or name it with --tier'
    )


def _cell(row: Row, columns: Columns, role: str) -> str | None:
    index = columns.get(role, len(row))
    return row[index].strip() or None if index < len(row) else None


def _cue(row: Row, columns: Columns) -> Piece:
    if columns["text"] >= len(row):
        raise KugiriError("the row stops before its text; the file may be truncated")
    start, end, duration = (seconds(_cell(row, columns, role)) for role in _TIME_ROLES)
    if end is None and start is not None and duration is not None:
        end = round(start + duration, 6)
    return Piece(row[columns["text"]], start, end, _cell(row, columns, "speaker"))


def _counts_milliseconds(header: Row, columns: Columns, cues: Sequence[Piece]) -> bool:
    """Whisper and whisper.cpp write milliseconds under the plain names `start` and `end`."""
    if header and any(says_milliseconds(header[columns[r]]) for r in _TIME_ROLES if r in columns):
        return True
    timed = [
        (len(text), start, end)
        for text, start, end, _ in cues
        if start is not None and end is not None and text.strip()
    ]
    if not all(start.is_integer() and end.is_integer() for _, start, end in timed):
        return False
    spoken = sum(end - start for _, start, end in timed)
    return sum(length for length, _, _ in timed) < _SLOWEST_CHARACTERS_PER_SECOND * spoken
