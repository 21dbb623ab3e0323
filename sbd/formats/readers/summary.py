"""What a file was read as, for a person to check before anything is analysed."""

import os
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import pairwise

from features.support.errors import KugiriError
from features.talk import Talk
from sbd.analysis import Analysis
from sbd.formats.readers.common.builder import Piece
from sbd.formats.readers.common.messages import located
from sbd.formats.readers.common.selection import Selection
from sbd.formats.readers.common.source import display_name, open_source
from sbd.formats.readers.registry import read_source


@dataclass
class Summary:
    """`notes` are the reader's own findings: the format, and such things as the columns used.

    `duration` adds up the time at which each talk ends, and is None if none has times.
    """

    notes: dict[str, str]
    talks: int = 0
    characters: int = 0
    duration: float | None = None
    speakers: dict[str, None] = field(default_factory=dict)
    first_lines: list[Piece] = field(default_factory=list)

    def add(self, talk: Talk, lines: int) -> None:
        self.talks += 1
        self.characters += len(talk.text)
        self.speakers |= dict.fromkeys(s.speaker for s in talk.segments if s.speaker)
        times = [t for s in talk.segments for t in (s.start_time, s.end_time) if t is not None]
        if times:
            self.duration = (self.duration or 0) + max(times)
        if (wanted := lines - len(self.first_lines)) > 0 and talk.text:
            from features.timeline import Timeline  # NumPy would slow every command's start

            timeline = Timeline(talk)
            self.first_lines += (
                Piece(
                    talk.text[start:end].strip(),
                    timeline.start_time(start),
                    timeline.end_time(end),
                    timeline.speaker(start),
                )
                for start, end in pairwise([0, *(talk.unit_ends[:wanted] or [len(talk.text)])])
            )


def summarise(
    path: str | os.PathLike[str],
    format: str | None,
    selection: Selection,
    lines: int,
    on_error: Callable[[KugiriError], None],
) -> Summary:
    """Read all of a file, and keep its first `lines`. Bad lines go to `on_error`."""
    name = display_name(os.fspath(path))
    with located(name), open_source(os.fspath(path), selection) as source:
        summary = Summary(source.notes)
        for item in read_source(source, format):
            if isinstance(item, KugiriError):
                on_error(KugiriError(f"{name}: {item}"))
            else:
                summary.add(item.talk if isinstance(item, Analysis) else item, lines)
        if not source.zipped:
            source.note("encoding", source.encoding)
    return summary
