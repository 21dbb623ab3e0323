"""AssemblyAI's transcript object. Times are milliseconds."""

from features.support.errors import KugiriError
from sbd.formats.readers.common.builder import Piece, TalkBuilder
from sbd.formats.readers.common.json_fields import JsonObject, each, label, optional, required
from sbd.formats.readers.common.messages import quote
from sbd.formats.readers.common.times import milliseconds
from sbd.formats.readers.common.utterances import share_out


def recognises(fields: JsonObject) -> bool:
    keys = fields.keys()
    return {"id", "status"} <= keys and ("audio_url" in keys or {"text", "words"} <= keys)


def add_transcript(talk: TalkBuilder, fields: JsonObject) -> None:
    """Add a whole transcript. It has `utterances` only if speakers or channels were asked for."""
    if (status := optional(fields, "status", str)) not in (None, "completed"):
        cause = optional(fields, "error", str) or status
        raise KugiriError(f"the recogniser has not completed the transcript: {quote(cause)}")
    utterances = each(
        fields, "utterances", lambda item: (_piece(item), each(item, "words", _piece))
    )
    if not any(words for _, words in utterances):
        cues = [cue for cue, _ in utterances] or [Piece(required(fields, "text", str))]
        utterances = [
            (cue, list(own)) for cue, own in share_out(cues, each(fields, "words", _piece))
        ]
    for cue, words in utterances:
        talk.add_cue(cue, words)


def _piece(fields: JsonObject) -> Piece:
    start, end = milliseconds(fields.get("start")), milliseconds(fields.get("end"))
    return Piece(required(fields, "text", str), start, end, label(fields, "speaker", "channel"))
