"""Hand each object of a JSON file to its reader."""

from collections.abc import Iterable, Iterator
from itertools import chain
from pathlib import PurePosixPath

from features.support.errors import KugiriError
from features.talk import Talk
from sbd.analysis import Analysis
from sbd.formats.readers import kugiri_json
from sbd.formats.readers.common.builder import TalkBuilder
from sbd.formats.readers.common.json_fields import JsonObject, label
from sbd.formats.readers.common.json_records import Record, records
from sbd.formats.readers.common.messages import located
from sbd.formats.readers.common.source import Source
from sbd.formats.readers.recognisers import (
    google,
)
from sbd.formats.readers.recognisers.any_json import talks_in
from sbd.formats.readers.recognisers.any_json_lines import UnknownObjects
from sbd.formats.readers.recognisers.signatures import (
    RECOGNISERS,
    Recogniser,
    has_own_sentences,
    is_known_talk,
    is_plain,
    recogniser_of_parts,
    recogniser_of_talk,
)

_LOOKAHEAD = 100


def read_json(source: Source, name: str | None = None) -> Iterator[Talk | Analysis | KugiriError]:
    """One talk an object, unless the objects are the utterances of one recording."""
    items = records(source)
    opening = _opening(items, source)
    objects = [item.fields for item in opening if _is_telling(item) and isinstance(item, Record)]
    everything = chain(opening, items)
    if objects and (parts := recogniser_of_parts(objects[0], name, source)):
        source.note("recogniser", parts)
        yield from _read_parts(everything, RECOGNISERS[parts], source)
        return
    is_known = not objects or name or is_known_talk(objects[0], source)
    unknown = UnknownObjects([] if is_known else objects, source)
    if not unknown.are_parts_of_a_talk:
        yield from _read_talks(everything, name, unknown, source)
        return
    objects = []
    for item in everything:
        if isinstance(item, Record):
            objects.append(item.fields)
        else:
            yield item
    yield from talks_in(objects, source, source.stem)


def _opening(items: Iterator[Record | KugiriError], source: Source) -> list[Record | KugiriError]:
    """As many of the first objects as it takes to tell the format: mostly one."""
    opening: list[Record | KugiriError] = []
    for item in items:
        opening.append(item)
        is_known = isinstance(item, Record) and is_known_talk(item.fields, source)
        if (is_known and _is_telling(item)) or len(opening) == _LOOKAHEAD:
            break
    return opening


def _is_telling(item: Record | KugiriError) -> bool:
    """A bad line, or Vosk's result for silence, says nothing about the format."""
    return isinstance(item, Record) and item.fields != {"text": ""}


def _read_parts(
    items: Iterable[Record | KugiriError], recogniser: Recogniser, source: Source
) -> Iterator[Talk | KugiriError]:
    talk, last = TalkBuilder(source), {}
    for item in items:
        if isinstance(item, KugiriError):
            yield item
            continue
        with located(item.place):
            (recogniser.add_part or recogniser.add_talk)(talk, item.fields)
        last = item.fields
    if last.get("partial"):
        source.warn("the last utterance has only a partial result, which is left out")
    yield talk.build(clock=recogniser.clock)


def _read_talks(
    items: Iterable[Record | KugiriError], name: str | None, unknown: UnknownObjects, source: Source
) -> Iterator[Talk | Analysis | KugiriError]:
    for number, item in enumerate(items, 1):
        if isinstance(item, KugiriError):
            yield item
            continue
        default_id = source.stem if number == 1 else f"{source.stem}-{number}"
        try:
            with located(item.place):
                talks = _talks_of(
                    item.fields, name, unknown, source, label(item.fields, "id") or default_id
                )
        except KugiriError as error:
            yield error
        else:
            yield from talks


def _talks_of(
    fields: JsonObject, name: str | None, unknown: UnknownObjects, source: Source, talk_id: str
) -> list[Talk] | list[Analysis]:
    if not name and source.selection.names:
        return unknown.talks(fields, talk_id)
    if not name and has_own_sentences(fields):
        return [kugiri_json.read_analysis(fields, source, talk_id)]
    if name in (None, "google") and (files := google.files_of_batch(fields)):
        ids = [PurePosixPath(address).stem for address in files] if len(files) > 1 else [talk_id]
        named = zip(files.values(), ids, strict=True)
        return [_talk_of(results, "google", source, own_id) for results, own_id in named]
    if name := name or recogniser_of_talk(fields):
        return [_talk_of(fields, name, source, talk_id)]
    if is_plain(fields):
        return [kugiri_json.read_plain_talk(fields, source, talk_id)]
    talks = unknown.talks(fields, talk_id)
    if isinstance(fields.get("text"), str) and not any(map(_has_times_or_speakers, talks)):
        return [kugiri_json.read_plain_talk(fields, source, talk_id)]  # character for character
    return talks


def _has_times_or_speakers(talk: Talk) -> bool:
    return any(s.start_time is not None or s.speaker for s in talk.segments)


def _talk_of(fields: JsonObject, name: str, source: Source, talk_id: str) -> Talk:
    source.note("recogniser", name)
    talk = TalkBuilder(source)
    RECOGNISERS[name].add_talk(talk, fields)
    return talk.build(talk_id, RECOGNISERS[name].clock)
