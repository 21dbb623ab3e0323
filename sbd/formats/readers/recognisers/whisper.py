"""JSON with a list of `segments`: Whisper and its relatives, ReazonSpeech, and plain timed JSON."""

from functools import partial

from sbd.formats.readers.common.builder import Piece, TalkBuilder
from sbd.formats.readers.common.json_fields import JsonObject, each, label, optional, required
from sbd.formats.readers.common.times import seconds
from sbd.formats.readers.common.utterances import share_out


def add_transcript(talk: TalkBuilder, fields: JsonObject) -> None:
    """Add a whole result. whisperX's `word_segments` repeats the words, less some, and is left."""
    # OpenAI's API and ReazonSpeech list the words beside the segments, not in them.
    words = each(fields, "words", _word) or each(fields, "subwords", _subword)
    if fields.get("segments") and words:
        for utterance in share_out(each(fields, "segments", _cue), words):
            talk.add_cue(*utterance)
    elif fields.get("segments"):
        each(fields, "segments", partial(add_segment, talk))
    elif words or "text" in fields:
        talk.add_cue(Piece(optional(fields, "text", str) or ""), words)
    else:
        required(fields, "segments", list)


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
