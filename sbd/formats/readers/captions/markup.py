"""The markup in an SRT or WebVTT cue: styling, voices, and the times of words."""

import html
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from sbd.formats.readers.common.builder import Piece
from sbd.formats.readers.common.times import seconds

TIME = r"\d{1,6}:\d{1,2}(?::\d{1,2})?[.,]\d{1,3}|\d{1,6}:\d{1,2}:\d{1,2}"
_CLASSES = r"(?:[.\s][^<>]*)?"
_STYLING = re.compile(
    # A ruby reading would say its word twice. Its end tag may be left out.
    rf"<r[tp]{_CLASSES}>(?:[^<]|<(?!/?r[tpb]\b|/ruby)[^<>]*>)*+(?:</r[tp]>)?"
    rf"|</?(?:[bicus]|font|ruby|rb|lang|span|em|strong){_CLASSES}>|</v>|\{{\\[^{{}}]*\}}",
    re.IGNORECASE,
)
_LINE_BREAK = re.compile(r"<br ?/?>", re.IGNORECASE)
_TIME_OR_VOICE = re.compile(rf"<({TIME})>|<v(?:\.[^\s<>]*+)?(?:\s([^<>]*))?>")
_ENTITY = re.compile(r"&#?\w{1,10};")


@dataclass
class Cue:
    """A cue as it is written, markup and all."""

    start: float | None
    end: float | None
    lines: list[str] = field(default_factory=list)

    @property
    def text(self) -> str:
        return "\n".join(self.lines)

    @property
    def said(self) -> list[str]:
        """The lines that have text, without their markup."""
        bare = (_TIME_OR_VOICE.sub("", unstyled(line)).strip() for line in self.lines)
        return [line for line in bare if line]


def unstyled(text: str) -> str:
    return _STYLING.sub("", _LINE_BREAK.sub("\n", text))


def words_of(text: str, webvtt: bool) -> Iterator[Piece]:
    """Cut a cue's text where it names a time or a voice."""
    text = unstyled(text)
    decode = unescape if webvtt else _unescape_srt
    position, time, speaker = 0, None, None
    for tag in _TIME_OR_VOICE.finditer(text):
        if words := text[position : tag.start()]:
            yield Piece(decode(words), time, None, speaker)
            time = None
        position = tag.end()
        if tag[1]:
            time = seconds(tag[1])
        else:
            speaker = decode(tag[2] or "").strip() or None
    yield Piece(decode(text[position:]), time, None, speaker)


def unescape(text: str) -> str:
    # Only entities with their semicolon: `html.unescape` alone would mangle "?a=1&copy=2".
    return _ENTITY.sub(lambda entity: html.unescape(entity[0]), text)


def _unescape_srt(text: str) -> str:
    # SRT has no escapes, so we write a word joiner after what would otherwise open markup.
    return re.sub(r"(?<=[<{&\\-])\u2060", "", text)
