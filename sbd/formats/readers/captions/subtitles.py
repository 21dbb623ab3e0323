"""SRT, WebVTT and SBV: blocks of a line of times and lines of text.

Subtitle libraries discard what we need most: voices, the times inside a cue, and damaged cues.
"""

import re
from collections.abc import Iterator

from features.support.errors import KugiriError
from features.talk import Talk
from sbd.formats.readers.captions.assembly import talk_from_captions
from sbd.formats.readers.captions.markup import TIME, Cue
from sbd.formats.readers.captions.repeats import said_once
from sbd.formats.readers.common.messages import located, quote
from sbd.formats.readers.common.source import Source
from sbd.formats.readers.common.times import seconds
from sbd.formats.readers.text.banners import is_banner

TIMING = re.compile(rf"[ \t]*({TIME})[ \t]*-{{1,2}}>[ \t]*({TIME})(?:\s|$)")
_SBV_TIME = r"\d{1,6}:\d\d:\d\d\.\d{1,3}"
SBV_TIMING = re.compile(rf"[ \t]*({_SBV_TIME}), ?({_SBV_TIME})[ \t]*$", re.MULTILINE)
_BROKEN_TIMING = re.compile(r"\s*\d[\d:.,]*\s*-->|\s*\d+:\d+:\d+[.,][\d:.,]*\s*-*\s*$")
_START_OF_A_CUE = re.compile(r"[0-9:.,\s-]+")
_VTT_METADATA = re.compile(r"(WEBVTT|NOTE|STYLE|REGION)(\s|$)")


def read_subtitles(
    source: Source, *, timing_line: re.Pattern[str] = TIMING, webvtt: bool = False
) -> Iterator[Talk]:
    """The cues as one talk."""
    cues = _parse(source, timing_line, webvtt)
    yield talk_from_captions(list(said_once(cues, webvtt)), source)


def _blocks(source: Source) -> Iterator[list[tuple[int, str]]]:
    """Runs of lines between empty ones. A line of spaces is part of a YouTube cue."""
    block: list[tuple[int, str]] = []
    for number, line in enumerate(source.mended_lines(), 1):
        if line and (block or not line.isspace()):
            block.append((number, line))
        elif block:
            yield block
            block = []
    if block:
        yield block


def _parse(source: Source, timing_line: re.Pattern[str], webvtt: bool) -> list[Cue]:
    cues = [Cue(None, None)]  # for any text above the first cue
    stray_line = None
    for block in _blocks(source):
        timings = [timing_line.match(line) for _, line in block]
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
                    cues.append(Cue(seconds(timing[1]), seconds(timing[2])))
                is_metadata = False
            elif is_metadata or line == "```":  # the end of a chat's code block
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
    cues[0].lines = [line for line in cues[0].lines if not is_banner(line)]
    return cues


def _is_identifier(line: str, above: str, webvtt: bool) -> bool:
    """Whether `line`, which is followed by a cue's times, is that cue's number or name."""
    if not above.strip():
        return webvtt or line.strip().isdecimal()
    return line.strip().isdecimal() and not TIMING.match(above)
