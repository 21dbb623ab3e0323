"""The input formats: their names and readers, and how a file's format is told."""

import re
from collections.abc import Iterator

from features.errors import KugiriError
from features.talk import Talk
from sbd.analysis import Analysis
from sbd.formats.readers.json_formats import RECOGNISERS, read_json
from sbd.formats.readers.plain_text import read_text
from sbd.formats.readers.source import Source

FORMATS = ("text", "json", "jsonl", *RECOGNISERS)
SUFFIXES = (".txt", ".json", ".jsonl", ".txt.gz", ".json.gz", ".jsonl.gz")


def read_source(
    source: Source, name: str | None, tier: str | None
) -> Iterator[Talk | Analysis | KugiriError]:
    if name == "text" or not (name or re.match(r'\s*(\{\s*["}]|\[\s*[{\]])', source.head)):
        return read_text(source)
    return read_json(source, name if name in RECOGNISERS else None)
