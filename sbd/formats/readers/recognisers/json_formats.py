"""Tell the JSON formats apart by their keys, and hand each object to its reader."""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain

from features.support.errors import KugiriError
from features.talk import Talk
from sbd.analysis import Analysis
from sbd.formats.readers import kugiri_json
from sbd.formats.readers.captions import youtube_json3
from sbd.formats.readers.common.builder import TalkBuilder
from sbd.formats.readers.common.json_fields import JsonObject, label
from sbd.formats.readers.common.json_records import Record, records
from sbd.formats.readers.common.messages import located, quote
from sbd.formats.readers.common.source import Source
from sbd.formats.readers.recognisers import aws, google, vosk, whisper, whisper_cpp

_Add = Callable[[TalkBuilder, JsonObject], None]

RECOGNISERS: dict[str, _Add] = {
    "whisper": whisper.add_transcript,
    "whisper-cpp": whisper_cpp.add_transcript,
    "vosk": vosk.add_utterance,
    "aws": aws.add_transcript,
    "google": google.add_transcript,
    "json3": youtube_json3.add_transcript,
}
_LOOKAHEAD = 1000


def read_json(
    source: Source, recogniser: str | None = None
) -> Iterator[Talk | Analysis | KugiriError]:
    """One talk an object, unless the objects are the utterances of one recording."""
    items = records(source)
    opening: list[Record | KugiriError] = []
    add_utterance = None
    for item in items:
        opening.append(item)
        # A bad line, or Vosk's result for silence, says nothing about the format.
        if isinstance(item, Record) and item.fields != {"text": ""}:
            add_utterance = _utterance_reader(item.fields, recogniser, source)
            break
        if len(opening) == _LOOKAHEAD:
            break
    if add_utterance:
        yield from _read_utterances(chain(opening, items), add_utterance, source)
        return
    for number, item in enumerate(chain(opening, items), 1):
        if isinstance(item, KugiriError):
            yield item
            continue
        default_id = source.stem if number == 1 else f"{source.stem}-{number}"
        try:
            with located(item.place):
                talk = _read_talk(item.fields, recogniser, source, default_id)
        except KugiriError as error:
            yield error
        else:
            yield talk


def _utterance_reader(fields: JsonObject, recogniser: str | None, source: Source) -> _Add | None:
    """The reader for objects like this one, if each is only a part of a talk."""
    if recogniser == "vosk":
        return vosk.add_utterance
    if "sentences" in fields or "segments" in fields:
        return None
    is_timed = "start" in fields and "end" in fields
    if is_timed and (recogniser == "whisper" or not isinstance(fields.get("id"), str)):
        return whisper.add_segment
    is_vosk = (
        isinstance(fields.get("result"), list)
        or (fields.keys() & {"partial", "alternatives", "monologues"} and "id" not in fields)
        # Without word times, only its way of spacing JSON gives Vosk away.
        or (fields.keys() == {"text"} and '"text" : "' in source.head)
    )
    return vosk.add_utterance if is_vosk and not recogniser else None


def _read_utterances(
    items: Iterable[Record | KugiriError], add: _Add, source: Source
) -> Iterator[Talk | KugiriError]:
    talk, last = TalkBuilder(source), {}
    for item in items:
        if isinstance(item, KugiriError):
            yield item
            continue
        with located(item.place):
            add(talk, item.fields)
        last = item.fields
    if last.get("partial"):
        source.warn("the last utterance has only a partial result, which is left out")
    yield talk.build()


def _read_talk(
    fields: JsonObject, recogniser: str | None, source: Source, default_id: str
) -> Talk | Analysis:
    talk_id = label(fields, "id") or default_id
    if "sentences" in fields and not recogniser:
        return kugiri_json.read_analysis(fields, source, talk_id)
    if recogniser := recogniser or _recogniser_of(fields):
        talk = TalkBuilder(source)
        RECOGNISERS[recogniser](talk, fields)
        return talk.build(talk_id)
    if "text" in fields:
        return kugiri_json.read_plain_talk(fields, source, talk_id)
    found = f"it has {quote(', '.join(fields))}" if fields else "it is empty"
    raise KugiriError(f'expected an object with "text", "sentences" or "segments", but {found}')


def _recogniser_of(fields: JsonObject) -> str | None:
    if fields.keys() & {"segments", "subwords"} or _lists_objects(fields, "words"):
        return "whisper"
    if isinstance(fields.get("transcription"), list):
        return "whisper-cpp"
    if "text" in fields:
        return None
    if isinstance(fields.get("results"), dict):
        return "aws"
    if "results" in fields or isinstance(fields.get("response"), dict):
        return "google"
    return "json3" if "events" in fields else None


def _lists_objects(fields: JsonObject, key: str) -> bool:
    value = fields.get(key)
    return isinstance(value, list) and bool(value) and isinstance(value[0], dict)
