"""AmiVoice's JSON, from its synchronous and its asynchronous interface. Times are milliseconds."""

import re

from features.support.errors import KugiriError
from sbd.formats.readers.common.builder import Piece, TalkBuilder
from sbd.formats.readers.common.json_fields import JsonObject, each, first_of, label, optional
from sbd.formats.readers.common.messages import quote
from sbd.formats.readers.common.times import milliseconds

_FILLER = re.compile(r"%([ぁ-ヶー]+)%")  # as written with keepFillerToken=1


def recognises(fields: JsonObject) -> bool:
    result = first_of(first_of(fields, "segments") or fields, "results")
    return (
        "written" in first_of(result, "tokens")
        or ("utteranceid" in fields and "code" in fields)
        or "rulename" in result
    )


def add_transcript(talk: TalkBuilder, fields: JsonObject) -> None:
    """Add a whole result. An asynchronous job wraps its utterances in `segments`."""
    if fields.get("code") and not fields.get("text"):
        raise KugiriError(f"the recogniser failed: {quote(str(fields.get('message')))}")
    for segment in each(fields, "segments", dict) or [fields]:
        for cue, words in each(segment, "results", _result):
            talk.add_cue(cue, words)


def _result(fields: JsonObject) -> tuple[Piece, list[Piece]]:
    return _piece(fields, "text"), each(fields, "tokens", lambda token: _piece(token, "written"))


def _piece(fields: JsonObject, key: str) -> Piece:
    text = _FILLER.sub(r"\1", optional(fields, key, str) or "")
    start, end = milliseconds(fields.get("starttime")), milliseconds(fields.get("endtime"))
    return Piece(text, start, end, label(fields, "label"))
