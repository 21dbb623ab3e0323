"""Time stamps at the starts of lines, and whether a file's are a layout or only prose."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice, pairwise
from statistics import median
from typing import NamedTuple

from sbd.formats.readers.common.clock import FASTEST_RATE
from sbd.formats.readers.common.names import could_be_name, is_person
from sbd.formats.readers.common.times import CLOCK, DATE, DAY, NUMBER, WITH_UNITS, time_or_none

# Only the search is made in this form of a line, which has the same offsets.
_HALF_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | {0x3000: 0x20}
_TIME = rf"(?:{DATE}[T ]+)?(?:{CLOCK}|{WITH_UNITS})(?:Z|\+\d\d:\d\d)?|{NUMBER}"
_TO = r"\s*(?:-{1,2}>|=>|[-–—−~〜→,|/]|\bto\b|[\])]\s*(?:-*>?|[~〜])\s*[\[(])\s*|\s+"
RANGE = re.compile(rf"\s*[\[(]?({_TIME})(?:{_TO})({_TIME})[\])]?\s*")
_STAMP = re.compile(
    rf"(?P<open>[\[(<{{【〔《]\s*)?(?<![0-9A-Za-z._])(?<!\d[:-])(?P<start>{_TIME})"
    rf"(?:(?P<to>{_TO})(?P<end>{_TIME}))?(?![0-9A-Za-z]|[:.]\d)(?P<close>\s*[\])>}}】〕》])?"
)
_CLOSED_NAME = re.compile(r"[\s,|/-]*([^\[\]()【】]{1,30})[\])】]")
_ENCLOSED = re.compile(r"[\[［【<＜《(（](.+?)[\]］】>＞》)）]?")
_SEPARATOR = re.compile(r"\**\s*(?:[-–—:|,/](?!\d)\s*)?(?:\[?(?:INFO|DEBUG)\]?[\s:|-]+)?")
_DECORATION = " \t　：#*-–—・•●○■◆▶:|,/@"
# A time or a number that one of these follows is part of its sentence.
PARTICLE = re.compile(r"[にのをが頃]|は(?![いじ])|で(?![はもす])|から|まで|ごろ|より|過ぎ|現在")
_DIGIT = re.compile(r"\d")
_TWO_PARTS = re.compile(r"\d\d?:\d\d")
_LONGEST_HEAD = 120
_SLOWEST_RATE = 0.3


class Shape(NamedTuple):
    """What the stamps of one layout have in common."""

    spelling: str
    bracketed: bool
    is_range: bool
    own_line: bool


class Stamp(NamedTuple):
    """The times at the head of a line, any name beside them, and the `rest` of the line."""

    start: str
    end: str | None
    speaker: str | None
    rest: str
    shape: Shape
    time: float
    is_plain: bool  # prose could have it too: 10:30 and 1.5, but not [10:30] or 0:10:30


def find_stamps(lines: Sequence[str], opens: Sequence[bool]) -> dict[int, Stamp]:
    """The stamps of the commonest shape by their lines' indices, unless they look like prose."""
    found = {index: stamp for index, line in enumerate(lines) if (stamp := stamp_of(line))}
    if not found:
        return {}
    shape = Counter(stamp.shape for stamp in found.values()).most_common(1)[0][0]
    stamps = {index: stamp for index, stamp in found.items() if _fits(stamp, shape)}
    if 2 * sum(stamp.speaker is not None for stamp in stamps.values()) < len(stamps):
        stamps = {i: s for i, s in stamps.items() if s.speaker is None or is_person(s.speaker)}
    for index in list(_strays(stamps)):
        del stamps[index]
    return stamps if stamps and _is_layout(stamps, shape, lines, opens) else {}


def have_speech_rate(stamps: dict[int, Stamp], lines: Sequence[str]) -> bool:
    """Whether the text between the stamps could be said in the time between them."""
    rates = []
    for index, stop in pairwise([*stamps, len(lines)]):
        stamp, following = stamps[index], stamps.get(stop)
        length = len(stamp.rest) + sum(map(len, lines[index + 1 : stop]))
        end = time_or_none(stamp.end) if stamp.end else following.time if following else None
        if end is not None and end > stamp.time:
            rates.append(length / (end - stamp.time))
    units = (1, 1000) if all(stamp.start.isdecimal() for stamp in stamps.values()) else (1,)
    return bool(rates) and any(_SLOWEST_RATE < median(rates) * u < FASTEST_RATE for u in units)


def _strays(stamps: dict[int, Stamp]) -> Iterator[int]:
    """The lines whose times are out of order with those around them, and so are not stamps."""
    triples = zip(stamps.items(), *(islice(stamps.items(), n, None) for n in (1, 2)), strict=False)
    for number, ((first, before), (second, stamp), (_, after)) in enumerate(triples):
        is_too_late = stamp.time <= after.time < before.time < after.time + DAY / 2
        if (
            number == 0
            and is_too_late
            and not before.rest
            and not (before.speaker and stamp.speaker)
        ):
            yield first  # a banner may give the meeting's length or its hour
        is_out_of_order = before.time <= after.time and not before.time <= stamp.time <= after.time
        if is_out_of_order and stamp.is_plain and PARTICLE.match(stamp.rest):
            yield second  # speech may start with a time


