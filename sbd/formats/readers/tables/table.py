"""A table as people make one: perhaps a title, perhaps a header, and then the rows."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

from features.language import has_japanese
from features.support.errors import KugiriError
from features.talk import Talk
from sbd.formats.readers.common.messages import located, quote
from sbd.formats.readers.common.names import is_person, reads_like_speech
from sbd.formats.readers.common.selection import Selection
from sbd.formats.readers.common.source import Source
from sbd.formats.readers.common.utterances import Utterance
from sbd.formats.readers.tables.columns import SAMPLED_ROWS, TIME_ROLES, Roles, Row
from sbd.formats.readers.tables.headers import is_other, named_columns
from sbd.formats.readers.tables.rows import RowReader
from sbd.formats.readers.tables.unused import doubts_about
from sbd.formats.readers.text.layout import find_layout
from sbd.formats.readers.text.transcript import talk_from_lines
from sbd.formats.readers.tiers.levels import names_no_speech

NumberedRow = tuple[int, Row]
_HEADER_SEARCH_ROWS = 15
_RULE = re.compile(r"[\s:=-]*|```\w*")  # an empty row, or Markdown's rule or fence


class Table(NamedTuple):
    header: Row
    rows: Sequence[NumberedRow]
    roles: Roles


def talks_from_table(
    rows: Sequence[NumberedRow], source: Source, selection: Selection, unit: str
) -> Iterator[Talk]:
    """One talk, or one for each run of rows with the same id. Rows are numbered by the `unit`."""
    if not (table := table_of(rows, selection)):
        return
    header, rows, roles = table
    if "text" not in roles or _is_prose(table, selection):
        raise KugiriError(
            f"{unit} {rows[0][0] if rows else 1}: cannot tell which column is the text, among "
            f"{', '.join(map(quote, (header or rows[0][1])[:20]))}; name or number it, as in "
            "--fields text=2, or use --from text"
        )
    lines = [roles.cell(row, "text") for _, row in rows]
    if len(roles.found) == 1 and not doubts_about(roles) and find_layout(lines[:SAMPLED_ROWS]):
        yield talk_from_lines(lines, source)
        return
    reader = RowReader(roles, [row for _, row in rows], source)
    reader.report()
    # Without times or speakers a row is a whole talk, as a line of JSON Lines is.
    key = "id" if roles.found.keys() == {"id", "text"} else "talk"
    utterances, talk_id, comments = [], "", set()
    for number, row in rows:
        with located(f"{unit} {number}"):
            if roles.found["text"].index >= len(row):
                raise KugiriError("the row stops before its text; the file may be truncated")
            talk_id, piece = roles.cell(row, key) or talk_id, reader.piece(row)
        if piece.speaker and names_no_speech(piece.speaker) and "speaker" not in selection.names:
            comments.add(piece.speaker)  # ELAN exports every tier to one table
        else:
            utterances.append((talk_id, Utterance(piece)))
    if comments:
        source.warn(
            f"left out the rows of {', '.join(map(quote, sorted(comments)))} as comments; to keep "
            "them, name the speakers' column with --fields"
        )
    for talk_id, group in groupby(utterances, key=itemgetter(0)):
        yield reader.talk(map(itemgetter(1), group), talk_id)


def table_of(rows: Sequence[NumberedRow], selection: Selection) -> Table | None:
    """The header, the rows below it and their columns' roles. None if every row is empty."""
    rows = [(number, row) for number, row in rows if not _RULE.fullmatch("".join(row))]
    if not rows:
        return None
    chosen = ({"text": selection.tier} if selection.tier else {}) | selection.names
    top = [row for _, row in rows[: SAMPLED_ROWS + _HEADER_SEARCH_ROWS]]
    index = _named_header(top, chosen)
    if index is None:
        # A title, or a note such as the date, has far fewer cells than the rows.
        least = max(2, max(map(_width, top)) // 2)
        first = next((i for i, r in enumerate(top[:_HEADER_SEARCH_ROWS]) if _width(r) >= least), 0)
        if any(reads_like_speech("".join(row)) for row in top[:first]):
            first = 0
        if not _is_header(top[first], top[first + 1 :]):
            return Table((), rows[first:], Roles((), top[first:], chosen))
        index = first
    header = top[index]
    below = [(n, row) for n, row in rows[index + 1 :] if row != header]  # `cat` repeats it
    return Table(header, below, Roles(header, [row for _, row in below[:SAMPLED_ROWS]], chosen))


def _named_header(rows: Sequence[Row], chosen: Mapping[str, str]) -> int | None:
    """Which of the first rows has the names that we know, or that the user gave."""
    wanted = {name for name in chosen.values() if name and not name.isdecimal()}

    def names_in(row: Row) -> int:
        return len(named_columns(row)) + 2 * len(wanted.intersection(map(str.strip, row)))

    counts = [names_in(row) for row in rows[:_HEADER_SEARCH_ROWS]]
    index = counts.index(max(counts))
    if counts[index] > 1:
        return index
    # One known name alone may be something that was said, or the 日時 of a note above the table.
    is_under_titles = all(_width(row) == 1 < _width(rows[index]) for row in rows[:index])
    if counts[index] and is_under_titles:
        is_alone = _width(rows[index]) == 1 and "text" in named_columns(rows[index])
        return index if is_alone or _could_be_header(rows[index]) else None
    return None


def _could_be_header(row: Row) -> bool:
    cells = [cell.strip() for cell in row]
    is_data = any(re.match(r"\d+(?:[.:/分秒]|$)", cell) for cell in cells)
    return _width(row) > 1 and not is_data and not any(len(cell) > 30 for cell in cells)


def _is_header(row: Row, below: Sequence[Row]) -> bool:
    """Whether a first row of unknown names differs in kind from the rows `below`."""
    roles = Roles((), below, {})
    if not _could_be_header(row) or "text" not in roles:
        return False
    if any(roles.cell(row, role) for role in TIME_ROLES) or any(map(is_other, row)):
        return not reads_like_speech(roles.cell(row, "text"))
    text, speaker = roles.cell(row, "text"), roles.cell(row, "speaker")
    if speaker and (speaker in roles.found["speaker"].cells or is_person(speaker)):
        return False
    if not has_japanese(text):
        return bool(roles.found["text"].speech)
    return len(text) <= 8 and not reads_like_speech(text)


def _is_prose(table: Table, selection: Selection) -> bool:
    """Whether the columns are only sentences, cut at their commas."""
    header, rows, roles = table
    if header or len(roles.found) > 1 or selection.names:
        return False
    text = roles.found["text"].index
    others = (cell for _, row in rows[:SAMPLED_ROWS] for i, cell in enumerate(row) if i != text)
    return any(reads_like_speech(cell.strip()) for cell in others)


def _width(row: Row) -> int:
    return sum(bool(cell.strip()) for cell in row)
