"""Google Speech-to-Text's JSON, v1 and v2, with camelCase or snake_case names."""

from sbd.formats.readers.common.builder import Piece, TalkBuilder
from sbd.formats.readers.common.json_fields import JsonObject, each, label, optional, required
from sbd.formats.readers.common.times import seconds

_START_KEYS = ("startTime", "start_time", "startOffset", "start_offset")
_END_KEYS = ("endTime", "end_time", "endOffset", "end_offset")
_RESULT_END_KEYS = ("resultEndTime", "result_end_time", "resultEndOffset", "result_end_offset")
_SPEAKER_KEYS = ("speakerLabel", "speaker_label", "speakerTag", "speaker_tag")

_Result = tuple[Piece, list[Piece]]


def add_transcript(talk: TalkBuilder, fields: JsonObject) -> None:
    """Add a response, bare or inside the long-running operation that returned it."""
    response = optional(fields, "response", dict) or fields
    required(response, "results", list)
    for cue, words in _without_repeats(each(response, "results", _result)):
        talk.add_cue(cue, words)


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
