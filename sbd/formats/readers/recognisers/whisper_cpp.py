"""whisper.cpp's JSON, whose tokens and even segments may hold part of a character's bytes."""

import codecs
import re

from features.support.errors import KugiriError
from sbd.formats.readers.common.builder import Piece, TalkBuilder
from sbd.formats.readers.common.json_fields import (
    JsonObject,
    each,
    first_of,
    label,
    optional,
    required,
)
from sbd.formats.readers.common.times import milliseconds, seconds

_CONTROL_TOKEN = re.compile(r"\[_[A-Z]+_?\w*\]|<\|\w+\|>")


def recognises(fields: JsonObject) -> bool:
    segment = first_of(fields, "transcription")
    return fields.get("transcription") == [] or bool(segment.keys() & {"offsets", "timestamps"})


def add_transcript(talk: TalkBuilder, fields: JsonObject) -> None:
    """Add a whole result."""
    required(fields, "transcription", list)
    segments = each(fields, "transcription", lambda item: (_piece(item), _tokens(item)))
    cues = _mend([cue for cue, _ in segments])
    for cue, (_, tokens) in zip(cues, segments, strict=True):
        talk.add_cue(cue, _mend(tokens))
    if lost := sum(cue.text.count("\ufffd") for cue in cues):
        talk.source.warn_of_incomplete_characters(lost)


def _tokens(fields: JsonObject) -> list[Piece]:
    return [t for t in each(fields, "tokens", _piece) if not _CONTROL_TOKEN.fullmatch(t.text)]


def _piece(fields: JsonObject) -> Piece:
    text = fields.get("text")
    if not isinstance(text, str):
        raise KugiriError('"text" should be a string')
    if offsets := optional(fields, "offsets", dict):
        start, end = milliseconds(offsets.get("from")), milliseconds(offsets.get("to"))
    else:
        stamps = optional(fields, "timestamps", dict) or {}
        start, end = seconds(stamps.get("from")), seconds(stamps.get("to"))
    speaker = label(fields, "speaker")
    return Piece(text, start, end, None if speaker == "?" else speaker)


def _mend(pieces: list[Piece]) -> list[Piece]:
    """Give a split character to the piece that completes it, from when it was begun."""
    decoder = codecs.getincrementaldecoder("utf-8")("replace")
    mended, begun = [], None
    for number, piece in enumerate(pieces, 1):
        try:
            data = piece.text.encode("utf-8", "surrogateescape")
        except UnicodeEncodeError:
            raise KugiriError("the text holds a broken character (a lone surrogate)") from None
        text = decoder.decode(data, final=number == len(pieces))
        start = piece.start_time if begun is None else begun
        begun = start if data and not text else None
        mended.append(piece._replace(text=text, start_time=start))
    return mended
