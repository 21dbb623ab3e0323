"""Word documents (.docx), whose paragraphs or table are then read as a text file's or a CSV's.

The XML is walked here because python-docx drops tracked insertions and repeats merged cells.
"""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from features.support.errors import KugiriError
from features.talk import Talk
from sbd.formats.readers.common.archive import open_archive
from sbd.formats.readers.common.messages import quote
from sbd.formats.readers.common.source import Source
from sbd.formats.readers.common.xml_tree import local_name, parse_xml
from sbd.formats.readers.tables.table import talks_from_table
from sbd.formats.readers.text.transcript import talk_from_lines

_CHARACTERS = {"tab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
# Properties, ruby readings, deleted and moved text, and a second copy of each text box.
_NOT_TEXT = frozenset({"pPr", "rt", "del", "moveFrom", "Fallback"})
_WIDEST_TABLE = 63  # Word's own limit
_LONGEST_TITLE = 200


def read_docx(source: Source) -> Iterator[Talk]:
    """The document's tables, if they hold most of its text, and otherwise its paragraphs."""
    with open_archive(source) as archive:
        parts = [name for name in archive.namelist() if name.startswith("word/document")]
        if not parts:
            raise KugiriError("not a Word document")
        document = parse_xml(archive.read(parts[0]).decode("utf-8-sig"))
    blocks = list(_within(document, "p", "tbl"))
    prose = "".join(_text(block) for block in blocks if local_name(block.tag) == "p").strip()
    tables = [_rows(block) for block in blocks if local_name(block.tag) == "tbl"]
    # A small table above the transcript gives its date and place, and has another width.
    width = _width(max(tables, key=_length, default=[]))
    rows = [row for table in tables if _width(table) == width for row in table]
    if width > 1 and (
        _length(rows) > len(prose) or len(prose) < _LONGEST_TITLE < 2 * _length(rows)
    ):
        if len(prose) > _LONGEST_TITLE:
            source.warn(f"read the table, and not the paragraphs around it: {quote(prose)}")
        yield from talks_from_table(list(enumerate(rows, 1)), source, source.selection, "row")
    else:
        lines = "".join(map(_text, blocks)).split("\n")
        yield talk_from_lines(lines, source)


def _within(element: Element, *names: str) -> Iterator[Element]:
    """The outermost elements with one of the `names`, whatever wraps them."""
    for child in element:
        if local_name(child.tag) in names:
            yield child
        elif local_name(child.tag) not in _NOT_TEXT:
            yield from _within(child, *names)


def _text(element: Element) -> str:
    name = local_name(element.tag)
    if name == "t":
        return element.text or ""
    if name in _NOT_TEXT:
        return ""
    return _CHARACTERS.get(name, "") + "".join(map(_text, element)) + "\n" * (name == "p")


def _rows(table: Element) -> list[list[str]]:
    return [
        [text for cell in _within(row, "tc") for text in _cells(cell)]
        for row in _within(table, "tr")
    ]


def _cells(cell: Element) -> list[str]:
    """A cell's text, and an empty one for each further column that it is merged with."""
    span = cell.find("{*}tcPr/{*}gridSpan")
    columns = next(iter(span.attrib.values()), "") if span is not None else ""
    width = min(int(columns[:3]), _WIDEST_TABLE) if columns.isdecimal() else 1
    return [_text(cell).strip(), *[""] * (width - 1)]


def _width(rows: list[list[str]]) -> int:
    return max(map(len, rows), default=0)


def _length(rows: list[list[str]]) -> int:
    return sum(len(cell) for row in rows for cell in row)
