"""A corpus with a sentence a line."""

import re
from collections.abc import Iterator

from features.talk import Talk
from sbd.analysis import Analysis
from sbd.formats.readers.common import limits
from sbd.formats.readers.common.builder import vetted
from sbd.formats.readers.common.source import Source
from sbd.formats.readers.punctuated import cut_at

_LINE = re.compile(r"\S[^\r\n]*\s*")
_PARAGRAPH = re.compile(r"(?:[^\S\n]*\S.*\n?)+")


def read_sentence_lines(source: Source) -> Iterator[Analysis]:
    """Blank lines divide talks, unless every line has one after it."""
    text = re.sub(r"\r\n?", "\n", source.text(limits.TALK_CHARACTERS))
    paragraphs = _PARAGRAPH.findall(text)
    if not any("\n" in paragraph.strip() for paragraph in paragraphs):
        paragraphs = ["".join(paragraphs)]
    for number, paragraph in enumerate(paragraphs, 1):
        ends = [line.end() for line in _LINE.finditer(paragraph)]
        talk_id = f"{source.stem}-{number}" if len(paragraphs) > 1 else source.stem
        yield cut_at(vetted(Talk(paragraph, talk_id, unit_ends=tuple(ends)), source), ends)
