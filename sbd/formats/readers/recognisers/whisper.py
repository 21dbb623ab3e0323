"""JSON with a list of `segments`: Whisper and its relatives, ReazonSpeech, and plain timed JSON."""

from functools import partial

from sbd.formats.readers.common.builder import Piece, TalkBuilder
from sbd.formats.readers.common.json_fields import (
    JsonObject,
    each,
    first_of,
    label,
    optional,
    required,
)
from sbd.formats.readers.common.times import seconds, unscaled
from sbd.formats.readers.common.utterances import share_out, with_steady_speaker
from sbd.formats.readers.tables.headers import role_of

_START_KEYS = ("start", "start_seconds", "start_time")
_END_KEYS = ("end", "end_seconds", "end_time")
_KNOWN_KEYS = {*_START_KEYS, *_END_KEYS, "id", "text", "word", "speaker", "language", "type"}


def recognises(fields: JsonObject) -> bool:
    if "subwords" in fields:
        return True
    if fields.get("segments"):
        return _is_segment(first_of(fields, "segments"))
    word = first_of(fields, "words")
    return "segments" in fields or ("word" in word and _is_understood(word))


def is_part(fields: JsonObject) -> bool:
    """Whether this is a segment on its own. One with a string for its id may be a whole talk."""
    is_whole = isinstance(fields.get("id"), str) or fields.keys() & {"segments", "sentences"}
    return not is_whole and _is_segment(fields)


def _is_segment(fields: JsonObject) -> bool:
    """Whether this is a segment with Whisper's own keys. Other keys are for `any_json` to find."""
    word = first_of(fields, "words")
    has_text = isinstance(fields.get("text"), str) or "word" in word or "text" in word
    return has_text and _is_understood(fields) and (not word or _has_only_known_keys(word))


def _is_understood(fields: JsonObject) -> bool:
    return not fields.keys().isdisjoint(_END_KEYS) and _has_only_known_keys(fields)


def _has_only_known_keys(fields: JsonObject) -> bool:
    return not isinstance(fields.get("speaker"), dict) and not any(
        isinstance(fields[key], str | dict) or role_of(key) in ("start", "speaker")
        for key in fields.keys() - _KNOWN_KEYS
    )


def add_transcript(talk: TalkBuilder, fields: JsonObject) -> None:
    """Add a whole result. whisperX's `word_segments` repeats the words, less some, and is left."""
    # OpenAI's API and ReazonSpeech list the words beside the segments, not in them.
    words = each(fields, "words", _word) or each(fields, "subwords", _subword)
    if fields.get("segments") and words:
        for utterance in share_out(each(fields, "segments", _cue), words):
            talk.add_cue(*with_steady_speaker(*utterance))
    elif fields.get("segments"):
        each(fields, "segments", partial(add_segment, talk))
    elif words or "text" in fields:
        talk.add_cue(Piece(optional(fields, "text", str) or ""), words)
    else:
        required(fields, "segments", list)


def add_segment(talk: TalkBuilder, fields: JsonObject) -> None:
    """Add one segment, with its words if it has them."""
    talk.add_cue(*with_steady_speaker(_cue(fields), each(fields, "words", _word)))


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
    return Piece(text, unscaled(start), unscaled(end), label(fields, "speaker"))
