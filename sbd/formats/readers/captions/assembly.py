"""From the cues of any caption format to a talk."""

from collections.abc import Iterator, Sequence
from itertools import islice

from features.talk import Talk
from sbd.formats.readers.common.builder import Piece, TalkBuilder, join_lines
from sbd.formats.readers.common.source import Source
from sbd.formats.readers.common.speaker_evidence import Prefix
from sbd.formats.readers.common.speakers import find_speakers
from sbd.formats.readers.common.utterances import Utterance, mostly_overlap, until_the_next

_Line = list[Piece]


def talk_from_captions(captions: Sequence[Utterance], source: Source) -> Talk:
    """One talk. Each caption's text, line breaks and all, is in its words, and not in its cue."""
    captions = [caption for caption in captions if any(w.text.strip() for w in caption.words)]
    has_voices = any(piece.speaker for cue, words in captions for piece in (cue, *words))
    if not has_voices:
        captions = _with_named_speakers(captions)
    if mostly_overlap([cue._replace(speaker=cue.speaker or w[0].speaker) for cue, w in captions]):
        captions = list(until_the_next(captions))
    talk = TalkBuilder(source)
    for cue, words in captions:
        talk.add_cue(cue._replace(text=join_lines(_joined(words))), list(_merged(words)))
    return talk.build()


def _with_named_speakers(captions: Sequence[Utterance]) -> list[Utterance]:
    """Take names from the starts of lines. Each holds until the next, as on television."""
    lines_of = [list(_lines(words)) for _, words in captions]
    lines = [line for own in lines_of for line in own]
    opens = [index == 0 for own in lines_of for index in range(len(own))]
    prefixes = find_speakers([_joined(line).rstrip() for line in lines], opens, timed=True)
    if not prefixes:
        return list(captions)
    named = _named(lines, prefixes)
    return [
        Utterance(cue, [word for line in islice(named, len(own)) for word in line])
        for (cue, _), own in zip(captions, lines_of, strict=True)
    ]


def _lines(words: Sequence[Piece]) -> Iterator[_Line]:
    """The lines that say something, without the space before them and with the break after."""
    line: _Line = []
    for word in words:
        for number, text in enumerate(word.text.splitlines(keepends=True)):
            if line or text.strip():
                part = word if number == 0 else Piece("", speaker=word.speaker)
                line.append(part._replace(text=text if line else text.lstrip()))
            if line and text.endswith("\n"):
                yield line
                line = []
    if line:
        yield line


def _named(lines: Sequence[_Line], prefixes: dict[int, Prefix]) -> Iterator[_Line]:
    speaker = None
    for index, line in enumerate(lines):
        whole = _joined(line).rstrip()
        speaker, start, end = prefixes.get(index) or (speaker, 0, len(whole))
        named, offset = [], 0
        for word in line:
            text = word.text[max(0, start - offset) : max(0, end - offset)]
            named.append(word._replace(text=text, speaker=speaker))
            offset += len(word.text)
        yield [*named, Piece("\n", speaker=speaker)]


def _merged(words: Sequence[Piece]) -> Iterator[Piece]:
    """Join the words that neither a time nor a change of speaker keeps apart."""
    held = None
    for word in words:
        is_untimed = word.start_time is None and word.end_time is None
        if held and is_untimed and held.end_time is None and held.speaker == word.speaker:
            held = held._replace(text=held.text + word.text)
            continue
        if held:
            yield held
        held = word
    if held:
        yield held


def _joined(words: Sequence[Piece]) -> str:
    return "".join(word.text for word in words)
