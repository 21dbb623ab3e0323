"""The top-level objects of a JSON file: one, a list, one a line, or several back to back."""

import json
import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from features.support.errors import KugiriError
from sbd.formats.readers.common import limits
from sbd.formats.readers.common.json_fields import JsonObject, kind_of
from sbd.formats.readers.common.source import Source, line_breaks

# Not strict: some producers leave tabs and line breaks unescaped in strings.
_DECODER = json.JSONDecoder(strict=False)
_VALUE_START = re.compile(r"[^\s\ufeff]")
_OBJECT_ON_A_LINE = re.compile(r"\{.*\}\s*")
_WHISPER_CPP = re.compile(r'"transcription"\s*:\s*\[')


class Record(NamedTuple):
    """A top-level object, and where it is in its file."""

    fields: JsonObject
    place: str


def records(source: Source) -> Iterator[Record | KugiriError]:
    """Each object in turn. A bad line of JSON Lines is given as an error, not raised."""
    if not _is_json_lines(source):
        yield from _decode(source.text(checked=False), source)
        return
    for number, line in source.lines(checked=False):
        found: Iterable[Record | KugiriError]
        try:
            found = _decode(line, source, number)
        except KugiriError as error:
            found = [error]
        yield from found


def _is_json_lines(source: Source) -> bool:
    lines = [line for line in re.split(r"[\r\n]+", source.head.strip(), maxsplit=3) if line][:3]
    if not lines or lines[0].rstrip().endswith(("{", "[")) or lines[0].startswith("["):
        return False
    if _OBJECT_ON_A_LINE.fullmatch(lines[0]) and lines[0].count("{") == lines[0].count("}"):
        return True
    # The first line may be the bad one, or longer than the head.
    if len(lines) == 1:
        return source.suffix != ".json"
    return source.suffix in (".jsonl", ".ndjson") or bool(_OBJECT_ON_A_LINE.fullmatch(lines[1]))


def _decode(text: str, source: Source, line: int = 1) -> list[Record]:
    # whisper.cpp cuts characters in half, and its reader puts them together again.
    if not (source.encoding == "utf-8" and _WHISPER_CPP.search(text, 0, 4096)):
        source.check(text, line)
    nodes = text.count("{") + text.count("[")
    limits.enforce(nodes, limits.NODES, f"JSON objects and lists, from line {line}")
    decoded: list[Record] = []
    position = 0
    while found := _VALUE_START.search(text, position):
        line += line_breaks(text, position, found.start())
        try:
            value, position = _DECODER.raw_decode(text, found.start())
        except json.JSONDecodeError as error:
            line += line_breaks(text, found.start(), error.pos)
            raise KugiriError(f"line {line}: {_explain(error)}") from None
        except RecursionError:
            raise KugiriError(f"line {line}: the JSON is nested too deeply") from None
        except ValueError:
            raise KugiriError(f"line {line}: a number has too many digits") from None
        first, line = line, line + line_breaks(text, found.start(), position)
        decoded += _objects(value, f"line {line}" if line == first else f"lines {first}-{line}")
    return decoded


def _explain(error: json.JSONDecodeError) -> str:
    if error.pos >= len(error.doc.rstrip()) or error.msg.startswith("Unterminated"):
        return "the JSON is truncated"
    cause = error.msg.removesuffix(" at")
    return f"not valid JSON: {cause[0].lower()}{cause[1:]} at column {error.colno}"


def _objects(value: object, place: str) -> Iterator[Record]:
    if isinstance(value, dict):
        yield Record(value, place)
    elif isinstance(value, list) and value and all(isinstance(v, list | str) for v in value):
        yield Record({"items": value}, place)
    elif isinstance(value, list):
        for number, item in enumerate(value, 1):
            if not isinstance(item, dict):
                raise KugiriError(f"{place}: item {number} is {kind_of(item)}, not an object")
            yield Record(item, f"{place}: item {number}")
    else:
        raise KugiriError(f"{place}: expected a JSON object, found {kind_of(value)}")
