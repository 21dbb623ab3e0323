"""Excel workbooks (.xlsx)."""

import io
import warnings
from collections.abc import Iterator
from dataclasses import replace
from datetime import date, datetime, time, timedelta
from typing import Any

from features.language import has_japanese
from features.support.errors import KugiriError
from features.talk import Talk
from sbd.formats.readers.common import limits
from sbd.formats.readers.common.archive import open_archive
from sbd.formats.readers.common.messages import located, quote
from sbd.formats.readers.common.selection import Selection
from sbd.formats.readers.common.source import Source
from sbd.formats.readers.tables.headers import role_of
from sbd.formats.readers.tables.table import NumberedRow, table_of, talks_from_table


def read_xlsx(source: Source) -> Iterator[Talk]:
    """The talks of the sheets that look like transcripts. `selection.tier` may name a sheet."""
    sheets = {name: rows for name, rows in _sheets(source).items() if rows}
    selection = source.selection
    if selection.tier in sheets:
        sheets, selection = {selection.tier: sheets[selection.tier]}, replace(selection, tier=None)
    merits = {name: _merit(rows, selection) for name, rows in sheets.items()}
    chosen = [name for name in sheets if merits[name] == max(merits.values())]
    if left_out := [n for n in sheets if n not in chosen and has_japanese(str(sheets[n][:100]))]:
        source.warn(
            f"read the sheet {', '.join(map(quote, chosen))} and not "
            f"{', '.join(map(quote, left_out))}; choose with --tier"
        )
    for name in chosen:
        with located(f"sheet {quote(name)}"):
            talks = list(talks_from_table(sheets[name], source, selection, "row"))
        for talk in talks:
            is_unnamed = len(chosen) > 1 and talk.id == source.stem
            yield replace(talk, id=f"{source.stem}-{name}") if is_unnamed else talk


def _merit(rows: list[NumberedRow], selection: Selection) -> int:
    """2 for a sheet that is plainly a transcript, 1 for one with any text, and otherwise 0."""
    try:
        table = table_of(rows, selection)
    except KugiriError:
        return 0
    if not table or not (text := table.roles.found.get("text")):
        return 0
    is_named = role_of(text.name) == "text"
    return 2 if is_named or "start" in table.roles or "speaker" in table.roles else 1


def _sheets(source: Source) -> dict[str, list[NumberedRow]]:
    from openpyxl import load_workbook

    with open_archive(source), warnings.catch_warnings():
        warnings.filterwarnings("ignore", module="openpyxl")  # about styles that we do not read
        try:
            book = load_workbook(io.BytesIO(source.zipped or b""), read_only=True, data_only=True)
            visible = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
            return {sheet.title: _rows(sheet) for sheet in visible}
        except (KugiriError, MemoryError):
            raise
        except Exception as error:  # openpyxl has no error of its own for a damaged workbook
            raise KugiriError(f"the workbook is damaged: {quote(str(error))}") from None


def _rows(sheet: Any) -> list[NumberedRow]:
    sheet.reset_dimensions()  # the stated size is often wrong, and would cut rows off
    rows: list[tuple[int, list[str]]] = []
    cells = 0
    for number, row in enumerate(sheet.iter_rows(), 1):
        cells += max(1, len(row))
        limits.enforce(cells, limits.NODES, "cells in a sheet")
        texts = ["" if cell.value is None else _shown(cell) for cell in row]
        while texts and not texts[-1]:
            texts.pop()
        if texts:
            rows.append((number, texts))
    width = max((len(texts) for _, texts in rows), default=0)
    limits.enforce(width * len(rows), limits.NODES, "cells in a sheet")
    return [(number, texts + [""] * (width - len(texts))) for number, texts in rows]


def _shown(cell: Any) -> str:
    """A cell's value as text that `seconds` reads, if it is a time."""
    value = cell.value
    if isinstance(value, datetime) and value.year > 1904:
        return value.isoformat(" ")
    if isinstance(value, datetime):  # a time of day, on the day from which Excel counts
        value = value.time()
    if isinstance(value, time):
        value = datetime.combine(date.min, value) - datetime.min
    if not isinstance(value, timedelta):
        return str(value).replace("_x000D_", "")
    minutes, seconds = divmod(round(value.total_seconds(), 3), 60)
    shown = f"{minutes // 60:.0f}:{minutes % 60:02.0f}"
    # Excel takes a typed 1:05 for hours and minutes, but it shows it as it was typed.
    return shown if not seconds and "s" not in cell.number_format else f"{shown}:{seconds:06.3f}"
