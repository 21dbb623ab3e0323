"""SRT and WebVTT, and the cues that Whisper prints to its console.

Subtitle libraries discard what we need most: voices, the times inside a cue, and damaged cues.
"""

import html
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from features.support.errors import KugiriError
from features.talk import Talk
from sbd.formats.readers.common.builder import Piece, TalkBuilder, join_lines
from sbd.formats.readers.common.messages import located, quote
from sbd.formats.readers.common.source import Source
from sbd.formats.readers.common.times import seconds

_TIME = r"\d{1,6}:\d{1,2}(?::\d{1,2})?[.,]\d{1,3}|\d{1,6}:\d{1,2}:\d{1,2}"
TIMING = re.compile(rf"[ \t]*({_TIME})[ \t]*-{{1,2}}>[ \t]*({_TIME})(?:\s|$)")
CONSOLE_CUE = re.compile(rf"\[({_TIME}) --> ({_TIME})\](.*)")
_BROKEN_TIMING = re.compile(r"\s*\d[\d:.,]*\s*-->|\s*\d+:\d+:\d+[.,]\d*\s*-*\s*$")
_START_OF_A_CUE = re.compile(r"[0-9:.,\s-]+")
_VTT_METADATA = re.compile(r"(WEBVTT|NOTE|STYLE|REGION)(\s|$)")

_STYLING = re.compile(
    r"<rt>[^<]*(?:</rt>)?|<rp>[^<]*(?:</rp>)?"  # a ruby reading would say its word twice
    r"|</?(?:[bicus]|font|ruby|lang|span)(?:[.\s][^<>]*)?>|</v>|\{\\[^{}]*\}",
    re.IGNORECASE,
)
_TIME_OR_VOICE = re.compile(rf"<({_TIME})>|<v(?:\.[^\s<>]*+)?(?:\s([^<>]*))?>")
_ENTITY = re.compile(r"&#?\w{1,10};")
_NAME_PREFIX = re.compile(r"([^:：。、<>\n]{1,40}): +")
_HOLDING_SECONDS = 0.02


@dataclass
class _Cue:
    start: float | None
    end: float | None
    lines: list[str] = field(default_factory=list)

    @property
    def said(self) -> list[str]:
        """The lines that have text, without their markup."""
        bare = (_TIME_OR_VOICE.sub("", _STYLING.sub("", line)).strip() for line in self.lines)
        return [line for line in bare if line]

    @property
    def is_momentary(self) -> bool:
        if self.start is None or self.end is None:
            return False
        return 0 < self.end - self.start < _HOLDING_SECONDS


def read_subtitles(source: Source, *, webvtt: bool) -> Iterator[Talk]:
    """The cues of an SRT or a WebVTT file as one talk."""
    cues = _parse(source, webvtt)
    if _is_rolling(cues):
        cues = list(_unroll(cues))
    texts = [_STYLING.sub("", "\n".join(cue.lines)).strip() for cue in cues]
    # One cue may just happen to start "結論: ". If most start like that, they are names.
    has_names = sum(bool(_NAME_PREFIX.match(text)) for text in texts) > max(1, len(texts) / 2)
    talk = TalkBuilder(source)
    for cue, text in zip(cues, texts, strict=True):
        speaker = None
        if has_names and (prefix := _NAME_PREFIX.match(text)):
            speaker, text = prefix[1].strip(), text[prefix.end() :]
        words = list(_words(text, speaker, webvtt))
        spoken = join_lines("".join(word.text for word in words))
        talk.add_cue(Piece(spoken, cue.start, cue.end), words)
    yield talk.build()


def read_console_cues(source: Source) -> Iterator[Talk]:
    """Lines such as `[00:00.500 --> 00:02.000] 雨が降る`. Any other line is kept, with no times."""
    talk = TalkBuilder(source)
    for _, line in source.lines():
        cue = CONSOLE_CUE.match(line.strip())
        talk.add_cue(Piece(cue[3], seconds(cue[1]), seconds(cue[2])) if cue else Piece(line))
    yield talk.build()


