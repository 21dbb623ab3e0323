"""Warnings about a talk as it was read: signs of a misread file, or of a recogniser gone astray."""

import re
from collections.abc import Iterator
from itertools import pairwise

from features.language import has_japanese
from features.talk import Talk
from sbd.formats.readers.common.messages import quote
from sbd.formats.readers.common.names import NUMBERED_SPEAKER
from sbd.formats.readers.common.source import Source

# A time that a particle takes up, as in 10:30に, was spoken.
_TIME_STAMP = re.compile(
    r"(?<![\d:])\d{1,3}[:：]\d\d(?:[:：.,]\d+)*+"
    r"(?! ?(?:[にのをはでとがも頃～〜]|から|まで|ごろ|過ぎ))"
    r"|\d\.\d+s? ?-+> ?\d"
)
_SPEAKER_LABEL = re.compile(rf"{NUMBERED_SPEAKER}(?:[:：\]】)）]|$)", re.IGNORECASE | re.MULTILINE)
# ASCII with a digit and a sign in it, where a line of Japanese should start.
_CODES = re.compile(r"(?=[\t -~]{0,60}\d)(?=[\t -~]{0,60}[\t:=_|,\[])[\t -~]{6,60}")
_SAMPLED_CHARACTERS, _SAMPLED_LINES = 20_000, 200
_CHARACTERS_PER_STAMP = 150

# A repeat is long if it is said three times or more, and comes to this many characters.
_SHORTEST_REPEAT = 36
_LONGEST_PERIOD = 200
_PROBE = 8


def warn_of_leftover_layout(talk: Talk, source: Source) -> None:
    """Warn if times, labels or codes are all over what is about to be taken for speech."""
    text = talk.text[:_SAMPLED_CHARACTERS]
    often = len(text) / _CHARACTERS_PER_STAMP
    lines = [text[start:end] for start, end in pairwise([0, *talk.unit_ends[:_SAMPLED_LINES]])]
    codes = [code[0].strip() for line in lines if (code := _CODES.match(line))]
    for kind, found, least in (
        ("time stamps", _TIME_STAMP.findall(text), often),
        ("speakers' labels", _SPEAKER_LABEL.findall(text), often),
        ("codes", codes if has_japanese(text) else [], 0.3 * len(lines)),
    ):
        if len(found) >= max(3, least):
            source.tally(
                "layout",
                f"the text of talk {talk.id} is full of {kind}, such as {quote(found[0])}, which "
                "are read as speech; look with `kugiri inspect`, and try --from or --fields "
                "(--from text keeps them without this warning)",
            )
            return


def warn_of_repeats(talk: Talk, source: Source) -> None:
    """Warn of a phrase said over and over, as Whisper writes during silence or music."""
    for start, period, times in _repeats(talk.text):
        segment = next((s for s in talk.segments if s.end > start), None)
        time = segment.start_time if segment else None
        place = f"character {start:,}" if time is None else f"{time:.0f} s"
        source.tally(
            "repeats",
            f"{quote(talk.text[start : start + period].strip())} is repeated {times:,} times from "
            f"{place} of talk {talk.id}, which may be the recogniser's hallucination; it is kept",
        )
        return


def _repeats(text: str) -> Iterator[tuple[int, int, int]]:
    """The start, the period and the count of each long repeat, found by probing for short ones."""
    position = 0
    while position + _SHORTEST_REPEAT // 2 < len(text):
        probe = text[position : position + _PROBE]
        period = text.find(probe, position + 1, position + _LONGEST_PERIOD + _PROBE) - position
        start, position = position, position + _PROBE
        if period <= 0:
            continue
        while start and text[start - 1] == text[start - 1 + period]:
            start -= 1
        phrase, end = text[start : start + period], start + period
        while text.startswith(phrase, end):
            end += period
        if end - start >= max(3 * period, _SHORTEST_REPEAT):
            position = max(position, end)
            if any(map(str.isalpha, phrase)):
                yield start, period, (end - start) // period
