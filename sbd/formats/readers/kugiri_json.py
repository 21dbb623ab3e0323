"""Our own JSON: `{"id", "text"}`, and `{"id", "sentences"}` as corpora and results have it."""

from itertools import pairwise

from features.support.errors import KugiriError
from features.talk import Segment, Talk
from sbd.analysis import Analysis, Bunsetsu, Sentence, Token
from sbd.formats.readers.common.builder import vetted
from sbd.formats.readers.common.json_fields import (
    JsonObject,
    each,
    label,
    optional,
    probability,
    required,
)
from sbd.formats.readers.common.messages import quote
from sbd.formats.readers.common.source import Source
from sbd.formats.readers.common.times import seconds

VERSION = 1
_TOKEN_ATTRIBUTES = ("pronunciation", "lemma", "pos", "inflection_type", "inflection_form")


def read_plain_talk(fields: JsonObject, source: Source, talk_id: str) -> Talk:
    """A talk that is only its text."""
    return vetted(Talk(required(fields, "text", str), talk_id), source)


def read_analysis(fields: JsonObject, source: Source, talk_id: str) -> Analysis:
    """A talk with its sentences. Offsets are worked out from the texts, so they may be left out."""
    version = optional(fields, "version", int) or VERSION
    if version > VERSION:
        raise KugiriError(
            f"written by a newer Kugiri (format version {version}; this one reads {VERSION}); "
            "upgrade Kugiri to read it"
        )
    required(fields, "sentences", list)
    offset = 0

    def next_sentence(item: JsonObject) -> Sentence:
        nonlocal offset
        sentence = _sentence(item, offset)
        offset = sentence.end
        return sentence

    sentences = tuple(s for s in each(fields, "sentences", next_sentence) if s.text)
    text = "".join(sentence.text for sentence in sentences)
    segments = each(fields, "segments", _segment) or [
        Segment(s.start, s.end, s.start_time, s.end_time, s.speaker)
        for s in sentences
        if (s.start_time, s.end_time, s.speaker) != (None, None, None)
    ]
    edges = [0, *(edge for s in segments for edge in (s.start, s.end)), len(text)]
    if any(left > right for left, right in pairwise(edges)):
        raise KugiriError('the offsets in "segments" overlap, or lie outside the text')
    talk = Talk(text, talk_id, tuple(segments), tuple(sentence.end for sentence in sentences))
    return Analysis(vetted(talk, source), sentences)


def _sentence(fields: JsonObject, start: int) -> Sentence:
    text = required(fields, "text", str)
    offset = start

    def next_bunsetsu(item: JsonObject) -> Bunsetsu:
        nonlocal offset
        bunsetsu = _bunsetsu(item, offset)
        offset = bunsetsu.end
        return bunsetsu

    bunsetsu = tuple(each(fields, "bunsetsu", next_bunsetsu))
    if bunsetsu and "".join(unit.text for unit in bunsetsu) != text:
        raise KugiriError(f"the bunsetsu do not join back to the sentence {quote(text)}")
    confidence = probability(fields, "confidence")
    return Sentence(
        text,
        start,
        start + len(text),
        mark=optional(fields, "mark", str) or "",
        confidence=1.0 if confidence is None else confidence,
        start_time=seconds(fields.get("start_time")),
        end_time=seconds(fields.get("end_time")),
        speaker=label(fields, "speaker"),
        commas=_commas(fields, start, len(text)),
        bunsetsu=bunsetsu,
        comma_replacement=optional(fields, "comma_replacement", str) or "",
    )


def _commas(fields: JsonObject, start: int, length: int) -> tuple[int, ...]:
    """Commas follow their sentence if an edit to an earlier one has moved it."""
    commas = optional(fields, "commas", list) or []
    written = optional(fields, "start", int)
    origin = start if written is None else written
    if not all(type(comma) is int and 0 <= comma - origin <= length for comma in commas):
        raise KugiriError('"commas" should list offsets that lie in the sentence')
    return tuple(start + comma - origin for comma in commas)


def _bunsetsu(fields: JsonObject, start: int) -> Bunsetsu:
    text = required(fields, "text", str)
    cursor = 0

    def next_token(item: JsonObject) -> Token:
        nonlocal cursor
        surface = required(item, "surface", str)
        position = text.find(surface, cursor)
        if position < 0:
            raise KugiriError(f"{quote(surface)} is not in its bunsetsu {quote(text)}")
        cursor = position + len(surface)
        attributes = {key: optional(item, key, str) or "" for key in _TOKEN_ATTRIBUTES}
        return Token(
            surface,
            start + position,
            start + cursor,
            start_time=seconds(item.get("start_time")),
            end_time=seconds(item.get("end_time")),
            **attributes,
        )

    return Bunsetsu(
        text,
        start,
        start + len(text),
        head=optional(fields, "head", int),
        label=optional(fields, "label", str) or "D",
        probability=probability(fields, "probability"),
        clause=optional(fields, "clause", str),
        clause_class=optional(fields, "clause_class", str),
        filler=optional(fields, "filler", bool) or False,
        tokens=tuple(each(fields, "tokens", next_token)),
        start_time=seconds(fields.get("start_time")),
        end_time=seconds(fields.get("end_time")),
    )


def _segment(fields: JsonObject) -> Segment:
    return Segment(
        required(fields, "start", int),
        required(fields, "end", int),
        seconds(fields.get("start_time")),
        seconds(fields.get("end_time")),
        label(fields, "speaker"),
    )
