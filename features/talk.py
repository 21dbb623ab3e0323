"""The talk: one transcript, with whatever times and speakers came with it."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Segment:
    """The characters `text[start:end]` of a talk, said by `speaker` between two times in seconds.

    A segment is the finest unit that the source describes: a character, a word or a caption.
    """

    start: int
    end: int
    start_time: float | None = None
    end_time: float | None = None
    speaker: str | None = None


@dataclass(frozen=True, slots=True)
class Talk:
    """A transcript. Offsets into `text` are the only coordinates in Kugiri.

    `segments` are in text order and do not overlap in text, though they may in time, and they
    need not cover it. `unit_ends` are the offsets at which the source's own lines, cues or
    sentences end; they are ignored unless the user asks to keep them as sentences.
    """

    text: str
    id: str = "talk"
    segments: tuple[Segment, ...] = ()
    unit_ends: tuple[int, ...] = ()
