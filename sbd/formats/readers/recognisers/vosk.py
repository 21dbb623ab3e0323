"""Vosk's results, one object an utterance, and the output of `vosk-transcriber`."""

from features.support.errors import KugiriError
from sbd.formats.readers.common.builder import Piece, TalkBuilder, join_words
from sbd.formats.readers.common.json_fields import (
    JsonObject,
    each,
    first_of,
    label,
    optional,
    required,
)
from sbd.formats.readers.common.times import seconds


def recognises(fields: JsonObject) -> bool:
    best = first_of(fields, "alternatives")
    return (
        "partial" in fields
        or ("text" in fields and fields.get("result") == [])
        or {"word", "start"} <= first_of(fields, "result").keys()
        or ("text" in best and len(fields) == 1)
        or "terms" in first_of(fields, "monologues")
    )


def add_utterance(talk: TalkBuilder, fields: JsonObject) -> None:
    """Add a final result. A partial one is a draft of the next, and says nothing of its own."""
    if "partial" in fields:
        return
    if "monologues" in fields:
        each(fields, "monologues", lambda monologue: _add_monologue(talk, monologue))
        return
    if "alternatives" in fields:
        fields = next(iter(each(fields, "alternatives", dict)), {"text": ""})
    words = each(fields, "result", lambda word: _word(word, "word"))
    if not words and "text" not in fields:
        raise KugiriError('expected a Vosk result, with "result" or "text"')
    spoken = (optional(fields, "text", str) or "").split()
    talk.add_cue(Piece(join_words(spoken)), words)


def _add_monologue(talk: TalkBuilder, fields: JsonObject) -> None:
    speaker = fields.get("speaker")
    name = label(speaker, "name", "id") if isinstance(speaker, dict) else label(fields, "speaker")
    words = each(fields, "terms", lambda term: _word(term, "text"))
    talk.add_cue(Piece("", speaker=None if name == "unknown" else name), words)


def _word(fields: JsonObject, key: str) -> Piece:
    text = required(fields, key, str)
    return Piece(text, seconds(fields.get("start")), seconds(fields.get("end")))