def _blocks(source: Source) -> Iterator[list[tuple[int, str]]]:
    """Runs of lines between empty ones. A line of spaces is part of a YouTube cue."""
    block: list[tuple[int, str]] = []
    for number, line in source.lines():
        if line and (block or not line.isspace()):
            block.append((number, line))
        elif block:
            yield block
            block = []
    if block:
        yield block


def _parse(source: Source, webvtt: bool) -> list[_Cue]:
    cues = [_Cue(None, None)]  # for any text above the first cue
    stray_line = None
    for block in _blocks(source):
        timings = [TIMING.match(line) for _, line in block]
        is_metadata = bool(_VTT_METADATA.match(block[0][1])) and webvtt
        is_stray = not any(timings) and all(_START_OF_A_CUE.fullmatch(line) for _, line in block)
        if stray_line and timings[0] and cues[-1].lines[-1].strip().isdecimal():
            cues[-1].lines.pop()  # the number of this cue, in a double-spaced file
        stray_line = block[0][0] if is_stray else None
        for index, ((number, line), timing) in enumerate(zip(block, timings, strict=True)):
            before_timing = index + 1 < len(block) and timings[index + 1]
            above = block[index - 1][1] if index else ""
            if timing:
                with located(f"line {number}"):
                    cues.append(_Cue(seconds(timing[1]), seconds(timing[2])))
                is_metadata = False
            elif is_metadata:
                continue
            elif _BROKEN_TIMING.match(line):
                raise KugiriError(
                    f"line {number}: the cue's times are truncated or damaged: {quote(line)}"
                )
            elif not (before_timing and _is_identifier(line, above, webvtt)):
                cues[-1].lines.append(line)
    if stray_line:
        raise KugiriError(f"line {stray_line}: the file is truncated at the start of a cue")
    if len(cues) == 1 and cues[0].said:
        raise KugiriError("no subtitle cues found; if this is plain text, use --from text")
    return cues


def _is_identifier(line: str, above: str, webvtt: bool) -> bool:
    """Whether `line`, which is followed by a cue's times, is that cue's number or name."""
    if not above.strip():
        return webvtt or line.strip().isdecimal()
    return line.strip().isdecimal() and not TIMING.match(above)


def _is_rolling(cues: list[_Cue]) -> bool:
    """YouTube shows a line as it is spoken, holds it for 10 ms, then shows it above the next."""
    return any(
        (cue.is_momentary or any("<c>" in line for line in cue.lines[1:]))
        and cue.said
        and cue.said[:1] == previous.said[-1:]
        for previous, cue in pairwise(cues)
    )


def _unroll(cues: list[_Cue]) -> Iterator[_Cue]:
    """Drop a top line that repeats the last one. A speaker's own repeat is a bottom line."""
    last: list[str] = []
    for cue in cues:
        said = cue.said
        has_top_line = bool(cue.lines and cue.lines[0].strip()) and len(cue.lines) > 1
        if said and said[:1] == last and (cue.is_momentary or has_top_line):
            lines = [line for line in cue.lines if line.strip()]
            cue = _Cue(cue.start, cue.end, lines[1:])
        last = said[-1:] or last
        yield cue


def _words(text: str, speaker: str | None, webvtt: bool) -> Iterator[Piece]:
    """Cut a cue's text where it names a time or a voice."""
    decode = _unescape_vtt if webvtt else _unescape_srt
    position, time = 0, None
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


def _unescape_srt(text: str) -> str:
    # SRT has no escapes, so we write a word joiner after what would otherwise open markup.
    return re.sub(r"(?<=[<{&\\-])\u2060", "", text)


def _unescape_vtt(text: str) -> str:
    # Only entities with their semicolon: `html.unescape` alone would mangle "?a=1&copy=2".
    return _ENTITY.sub(lambda entity: html.unescape(entity[0]), text)
