"""Lines whose heads are in unusual places, rewritten to have one head each, at the front."""

import re
from collections.abc import Sequence
from itertools import pairwise

from sbd.formats.readers.common.names import NUMBERED_SPEAKER
from sbd.formats.readers.common.times import CLOCK, NUMBER

_TERMINAL_COLOUR = re.compile(r"\x1b\[[\d;]*m")
_SURE_HEADS = (
    re.compile(rf"[\[(（【]{CLOCK}[^\])）】]{{0,20}}[\])）】]"),
    re.compile(rf"[\[(（【]?{NUMBERED_SPEAKER}[\])）】:：]", re.IGNORECASE),
)
# What a script prints: start: 0.5, end: 2.0, speaker: A, text: 雨です
_IS, _AND = r"(?:[_ ]?time)?\s*[:=：]\s*", r"[\s,|;、]+"
_TIME = rf"(?:{CLOCK}|{NUMBER})(?:s|秒)?"
_LABELLED = re.compile(
    rf"(?:start|begin|開始){_IS}(?P<start>{_TIME}){_AND}(?:end|stop|終了){_IS}(?P<end>{_TIME}){_AND}"
    rf"(?:(?:speaker|話者){_IS}(?P<speaker>[^\s,|;、]+){_AND})?(?:(?:text|テキスト){_IS})?",
    re.IGNORECASE,
)
_WHISPER_TOKENS = re.compile(rf"<\|({NUMBER})\|>([^<]+)<\|({NUMBER})\|>")
# A time, or an id as in NIST's .trn files, in brackets after the text.
_TAIL = re.compile(r"[\[(（【](?=[^\])）】]*(?:\d[:_-]|[_-]\d))([ -Z^-~〜]{3,60})[\])）】]$")
_LONGEST_TAIL = 62


def parts_of(raw_line: str) -> list[str]:
    """A line without colours or labels, or the lines that were run together in it."""
    line = _TERMINAL_COLOUR.sub("", raw_line).strip()
    if fields := _LABELLED.match(line):
        speaker = f"{fields['speaker']}: " if fields["speaker"] else ""
        return [f"[{fields['start']} - {fields['end']}] {speaker}{line[fields.end() :]}"]
    if line.startswith("<|") and (segments := _WHISPER_TOKENS.findall(line)):
        rest = _WHISPER_TOKENS.sub("", line)
        if not re.sub(r"<\|[\w.]+\|>", "", rest).strip():
            return [f"[{start} - {end}] {text}" for start, text, end in segments]
    for head in _SURE_HEADS:
        if head.match(line) and len(starts := [m.start() for m in head.finditer(line)]) > 2:
            return [line[start:end].strip() for start, end in pairwise([*starts, len(line)])]
    return [line] if line else []


def with_tails_first(lines: Sequence[str]) -> Sequence[str]:
    """The lines, with the time or id that ends each moved to its front, if most have one."""
    tails = [_TAIL.search(line, max(1, len(line) - _LONGEST_TAIL)) for line in lines]
    if sum(map(bool, tails)) < max(2, 0.7 * len(lines)):
        return lines
    return [
        f"[{tail[1]}] {line[: tail.start()].rstrip()}" if tail else line
        for line, tail in zip(lines, tails, strict=True)
    ]
