"""Google Speech-to-Text's JSON, v1 and v2, with camelCase or snake_case names."""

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
from sbd.formats.readers.common.messages import quote
from sbd.formats.readers.common.times import seconds
from sbd.formats.readers.common.utterances import Utterance, interleave

_START_KEYS = ("startTime", "start_time", "startOffset", "start_offset")
_END_KEYS = ("endTime", "end_time", "endOffset", "end_offset")
_RESULT_END_KEYS = ("resultEndTime", "result_end_time", "resultEndOffset", "result_end_offset")
_SPEAKER_KEYS = ("speakerLabel", "speaker_label", "speakerTag", "speaker_tag")
_BILLING_KEYS = {"totalBilledTime", "total_billed_time", "totalBilledDuration"}
_STORAGE_KEYS = {"uri", "cloudStorageResult", "cloud_storage_result"}

_Result = tuple[Piece, list[Piece]]


def recognises(fields: JsonObject) -> bool:
    response = _response(fields)
    metadata = response.get("metadata")
    keys = {*response, *(metadata if isinstance(metadata, dict) else ())}
    if keys & _BILLING_KEYS or response.get("results") == []:
        return True
    result = first_of(response, "results")
    best = first_of(result, "alternatives")
    # IBM's results have the same outline, but their words are `timestamps`.
    has_words = bool(best.keys() & {"transcript", "words"}) and "timestamps" not in best
    return (
        has_words
        or ("alternatives" in result and not best)
        or bool(result.keys() & {*_RESULT_END_KEYS})
    )


def files_of_batch(fields: JsonObject) -> dict[str, JsonObject]:
    """The results for each audio file's address, if this is the response to a v2 batch."""
    results = _response(fields).get("results")
    if not isinstance(results, dict) or not all("://" in address for address in results):
        return {}
    return {address: required(results, address, dict) for address in results}


def add_transcript(talk: TalkBuilder, fields: JsonObject) -> None:
    """Add a response, or one file of a batch. That for silence has no `results`."""
    response = _response(fields)
    if error := optional(response, "error", dict):
        raise KugiriError(f"the recogniser failed: {quote(str(error.get('message', error)))}")
    for key in ("inlineResult", "inline_result", "transcript"):
        response = optional(response, key, dict) or response
    if response.keys() & _STORAGE_KEYS and "results" not in response:
        raise KugiriError("the transcript was written to Cloud Storage; download that file instead")
    if response and not response.keys() & {"metadata", "transcript", *_BILLING_KEYS}:
        required(response, "results", list)
    channels: dict[str | None, list[Utterance]] = {}
    for cue, words in _without_repeats(each(response, "results", _result)):
        said = channels.setdefault(cue.speaker, [])
        start = words[0].start_time if words else None
        if start is None and cue.end_time is not None:
            start = said[-1].cue.end_time if said else 0.0
        said.append(Utterance(cue._replace(start_time=start), words))
    for utterance in interleave(channels.values()):
        talk.add_cue(*utterance)


def _response(fields: JsonObject) -> JsonObject:
    """The response, bare or inside the long-running operation that returned it."""
    response = fields.get("response")
    return response if isinstance(response, dict) else fields


def _result(fields: JsonObject) -> _Result:
    best = next(iter(each(fields, "alternatives", dict)), {})
    cue = Piece(
        optional(best, "transcript", str) or "",
        end_time=_time(fields, _RESULT_END_KEYS),
        speaker=_speaker(fields, ("channelTag", "channel_tag")),
    )
    return cue, each(best, "words", _word)


def _word(fields: JsonObject) -> Piece:
    written = required(fields, "word", str)
    start, end = _time(fields, _START_KEYS), _time(fields, _END_KEYS)
    if start is None and end is not None:
        start = 0.0  # Protocol Buffers leave zeros out
    surface = written.partition("|")[0] or written  # 雨|アメ: the surface, then its readings
    return Piece(surface, start, end, _speaker(fields, _SPEAKER_KEYS))


def _speaker(fields: JsonObject, keys: tuple[str, ...]) -> str | None:
    return label(fields, *(key for key in keys if fields.get(key) != 0))  # 0 is "not set"


def _time(fields: JsonObject, keys: tuple[str, ...]) -> float | None:
    value = next((fields[key] for key in keys if key in fields), None)
    if isinstance(value, dict):
        return (seconds(value.get("seconds")) or 0) + (seconds(value.get("nanos")) or 0) / 1e9
    return seconds(value)


def _without_repeats(results: list[_Result]) -> list[_Result]:
    """With diarization a result lists all the words so far again, now with their speakers."""
    kept: list[_Result] = []
    heard: list[tuple[str, float | None]] = []
    for cue, words in results:
        said = [(word.text, word.start_time) for word in words]
        if heard and said[: len(heard)] == heard and words[0].speaker:
            again = iter(words)
            kept = [(old, [next(again) for _ in old_words]) for old, old_words in kept]
            words, said = words[len(heard) :], said[len(heard) :]
            if not words:
                continue
        heard += said
        kept.append((cue, words))
    # A channel is a speaker only where there are several.
    if len({cue.speaker for cue, _ in kept}) == 1:
        return [(cue._replace(speaker=None), words) for cue, words in kept]
    return kept
