"""SRT and WebVTT."""

import re
from collections.abc import Iterator
from dataclasses import replace
from html import escape
from typing import TYPE_CHECKING

from sbd.analysis import Analysis
from sbd.formats.writers.lines import one_line
from sbd.formats.writers.notation import without_notation
from sbd.formats.writers.style import Style

if TYPE_CHECKING:
    from sbd.formats.writers.subtitles.timing import Cue

# SRT has no escapes. An invisible word joiner stops a player from reading text as a tag, a style
# override, an entity or a timing line.
_SRT_MARKUP = re.compile(r"(?s)<(?=.*>)|\{(?=\\)|&(?=#?\w+;)|--(?=>)|\\(?=[Nnh])")
_WORD_JOINER = "\u2060"


def render_srt(analysis: Analysis, style: Style) -> Iterator[str]:
    for number, cue in enumerate(_cues(analysis, style), 1):
        text = _SRT_MARKUP.sub(lambda markup: markup[0] + _WORD_JOINER, cue.text)
        yield f"{number}\n{_timing(cue, ',')}\n{text}\n\n"


def render_vtt(analysis: Analysis, style: Style) -> Iterator[str]:
    # The voice tag names the speaker, so the text need not.
    for cue in _cues(analysis, replace(style, speakers=False)):
        speaker = one_line(cue.speaker or "")
        voice = f"<v {escape(speaker, quote=False)}>" if speaker else ""
        # Players honour SubStation's {\an8} here too, though the standard does not know it.
        text = escape(cue.text, quote=False).replace("{\\", "&#123;\\")
        yield f"{_timing(cue, '.')}\n{voice}{text}\n\n"


def _cues(analysis: Analysis, style: Style) -> list["Cue"]:
    # This brings NumPy, which no other format needs.
    from sbd.formats.writers.subtitles.cues import cut_cues

    return cut_cues(without_notation(analysis), style)


def _timing(cue: "Cue", decimal_mark: str) -> str:
    def clock(time: int) -> str:
        seconds, milliseconds = divmod(time, 1000)
        minutes, seconds = divmod(seconds, 60)
        hours, minutes = divmod(minutes, 60)
        return f"{hours:02}:{minutes:02}:{seconds:02}{decimal_mark}{milliseconds:03}"

    return f"{clock(cue.start)} --> {clock(cue.end)}"
