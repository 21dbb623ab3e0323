"""JSON, a talk a line: the one format that keeps everything."""

import json
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from features.talk import Segment
from sbd.analysis import Analysis, Bunsetsu, Sentence, Token
from sbd.formats.writers.style import Style

VERSION = 1

_DECIMALS = 4
_BUNSETSU_AT_A_TIME = 1000
_ENCODER = json.JSONEncoder(ensure_ascii=False, check_circular=False, separators=(",", ":"))


def render(analysis: Analysis, style: Style) -> Iterator[str]:
    """`talk_to_dict` as a line, without ever holding the data of all the sentences."""
    outline = _encode(talk_to_dict(replace(analysis, sentences=())))
    before, after = outline.split('"sentences":[]')  # in a string, the quotes would be escaped
    yield f'{before}"sentences":['
    for index, sentence in enumerate(analysis.sentences):
        yield "," * (index > 0)
        yield from _sentence_pieces(sentence)
    yield f"]{after}\n"


def _sentence_pieces(sentence: Sentence) -> Iterator[str]:
    """A talk with no sentence end is one sentence, of any size."""
    units = sentence.bunsetsu
    if len(units) <= _BUNSETSU_AT_A_TIME:
        yield _encode(sentence_to_dict(sentence))
        return
    yield _encode(sentence_to_dict(replace(sentence, bunsetsu=())))[:-1] + ',"bunsetsu":['
    for index, unit in enumerate(units):
        yield "," * (index > 0) + _encode(_bunsetsu_to_dict(unit))
    yield "]}"


def sentence_line(sentence: Sentence) -> str:
    return _encode(sentence_to_dict(sentence)) + "\n"


def _encode(value: dict[str, Any]) -> str:
    text = _ENCODER.encode(value)
    # JSON allows these in a string, but many programs that read lines would break at them.
    for line_break in "\x85\u2028\u2029":
        if line_break in text:
            text = text.replace(line_break, f"\\u{ord(line_break):04x}")
    return text


def talk_to_dict(analysis: Analysis) -> dict[str, Any]:
    """An analysis as plain data, in the shape that docs/output-formats.md describes."""
    talk = {
        "version": VERSION,
        "id": analysis.talk.id,
        "sentences": [sentence_to_dict(sentence) for sentence in analysis.sentences],
    }
    if analysis.talk.segments:
        talk["segments"] = [_segment_to_dict(segment) for segment in analysis.talk.segments]
    return talk


def sentence_to_dict(sentence: Sentence) -> dict[str, Any]:
    fields: dict[str, Any] = {
        "text": sentence.text,
        "start": sentence.start,
        "end": sentence.end,
        "mark": sentence.mark,
        "confidence": round(sentence.confidence, _DECIMALS),
    }
    if sentence.comma_replacement:
        fields["comma_replacement"] = sentence.comma_replacement
    _add_times(fields, sentence)
    if sentence.speaker is not None:
        fields["speaker"] = sentence.speaker
    if sentence.commas:
        fields["commas"] = list(sentence.commas)
    if sentence.bunsetsu:
        fields["bunsetsu"] = [_bunsetsu_to_dict(unit) for unit in sentence.bunsetsu]
    return fields


# Spelled out because `dataclasses.asdict` is ten times slower, and there is a token for every
# two characters.
def _bunsetsu_to_dict(unit: Bunsetsu) -> dict[str, Any]:
    fields: dict[str, Any] = {
        "text": unit.text,
        "start": unit.start,
        "end": unit.end,
        "head": unit.head,
        "label": unit.label,
        "probability": None if unit.probability is None else round(unit.probability, _DECIMALS),
        "clause": unit.clause,
        "clause_class": unit.clause_class,
        "filler": unit.filler,
    }
    _add_times(fields, unit)
    fields["tokens"] = [_token_to_dict(token) for token in unit.tokens]
    return fields


def _token_to_dict(token: Token) -> dict[str, Any]:
    fields = {
        "surface": token.surface,
        "start": token.start,
        "end": token.end,
        "pronunciation": token.pronunciation,
        "lemma": token.lemma,
        "pos": token.pos,
        "inflection_type": token.inflection_type,
        "inflection_form": token.inflection_form,
    }
    _add_times(fields, token)
    return fields


def _add_times(fields: dict[str, Any], span: Sentence | Bunsetsu | Token) -> None:
    if span.start_time is not None:
        fields["start_time"] = span.start_time
    if span.end_time is not None:
        fields["end_time"] = span.end_time


def _segment_to_dict(segment: Segment) -> dict[str, Any]:
    return {
        "start": segment.start,
        "end": segment.end,
        "start_time": segment.start_time,
        "end_time": segment.end_time,
        "speaker": segment.speaker,
    }
