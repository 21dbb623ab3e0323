"""Gold sentences for a talk that has only its punctuation and its speakers to show them."""

from collections.abc import Iterator
from itertools import pairwise

from features.marks import marked_ends
from features.talk import Segment, Talk
from sbd.analysis import Analysis, Sentence


def split_at_marks(talk: Talk) -> Analysis:
    """Cut `talk` at its sentence marks and its changes of speaker."""
    if not talk.text:
        return Analysis(talk, ())
    # Each turn is searched alone, so that one speaker's unclosed 「 does not swallow the next.
    turns = pairwise([0, *_turn_starts(talk), len(talk.text)])
    cuts = {0}
    for start, end in turns:
        cuts.update(start + offset for offset in marked_ends(talk.text[start:end], True))
        cuts.add(end)
    ends = [end for start, end in pairwise(sorted(cuts)) if not talk.text[start:end].isspace()]
    ends[-1:] = [len(talk.text)]
    return cut_at(talk, ends)


def cut_at(talk: Talk, ends: list[int]) -> Analysis:
    """`talk` with sentences that end at these offsets."""
    return Analysis(talk, tuple(_sentences(talk, ends)))


def _turn_starts(talk: Talk) -> list[int]:
    named = (segment for segment in talk.segments if segment.speaker is not None)
    return [after.start for before, after in pairwise(named) if before.speaker != after.speaker]


def _sentences(talk: Talk, ends: list[int]) -> Iterator[Sentence]:
    segments, first = talk.segments, 0
    for start, end in pairwise([0, *ends]):
        while first < len(segments) and segments[first].end <= start:
            first += 1
        last = first
        while last < len(segments) and segments[last].start < end:
            last += 1
        yield timed_sentence(talk.text[start:end], start, segments[first:last])


def timed_sentence(text: str, start: int, segments: tuple[Segment, ...]) -> Sentence:
    """A sentence with the times of its `segments`, unless it starts or ends inside one."""
    end = start + len(text)
    timed = [s for s in segments if s.start_time is not None or s.end_time is not None]
    return Sentence(
        text,
        start,
        end,
        start_time=timed[0].start_time if timed and timed[0].start >= start else None,
        end_time=timed[-1].end_time if timed and timed[-1].end <= end else None,
        speaker=next((segment.speaker for segment in segments if segment.speaker), None),
    )
