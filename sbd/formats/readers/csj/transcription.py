"""CSJ's transcription files (.trn), and the same text as its morphology files (.sdb) have it."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from features.support.errors import KugiriError
from features.talk import Talk
from sbd.formats.readers.common.builder import Piece, TalkBuilder
from sbd.formats.readers.common.messages import quote
from sbd.formats.readers.common.source import Source
from sbd.formats.readers.csj.tags import TagStripper

_TIME = r"(\d{1,6}\.\d{1,6})"
UNIT_HEADER = re.compile(rf"\d{{4}} {_TIME}-{_TIME} ([LR]):")
_PAUSE = re.compile(rf"<P:{_TIME}-{_TIME}>")
_TALK_ID = re.compile(r"%講演ID[:：]\s*(\S+)")


@dataclass
class _Unit:
    """The speech between two pauses: tagged words, each with its tagged pronunciation."""

    start: float
    end: float
    channel: str
    words: list[tuple[str, str]] = field(default_factory=list)


def read_trn(source: Source) -> Iterator[Talk]:
    """The talk in a transcription file."""
    units: list[_Unit] = []
    talk_id, is_open = None, False
    for number, raw_line in source.lines():
        line = raw_line.strip()
        if line.startswith("%"):
            talk_id = found[1] if (found := _TALK_ID.match(line)) else talk_id
            is_open = line == "%<SOT>" or (is_open and line != "%<EOT>")
        elif header := UNIT_HEADER.match(line):
            units.append(_unit(header))
            units[-1].words.append((line[header.end() :], ""))
        elif line:
            if not units or re.match(r"\d{4} \d", line):
                raise KugiriError(f"line {number}: expected a unit's header, found {quote(line)}")
            written, _, pronounced = line.partition("&")
            units[-1].words.append((written.strip(), pronounced))
    if is_open:
        raise KugiriError("%<EOT> is missing; the file is truncated")
    yield _talk(units, talk_id, source)


def read_sdb(source: Source) -> Iterator[Talk]:
    """The talk in a morphology file, which has a word a row and the times of the word's unit."""
    units: list[_Unit] = []
    talk_id = previous = None
    for number, line in source.lines():
        if not line.strip():
            continue
        cells = line.split("\t")
        header = UNIT_HEADER.match(cells[3]) if len(cells) > 5 else None
        if not header:
            raise KugiriError(f"line {number}: expected a unit in column 4 and a word in column 6")
        if header[0] != previous:
            units.append(_unit(header))
        talk_id, previous = cells[2], header[0]
        units[-1].words.append((cells[5], "".join(cells[10:11])))
    yield _talk(units, talk_id, source)


def _unit(header: re.Match[str]) -> _Unit:
    return _Unit(float(header[1]), float(header[2]), header[3])


def _talk(units: list[_Unit], talk_id: str | None, source: Source) -> Talk:
    last_units = {unit.channel: unit for unit in units}
    tags: dict[str, TagStripper] = defaultdict(TagStripper)
    talk = TalkBuilder(source)
    for unit in units:
        stretches = list(_between_pauses(unit, tags[unit.channel]))
        if unit is last_units[unit.channel]:
            stretches.append(Piece(tags[unit.channel].finish()))
        speaker = unit.channel if len(last_units) > 1 else None
        talk.add_cue(Piece("", unit.start, unit.end, speaker), stretches)
    return talk.build(talk_id)


def _between_pauses(unit: _Unit, tags: TagStripper) -> Iterable[Piece]:
    """A unit's text, cut after each word that has a pause in it or at its end."""
    text, start = "", unit.start
    for written, pronounced in unit.words:
        text += tags.strip(written)
        if pause := _PAUSE.search(written + pronounced):
            yield Piece(text, start, float(pause[1]))
            text, start = "", float(pause[2])
    yield Piece(text, start, unit.end)
