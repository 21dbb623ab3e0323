"""JSON with a list of `segments`: Whisper and its relatives, ReazonSpeech, and plain timed JSON."""

from collections.abc import Iterator
from functools import partial

from sbd.formats.readers.builder import Piece, TalkBuilder
from sbd.formats.readers.json_fields import JsonObject, each, label, optional, required
from sbd.formats.readers.times import seconds


def add_transcript(talk: TalkBuilder, fields: JsonObject) -> None:
    """Add a whole result. whisperX's `word_segments` repeats the words, less some, and is left."""
    if not fields.get("segments") or "subwords" in fields:
        # OpenAI's API and ReazonSpeech list the words beside the text, not in the segments.
        words = each(fields, "words", _word) or each(fields, "subwords", _subword)
        if words or not fields.get("segments"):
            if not words and "text" not in fields:
                required(fields, "segments", list)
            talk.add_cue(Piece(optional(fields, "text", str) or ""), words)
            return
    if fields.get("words"):
        for cue, words in _share_out(each(fields, "segments", _cue), each(fields, "words", _word)):
            talk.add_cue(cue, words)
    else:
        each(fields, "segments", partial(add_segment, talk))


def add_segment(talk: TalkBuilder, fields: JsonObject) -> None:
    """Add one segment, with its words if it has them."""
    talk.add_cue(_cue(fields), each(fields, "words", _word))


def _cue(fields: JsonObject) -> Piece:
    text = optional(fields, "text", str) if fields.get("words") else required(fields, "text", str)
    return _piece(text or "", fields)


def _word(fields: JsonObject) -> Piece:
    key = "word" if "word" in fields else "text"  # whisper-timestamped says "text"
    return _piece(required(fields, key, str), fields)


def _subword(fields: JsonObject) -> Piece:
    return Piece(required(fields, "token", str).replace("▁", " "), seconds(fields.get("seconds")))


def _piece(text: str, fields: JsonObject) -> Piece:
    start = fields.get("start", fields.get("start_seconds", fields.get("start_time")))
    end = fields.get("end", fields.get("end_seconds", fields.get("end_time")))
    return Piece(text, seconds(start), seconds(end), label(fields, "speaker"))


def _share_out(cues: list[Piece], words: list[Piece]) -> Iterator[tuple[Piece, list[Piece]]]:
    """Pair each cue with the words that start before the next cue does."""
    first = 0
    for cue, following in zip(cues, [*cues[1:], Piece("")], strict=True):
        last, limit = first, following.start_time
        while last < len(words) and (limit is None or (words[last].start_time or 0) < limit):
            last += 1
        yield cue, words[first:last]
        first = last
