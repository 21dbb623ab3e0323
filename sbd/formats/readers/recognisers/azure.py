"""Azure's JSON: the results of the Speech SDK, of batch transcription, and of fast transcription.

They have the same keys in different cases, so all keys are compared in lower case.
"""

from features.support.errors import KugiriError
from sbd.formats.readers.common.builder import Piece, TalkBuilder
from sbd.formats.readers.common.json_fields import JsonObject, each, label, optional
from sbd.formats.readers.common.messages import quote
from sbd.formats.readers.common.times import end_of, seconds, unscaled
from sbd.formats.readers.common.utterances import Utterance, by_channel

_TICKS, _MILLISECONDS = 1e7, 1e3
_NO_SPEECH = ("nomatch", "initialsilencetimeout", "babbletimeout", "endofdictation")


def recognises(fields: JsonObject) -> bool:
    """Whether this is a whole transcription."""
    return not _lowered(fields).keys().isdisjoint(("recognizedphrases", "combinedphrases"))


def is_phrase(fields: JsonObject) -> bool:
    """Whether this is one of the SDK's results, each of which is an utterance."""
    keys = _lowered(fields).keys()
    return "offset" in keys and not keys.isdisjoint(("recognitionstatus", "displaytext", "nbest"))


def add_transcript(talk: TalkBuilder, fields: JsonObject) -> None:
    """Add a whole transcription, or one of the SDK's results."""
    fields = _lowered(fields)
    if "phrases" in fields:
        phrases = each(fields, "phrases", lambda phrase: _phrase(phrase, _MILLISECONDS))
    elif "recognizedphrases" in fields:
        phrases = each(fields, "recognizedphrases", lambda phrase: _phrase(phrase, _TICKS))
    elif is_phrase(fields) or "recognitionstatus" in fields:
        phrases = [_phrase(fields, _TICKS)]
    else:
        raise KugiriError('expected an Azure result, with "recognizedPhrases" or "NBest"')
    for utterance in by_channel(phrases):
        talk.add_cue(*utterance)


def _phrase(fields: JsonObject, unit: float) -> tuple[str | None, Utterance]:
    """A phrase's channel, and its best alternative. Bare offsets count `unit`s to the second."""
    fields = _lowered(fields)
    status = fields.get("recognitionstatus")
    if isinstance(status, str) and status.lower() not in ("success", *_NO_SPEECH):
        raise KugiriError(f"the recogniser failed: {quote(status)}")
    best = fields | next(iter(each(fields, "nbest", _lowered)), {})
    texts = (optional(best, key, str) for key in ("displaytext", "display", "text", "lexical"))
    speaker = label(best, "speaker", "speakerid")
    cue = _piece(next(filter(None, texts), ""), fields, unit)

    def word(item: JsonObject) -> Piece:
        item = _lowered(item)
        return _piece(label(item, "displaytext", "word", "text") or "", item, unit)

    words = each(best, "displaywords", word) or each(best, "words", word)
    cue = cue._replace(speaker=None if speaker == "Unknown" else speaker)
    return label(fields, "channel"), Utterance(cue, words)


def _piece(text: str, fields: JsonObject, unit: float) -> Piece:
    start = _time(fields, "offset", unit)
    return Piece(text, start, end_of(start, _time(fields, "duration", unit)))


def _time(fields: JsonObject, name: str, unit: float) -> float | None:
    for suffix, size in (("inticks", _TICKS), ("milliseconds", _MILLISECONDS), ("", unit)):
        value = fields.get(name + suffix)
        if isinstance(value, str) and value.startswith("PT"):
            return seconds(value)
        if (count := unscaled(value)) is not None:
            return seconds(count / size)
    return None


def _lowered(fields: JsonObject) -> JsonObject:
    return {key.lower(): value for key, value in fields.items()}
