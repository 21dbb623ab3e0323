"""AWS Transcribe's JSON."""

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
from sbd.formats.readers.common.times import seconds
from sbd.formats.readers.common.utterances import interleave, split_at_pauses


def recognises(fields: JsonObject) -> bool:
    results = fields.get("results")
    return isinstance(results, dict) and bool(results.keys() & {"transcripts", "items"})


def add_transcript(talk: TalkBuilder, fields: JsonObject) -> None:
    """Add a whole job. Its units are its audio segments, or else its speakers' turns."""
    results = required(fields, "results", dict)
    if channels := _channels(results):
        for utterance in interleave(map(split_at_pauses, channels)):
            talk.add_cue(*utterance)
        return
    if not results.get("items"):
        required(results, "transcripts", list)
        for text in each(results, "transcripts", lambda item: required(item, "transcript", str)):
            talk.add_cue(Piece(text))
        return
    speakers = _speakers_by_start_time(results)
    unit_starts = set(each(results, "audio_segments", _start_time))
    speaker = None
    for word in each(results, "items", _word):
        # Punctuation has no times, and belongs to whoever spoke last.
        previous, speaker = speaker, word.speaker or speakers.get(word.start_time) or speaker
        if speaker != previous or (word.start_time is not None and word.start_time in unit_starts):
            talk.end_unit()
        talk.add_word(word._replace(speaker=speaker))


def _channels(results: JsonObject) -> list[list[Piece]]:
    """Each channel's words, if there are several. In `items` they are mixed word by word."""

    def words(channel: JsonObject) -> list[Piece]:
        name = label(channel, "channel_label")
        return [word._replace(speaker=name) for word in each(channel, "items", _word)]

    listed = each(optional(results, "channel_labels", dict) or {}, "channels", words)
    if not listed and "channel_label" in first_of(results, "items"):
        by_channel: dict[str | None, list[Piece]] = {}
        for name, word in each(results, "items", lambda i: (label(i, "channel_label"), _word(i))):
            by_channel.setdefault(name, []).append(word)
        listed = list(by_channel.values())
    return listed if len(listed) > 1 else []


def _word(fields: JsonObject) -> Piece:
    contents = each(fields, "alternatives", lambda item: required(item, "content", str))
    if not contents:
        raise KugiriError('"alternatives" is missing')
    speaker = label(fields, "speaker_label", "channel_label")
    return Piece(contents[0], _start_time(fields), seconds(fields.get("end_time")), speaker)


def _start_time(fields: JsonObject) -> float | None:
    return seconds(fields.get("start_time"))


def _speakers_by_start_time(results: JsonObject) -> dict[float | None, str | None]:
    """Older jobs name the speakers in a list of their own."""
    labels = optional(results, "speaker_labels", dict) or {}
    return {
        start: label(turn, "speaker_label")
        for turn in each(labels, "segments", dict)
        for start in (_start_time(turn), *each(turn, "items", _start_time))
        if start is not None
    }
