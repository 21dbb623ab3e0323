"""Deepgram's JSON, for a recording or as the messages of a live stream."""

from sbd.formats.readers.common.builder import Piece, TalkBuilder
from sbd.formats.readers.common.json_fields import JsonObject, each, label, optional, required
from sbd.formats.readers.common.times import seconds
from sbd.formats.readers.common.utterances import Utterance, by_channel, split_at_pauses


def recognises(fields: JsonObject) -> bool:
    """Whether this is the result for a whole recording."""
    results = fields.get("results")
    return isinstance(results, dict) and "channels" in results


def is_message(fields: JsonObject) -> bool:
    """Whether this is one message of a stream."""
    return "channel" in fields and ("is_final" in fields or fields.get("type") == "SpeechStarted")


def add_transcript(talk: TalkBuilder, fields: JsonObject) -> None:
    """Add a whole result, or a stream's message if it is final."""
    if "results" not in fields and fields.keys() & {"type", "is_final"}:
        if fields.get("is_final"):
            talk.add_cue(*_best(required(fields, "channel", dict)))
        return
    results = required(fields, "results", dict)
    said = each(results, "utterances", lambda item: (label(item, "channel"), _utterance(item)))
    if not said:
        channels = each(results, "channels", _best)
        for number, whole in enumerate(channels):
            is_mixed = len(channels) > 1 and whole.words
            said += (
                (str(number), part)
                for part in (split_at_pauses(whole.words) if is_mixed else [whole])
            )
    for utterance in by_channel(said):
        talk.add_cue(*utterance)


def _best(channel: JsonObject) -> Utterance:
    return next(iter(each(channel, "alternatives", _utterance)), Utterance(Piece("")))


def _utterance(fields: JsonObject) -> Utterance:
    return Utterance(
        _piece(optional(fields, "transcript", str) or "", fields), each(fields, "words", _word)
    )


def _word(fields: JsonObject) -> Piece:
    return _piece(optional(fields, "punctuated_word", str) or required(fields, "word", str), fields)


def _piece(text: str, fields: JsonObject) -> Piece:
    start, end = seconds(fields.get("start")), seconds(fields.get("end"))
    return Piece(text, start, end, label(fields, "speaker"))
