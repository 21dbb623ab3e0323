"""LRC, the format of timed lyrics: `[00:01.50]a line`, perhaps with `<00:01.80>` before words."""

import re
from collections.abc import Iterator
from itertools import pairwise

from features.support.errors import KugiriError
from features.talk import Talk
from sbd.formats.readers.captions.assembly import talk_from_captions
from sbd.formats.readers.common.builder import Piece
from sbd.formats.readers.common.clock import with_likely_ends
from sbd.formats.readers.common.source import Source
from sbd.formats.readers.common.utterances import Utterance

_TIME = r"(\d{1,4}):(\d\d)(?:[.:](\d{1,3}))?"
_LINE_TIME = re.compile(rf"\s*\[{_TIME}\]")
_WORD_TIME = re.compile(rf"[<\[]{_TIME}[>\]]")
_HEADER = re.compile(r"\s*\[([A-Za-z#]+):\s*(.*)\]\s*")


def read_lrc(source: Source) -> Iterator[Talk]:
    """The lines in order of time. One with several times is sung at each of them."""
    lines: list[tuple[float, str]] = []
    advance = 0.0
    for line in source.mended_lines():
        starts, position = [], 0
        while tag := _LINE_TIME.match(line, position):
            starts.append(_seconds(tag))
            position = tag.end()
        if header := _HEADER.fullmatch(line):
            if header[1] == "offset" and re.fullmatch(r"[-+]?\d{1,9}", header[2]):
                advance = int(header[2]) / 1000
        elif starts:
            lines += ((start, line[position:]) for start in starts)
        elif line.strip():
            if not lines:
                raise KugiriError("text before the first time; if this is not LRC, use --from text")
            lines.append((lines[-1][0], line))
    lines.sort(key=lambda line: line[0])

    def shifted(time: float) -> float:
        return max(0.0, round(time - advance, 3))

    captions = []
    for (start, text), (next_start, next_text) in pairwise([*lines, (0.0, "the end")]):
        words, position, time = [], 0, None
        for tag in _WORD_TIME.finditer(text):
            words.append(Piece(text[position : tag.start()], time, shifted(_seconds(tag))))
            position, time = tag.end(), words[-1].end_time
        words.append(Piece(text[position:], time))
        end = None if next_text.strip() else shifted(next_start)  # an empty line clears the screen
        captions.append(Utterance(Piece("", shifted(start), end), words))
    yield with_likely_ends(talk_from_captions(captions, source))


def _seconds(tag: re.Match[str]) -> float:
    return int(tag[1]) * 60 + float(f"{tag[2]}.{tag[3] or 0}")