def stamp_of(line: str) -> Stamp | None:
    """The stamp that one line seems to have, whatever the lines around it say."""
    if not _DIGIT.search(line, 0, _LONGEST_HEAD):
        return None
    head, position = line[:_LONGEST_HEAD].translate(_HALF_WIDTH), 0
    while match := _STAMP.search(head, position):
        # The 1 of 話者 1 00:05 starts no range, and the 3 of 00:05 3人で ends none.
        if match["end"] and not _is_range(match):
            match = _STAMP.match(head[: match.end("start")], match.start()) or match
        if stamp := _stamp_at(match, head, line):
            return stamp
        position = match.end("start")
    return None


def _is_range(match: re.Match[str]) -> bool:
    start, end = match["start"], match["end"]
    if {_spelling(start), _spelling(end)} == {"dated", "clock"}:
        return True
    is_glued = match.string[match.end("end") :][:1].isalpha()
    is_speech = is_glued and (end.isdecimal() or match["to"].isspace())
    return _spelling(start) == _spelling(end) and not is_speech


def _stamp_at(match: re.Match[str], head: str, line: str) -> Stamp | None:
    spelling, time = _spelling(match["start"]), time_or_none(match["start"])
    if time is None or (match["end"] and time_or_none(match["end"]) is None):
        return None
    if not match["end"] and match["start"].isdecimal():
        return None
    before, position = line[: match.start()].strip(_DECORATION).lstrip("> "), match.end()
    bracketed = bool(match["open"] or match["close"])
    if match["open"] and not match["close"]:  # [00:05 田中]
        if before or not (name := _CLOSED_NAME.match(head, position)):
            return None
        before, position = line[name.start(1) : name.end(1)].strip(), name.end()
    is_glued = not bracketed and head[position : position + 1].isalpha()
    separator = _SEPARATOR.match(head, position)
    rest = line[separator.end() if separator else position :].strip()
    speaker = _speaker(before)
    if speaker and (not could_be_name(speaker) or is_glued):
        return None
    if is_glued and spelling != "clock":
        return None
    is_plain = (
        not bracketed
        and ">" not in (match["to"] or "")
        and (spelling != "clock" or bool(_TWO_PARTS.fullmatch(match["start"])))
        and (bool(rest or speaker) or spelling != "clock")
    )
    shape = Shape(spelling, bracketed, bool(match["end"]), not rest)
    return Stamp(match["start"], match["end"], speaker, rest, shape, time, is_plain)


def _speaker(before: str) -> str | None:
    """The name that stands before a stamp, without its brackets. A line's number is no name."""
    name = enclosed[1] if (enclosed := _ENCLOSED.fullmatch(before)) else before
    return " ".join(name.split()) if any(map(str.isalpha, name)) else None


def _spelling(time: str) -> str:
    if re.match(DATE + "[T ]", time):
        return "dated"
    return "clock" if ":" in time or ";" in time else "count" if time[-1].isdigit() else "units"


def _fits(stamp: Stamp, shape: Shape) -> bool:
    """Whether `stamp` is of the layout's shape, allowing for a cue with no text, and so on."""
    if stamp.shape.spelling != shape.spelling:
        return False
    if stamp.shape == shape or (stamp.shape.own_line and shape.spelling != "count"):
        return True
    is_marked = shape.bracketed or shape.is_range or stamp.speaker is not None
    return is_marked and stamp.shape.bracketed == shape.bracketed and not stamp.is_plain


def _is_layout(
    stamps: dict[int, Stamp], shape: Shape, lines: Sequence[str], opens: Sequence[bool]
) -> bool:
    count, first = len(stamps), min(stamps)
    plain = 2 * sum(stamp.is_plain for stamp in stamps.values()) > count
    taken_up = sum(bool(PARTICLE.match(stamp.rest)) for stamp in stamps.values())
    if 2 * taken_up >= count and not (shape.bracketed and (shape.is_range or taken_up < count)):
        return False
    if shape.spelling in ("count", "units") and not have_speech_rate(stamps, lines):
        return False
    if not plain:
        return count > 1 or first == 0 or shape.is_range
    in_order = sum(a.time <= b.time for a, b in pairwise(stamps.values())) >= 0.8 * (count - 1)
    is_dense = 3 * count >= len(lines) - first or 2 * count >= sum(opens[first:]) > 1
    has_person = any(stamp.speaker and is_person(stamp.speaker) for stamp in stamps.values())
    return (count > 1 or has_person) and in_order and (is_dense or shape.own_line)
