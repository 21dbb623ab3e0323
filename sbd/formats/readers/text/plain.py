"""Plain text: one talk, exactly as written."""

import re
from collections.abc import Iterator

from features.talk import Talk
from sbd.formats.readers.common import limits
from sbd.formats.readers.common.source import Source

_LINE = re.compile(r"\S[^\r\n]*[\r\n]*")


def read_text(source: Source) -> Iterator[Talk]:
    """The file's text."""
    yield plain_talk(source.text(limits.TALK_CHARACTERS), source)


def plain_talk(text: str, source: Source) -> Talk:
    """`text` as a talk. Each line that says something is a unit, with the blank lines after it."""
    limits.enforce(len(text), limits.TALK_CHARACTERS, "characters in a talk")
    ends = [line.end() for line in _LINE.finditer(text)]
    if ends:
        ends[-1] = len(text)
    return Talk(text, source.stem, unit_ends=tuple(ends))
