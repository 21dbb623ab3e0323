"""Work out a text file's repeated layout, and take its speech out of it.

A layout has up to three parts, looked for in this order: an id, a time and a speaker. Each may
stand before a line or on a line of its own. It holds for the lines below, until the next.
"""

from collections.abc import Iterable
from dataclasses import dataclass

from features.language import has_japanese
from sbd.formats.readers.common.builder import Piece
from sbd.formats.readers.common.clock import Clock
from sbd.formats.readers.common.names import (
    hiragana_share,
    is_person,
    reads_like_speech,
)
from sbd.formats.readers.common.speakers import find_speakers
from sbd.formats.readers.common.times import time_or_none
from sbd.formats.readers.text.banners import is_banner, is_noise, is_notice
from sbd.formats.readers.text.ids import without_ids
from sbd.formats.readers.text.rewriting import parts_of, with_tails_first
from sbd.formats.readers.text.stamps import Stamp, find_stamps, have_speech_rate


@dataclass(slots=True)
class _Line:
    """A line that is not blank. Its `text` shrinks as the parts of the layout are taken off."""

    whole: str
    text: str
    opens_paragraph: bool
    stamp: Stamp | None = None
    speaker: str | None = None

    @property
    def has_head(self) -> bool:
        return self.text != self.whole


@dataclass(frozen=True)
class Layout:
    """The speech, a line a piece. `parts` names what else was found, and `left_out` the banners."""

    pieces: list[Piece]
    clock: Clock
    parts: list[str]
    left_out: list[str]


def find_layout(raw_lines: Iterable[str], unit: float | None = None) -> Layout | None:
    """The layout of these lines, or None if they are prose."""
    lines = _filled(raw_lines)
    parts = [
        part
        for part, take in (("ids", _take_ids), ("times", _take_stamps), ("speakers", _take_names))
        if take(lines)
    ]
    if not parts or not _is_transcript(lines):
        return None
    lines, left_out = _without_banners(lines)
    stamps = [line.stamp for line in lines if line.stamp]
    clock = Clock.of((time for stamp in stamps for time in (stamp.start, stamp.end or "")), unit)
    pieces = _pieces(lines, clock)
    return Layout(pieces, clock, parts, left_out) if pieces or stamps[1:] else None


def _filled(raw_lines: Iterable[str]) -> list[_Line]:
    texts, opens, after_blank = [], [], True
    for parts in map(parts_of, raw_lines):
        texts += parts
        opens += [after_blank] * len(parts)
        after_blank = not parts
    rows = zip(with_tails_first(texts), opens, strict=True)
    return [_Line(text, text, opens_paragraph) for text, opens_paragraph in rows]


def _take_ids(lines: list[_Line]) -> bool:
    rests = without_ids([line.text for line in lines])
    for line, rest in zip(lines, rests or (), strict=False):
        line.text = rest
    return rests is not None


def _take_stamps(lines: list[_Line]) -> bool:
    texts = [line.text for line in lines]
    stamps = find_stamps(texts, [line.opens_paragraph for line in lines])
    for index, stamp in stamps.items():
        lines[index].stamp, lines[index].speaker = stamp, stamp.speaker
        lines[index].text = stamp.rest
        # YouTube follows 1:05 with 1 分 5 秒, for screen readers.
        below = "".join(texts[index + 1 : index + 2])
        if below.endswith(("秒", "分")) and time_or_none(below) == stamp.time:
            lines[index + 1].text = ""
    return bool(stamps)


def _take_names(lines: list[_Line]) -> bool:
    stamped = [index for index, line in enumerate(lines) if line.stamp]
    if 2 * sum(lines[index].speaker is not None for index in stamped) > len(stamped):
        return True
    said = [index for index, line in enumerate(lines) if line.text]
    if stamped:  # a banner's "key: value" is no speaker, but a name may stand above the first time
        said = [index for index in said if index >= stamped[0] - 1]
        opens = [bool(lines[i].stamp or (i and not lines[i - 1].text)) for i in said]
    else:
        opens = [lines[index].opens_paragraph for index in said]
    prefixes = find_speakers([lines[index].text for index in said], opens, timed=bool(stamped))
    for place, (speaker, start, end) in prefixes.items():
        line = lines[said[place]]
        is_above_times = bool(stamped) and said[place] < stamped[0]
        if not (is_above_times and start < end and not reads_like_speech(line.text)):
            line.speaker, line.text = speaker, line.text[start:end]
    return bool(prefixes)


def _is_transcript(lines: list[_Line]) -> bool:
    """Whether the layout is the whole file's, not a list in a piece of prose, or a timetable."""
    first = next((index for index, line in enumerate(lines) if line.has_head), len(lines))
    above = sum(len(line.text) for line in lines[:first] if not is_banner(line.text))
    speech = "".join(line.text for line in lines[first:])
    if 2 * above > max(len(speech), 1) or first == len(lines):
        return False
    stamps = {index: line.stamp for index, line in enumerate(lines) if line.stamp}
    if 2 * sum(stamp.is_plain for stamp in stamps.values()) <= len(stamps):
        return True
    if hiragana_share(speech) < 0.25 and has_japanese(speech):
        return False
    speakers = {line.speaker for line in lines if line.speaker}
    return any(map(is_person, speakers)) or have_speech_rate(stamps, [n.text for n in lines])


def _without_banners(lines: list[_Line]) -> tuple[list[_Line], list[str]]:
    """The lines of the transcript, and the text of the others."""
    heads = [index for index, line in enumerate(lines) if line.has_head]
    is_japanese = has_japanese("".join(line.text for line in lines[heads[0] : heads[0] + 50]))
    first = heads[0]
    # In a banner, "主催：田中" looks like any speaker's line until it is seen to say nothing.
    speakers = [line.speaker for line in lines]
    for index in heads[:10]:
        line = lines[index]
        if line.stamp or not line.speaker or not line.text or reads_like_speech(line.text):
            break
        if speakers.count(line.speaker) > 1 or is_person(line.speaker) or index == heads[-1]:
            break
        line.speaker, line.text, first = None, line.whole, heads[heads.index(index) + 1]

    kept, left_out = [], []
    for index, line in enumerate(lines):
        awaited = index > first and not lines[index - 1].text  # the line above is a head alone
        if index < first:
            is_speech = not is_banner(line.text)
        elif line.has_head or awaited:
            is_speech = True
        elif index > heads[-1] and is_japanese:
            is_speech = has_japanese(line.text) and not (
                is_notice(line.text) or is_noise(line.text)
            )
        else:
            is_speech = not (is_japanese and is_noise(line.text))
        if is_speech:
            kept.append(line)
        else:
            left_out.append(line.whole)
    return kept, left_out


def _pieces(lines: list[_Line], clock: Clock) -> list[Piece]:
    pieces: list[Piece] = []
    speaker = start = end = None
    for line in lines:
        speaker = line.speaker or speaker
        if line.stamp:
            if start is not None and end is None and pieces and pieces[-1].end_time is None:
                pieces[-1] = pieces[-1]._replace(end_time=start)  # a time with no text ends a line
            start, end = clock.read(line.stamp.start), clock.read(line.stamp.end)
        if line.text:
            if start is None and end is not None:  # a range ends with its last line
                pieces[-1] = pieces[-1]._replace(end_time=None)
            pieces.append(Piece(line.text, start, end, speaker))
            start = None
    return pieces
