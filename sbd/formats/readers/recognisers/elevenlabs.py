"""ElevenLabs' speech-to-text JSON, whose `words` include spaces and sounds."""

from sbd.formats.readers.common.builder import Piece, TalkBuilder
from sbd.formats.readers.common.json_fields import JsonObject, each, first_of, label, required
from sbd.formats.readers.common.times import seconds
from sbd.formats.readers.common.utterances import Utterance, by_channel, split_at_pauses


def recognises(fields: JsonObject) -> bool:
    word = first_of(first_of(fields, "transcripts") or fields, "words")
    return "text" in word and word.get("type") in ("word", "spacing", "audio_event")


def add_transcript(talk: TalkBuilder, fields: JsonObject) -> None:
    """Add a whole result. With several channels, each has a transcript of its own."""
    channels = each(fields, "transcripts", _utterances) or [_utterances(fields)]
    said = [(str(number), part) for number, own in enumerate(channels) for part in own]
    for utterance in by_channel(said):
        talk.add_cue(*utterance)


def _utterances(fields: JsonObject) -> list[Utterance]:
    words: list[Piece] = []
    for kind, word in each(fields, "words", lambda item: (item.get("type"), _word(item))):
        if kind != "spacing":
            words.append(word)
        elif words:  # a space is given the time of the pause, which would then be hidden
            words[-1] = words[-1]._replace(text=words[-1].text + word.text)
    if not words:
        return [Utterance(Piece(required(fields, "text", str)))]
    return [
        Utterance(cue._replace(text="".join(word.text for word in own)), own)
        for cue, own in split_at_pauses(words)
    ]


def _word(fields: JsonObject) -> Piece:
    start, end = seconds(fields.get("start")), seconds(fields.get("end"))
    return Piece(required(fields, "text", str), start, end, label(fields, "speaker_id"))
