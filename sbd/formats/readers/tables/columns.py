"""Work out which column of a table is which."""

import re
import unicodedata
from collections.abc import Sequence

from features.support.errors import KugiriError
from sbd.formats.readers.common.times import seconds

Row = Sequence[str]
Columns = dict[str, int]

# For each role, the names that it goes by, best first.
_NAMES = {
    "text": "text transcript transcription utterance sentence content speech word caption "
    "テキスト 発話内容 発言内容 発話 発言 本文 書き起こし 文字起こし 内容 単語",
    "start": "start starttime begin begintime onset tmin xmin from time timestamp "
    "開始 開始時間 開始時刻 時間 時刻",
    "end": "end endtime stop offset tmax xmax to 終了 終了時間 終了時刻",
    "duration": "duration dur 長さ 継続時間",
    "speaker": "speaker speakerid speakername speakerlabel spk participant name "
    "話者 話者名 話者id 発話者 発言者 名前",
    "talk": "talk talkid recording recordingid file filename 講演id ファイル ファイル名",
    "id": "id",
}
_UNIT = re.compile(r"\(.*\)$|\[.*\]$|[ _](?:m?s|m?secs?|(?:milli)?seconds)$|(?<=[a-z])Ms$")
_MILLISECONDS = re.compile(r"(?<![a-z])(?:ms|msecs?|milliseconds)\b|[a-z]Ms$|ミリ秒")
_LONGEST_NAME = 60


def named_columns(header: Row, text_column: str | None = None) -> Columns:
    """The roles of the columns of `header`; none unless one of them holds the text."""
    names = [_plain(cell) for cell in header]
    columns = {}
    for role, known in _NAMES.items():
        if name := next((name for name in known.split() if name in names), None):
            columns[role] = names.index(name)
    if text_column:
        cells = [cell.strip() for cell in header]
        if text_column not in cells:
            return {}
        index = cells.index(text_column)
        columns = {role: i for role, i in columns.items() if i != index} | {"text": index}
    # Without times or speakers a row is a whole talk, as a line of JSON Lines is.
    if (row_id := columns.pop("id", None)) is not None and len(columns) == 1:
        columns["talk"] = row_id
    return columns if "text" in columns else {}


def inferred_columns(rows: Sequence[Row]) -> Columns:
    """The roles in a table with no header: text alone, or two times, text and perhaps a speaker."""
    filled = sorted({index for row in rows for index, cell in enumerate(row) if cell.strip()})
    if len(filled) == 1:
        return {"text": filled[0]}
    cells = {index: [row[index] for row in rows if index < len(row)] for index in filled}
    times = [index for index in filled if is_time(cells[index][0])]
    others = sorted(set(filled) - set(times), key=lambda index: -sum(map(len, cells[index])))
    if len(times) != 2 or len(others) not in (1, 2):
        return {}
    return dict(zip(("start", "end", "text", "speaker"), times + others, strict=False))


def is_time(cell: str) -> bool:
    """Whether `cell` could be a time."""
    try:
        return seconds(cell) is not None
    except KugiriError:
        return False


def says_milliseconds(name: str) -> bool:
    """Whether a column's name, such as `start_ms`, gives milliseconds as its unit."""
    return _MILLISECONDS.search(unicodedata.normalize("NFKC", name).strip()) is not None


def _plain(cell: str) -> str:
    name = unicodedata.normalize("NFKC", cell[:_LONGEST_NAME]).strip()
    return re.sub(r"[\s_-]", "", _UNIT.sub("", name)).lower()
