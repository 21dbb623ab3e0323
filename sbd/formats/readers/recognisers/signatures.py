"""Tell the JSON formats apart by their keys."""

from collections.abc import Callable
from typing import NamedTuple

from sbd.formats.readers.captions import youtube
from sbd.formats.readers.common.builder import TalkBuilder
from sbd.formats.readers.common.clock import Clock
from sbd.formats.readers.common.json_fields import JsonObject, first_of
from sbd.formats.readers.common.source import Source
from sbd.formats.readers.recognisers import (
    amivoice,
    assemblyai,
    aws,
    azure,
    deepgram,
    elevenlabs,
    google,
    vosk,
    whisper,
    whisper_cpp,
)
from sbd.formats.readers.tables.headers import role_of

_Test = Callable[[JsonObject], bool]
_Add = Callable[[TalkBuilder, JsonObject], None]


class Recogniser(NamedTuple):
    """A format whose objects are whole talks (`is_talk`), or utterances of one (`is_part`).

    One that is loosely followed has a `clock`, to check that its times are indeed seconds.
    """

    is_talk: _Test | None
    add_talk: _Add
    is_part: _Test | None = None
    add_part: _Add | None = None
    clock: Clock | None = None


# The most distinctive come first.
RECOGNISERS = {
    "amivoice": Recogniser(amivoice.recognises, amivoice.add_transcript),
    "assemblyai": Recogniser(assemblyai.recognises, assemblyai.add_transcript),
    "aws": Recogniser(aws.recognises, aws.add_transcript),
    "azure": Recogniser(azure.recognises, azure.add_transcript, azure.is_phrase),
    "deepgram": Recogniser(deepgram.recognises, deepgram.add_transcript, deepgram.is_message),
    "elevenlabs": Recogniser(elevenlabs.recognises, elevenlabs.add_transcript),
    "google": Recogniser(google.recognises, google.add_transcript),
    "json3": Recogniser(youtube.recognises, youtube.add_transcript),
    "vosk": Recogniser(None, vosk.add_utterance, vosk.recognises, clock=Clock()),
    "whisper-cpp": Recogniser(whisper_cpp.recognises, whisper_cpp.add_transcript),
    "whisper": Recogniser(
        whisper.recognises, whisper.add_transcript, whisper.is_part, whisper.add_segment, Clock()
    ),
}
_PLAIN_KEYS = {"id", "text"}


def is_known_talk(fields: JsonObject, source: Source) -> bool:
    """Whether this is a whole talk in a format that has a reader of its own."""
    if {"speaker", "words"} <= fields.keys():  # one turn of a talk
        return False
    is_only_text = "text" in fields and fields.keys() <= _PLAIN_KEYS
    return not source.selection.names and bool(
        is_only_text or has_own_sentences(fields) or recogniser_of_talk(fields)
    )


def is_plain(fields: JsonObject) -> bool:
    """Whether this is a text with no time, speaker or list of its parts beside it."""
    return "text" in fields and not any(
        role_of(key) in ("start", "speaker") or isinstance(value, list | dict)
        for key, value in fields.items()
    )


def has_own_sentences(fields: JsonObject) -> bool:
    """Whether these are Kugiri's sentences. Others' have times where ours have offsets."""
    sentence = first_of(fields, "sentences")
    if not sentence or "version" in fields or "bunsetsu" in sentence:
        listed = fields.get("sentences")
        are_strings = isinstance(listed, list) and any(isinstance(item, str) for item in listed[:1])
        return "sentences" in fields and not are_strings
    text, start, end = (sentence.get(key) for key in ("text", "start", "end"))
    if isinstance(text, str) and isinstance(start, int | float) and isinstance(end, int | float):
        return type(start) is int and end - start == len(text)
    return "text" in sentence and all(role_of(k) != "start" or k == "start_time" for k in sentence)


def recogniser_of_talk(fields: JsonObject) -> str | None:
    if fields.keys() <= _PLAIN_KEYS:  # for speed, as corpora have millions of these
        return None
    return next(
        (n for n, each in RECOGNISERS.items() if each.is_talk and each.is_talk(fields)), None
    )


def recogniser_of_parts(fields: JsonObject, name: str | None, source: Source) -> str | None:
    """The format of objects like this one, if each is only a part of a talk."""
    if source.selection.names and not name:
        return None
    # Without word times, only its way of spacing JSON gives Vosk away.
    if name == "vosk" or (not name and fields.keys() == {"text"} and '"text" : "' in source.head):
        return "vosk"
    if name == "whisper" and "start" in fields and "segments" not in fields:
        return name
    names = [name] if name else RECOGNISERS
    return next((n for n in names if (test := RECOGNISERS[n].is_part) and test(fields)), None)
