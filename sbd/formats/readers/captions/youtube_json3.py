"""YouTube's json3 captions."""

from sbd.formats.readers.common.builder import Piece, TalkBuilder
from sbd.formats.readers.common.json_fields import JsonObject, each, optional, required
from sbd.formats.readers.common.times import milliseconds


def add_transcript(talk: TalkBuilder, fields: JsonObject) -> None:
    """Add every event that has text. Words have a start and no end."""
    required(fields, "events", list)
    events = [(cue, words) for cue, words in each(fields, "events", _event) if cue.text.strip()]
    next_starts = [cue.start_time for cue, _ in events[1:]]
    for (cue, words), next_start in zip(events, [*next_starts, None], strict=False):
        # An event stays on screen while the next is spoken.
        start, end = cue.start_time, cue.end_time
        if start is not None and end is not None and next_start and start <= next_start < end:
            cue = cue._replace(end_time=next_start)
        talk.add_cue(cue, words)


def _event(fields: JsonObject) -> tuple[Piece, list[Piece]]:
    start = milliseconds(fields.get("tStartMs")) or 0.0
    duration = milliseconds(fields.get("dDurationMs"))

    def word(segment: JsonObject) -> Piece:
        offset = milliseconds(segment.get("tOffsetMs")) or 0.0
        return Piece(optional(segment, "utf8", str) or "", round(start + offset, 3))

    words = each(fields, "segs", word)
    end = None if duration is None else round(start + duration, 3)
    return Piece("".join(word.text for word in words), start, end), words
