"""Which stretches of a talk a new speaker's name is for."""

from itertools import groupby

from features.talk import Talk
from sbd.corpus.review.drafts import Draft
from sbd.corpus.review.splices import Turn

SCOPES = ("sentence", "onward", "everywhere")


def new_turns(talk: Talk, sentence: Draft, speaker: str | None, scope: str) -> tuple[Turn, ...]:
    """`onward` reaches to the next change of speaker, and `everywhere` to all their turns."""
    turns = _turns_of(talk)
    own = next(turn for turn in turns if sentence.spoken_span[0] < turn.end)
    if scope == "everywhere":
        spans = [(turn.start, turn.end) for turn in turns if turn.speaker == own.speaker]
    else:
        spans = [(sentence.start, max(own.end if scope == "onward" else 0, sentence.end))]
    if own.speaker == speaker and (scope == "everywhere" or sentence.end <= own.end):
        return ()
    return tuple(Turn(start, end, speaker) for start, end in spans)


def _turns_of(talk: Talk) -> list[Turn]:
    """They cover the text. What lies between two segments goes with the first."""
    segments = (segment for segment in talk.segments if segment.start < segment.end)
    firsts = [next(run) for _, run in groupby(segments, key=lambda segment: segment.speaker)]
    cuts = [first.start for first in firsts[1:]]
    speakers = [first.speaker for first in firsts] or [None]
    return list(map(Turn, [0, *cuts], [*cuts, len(talk.text)], speakers))
