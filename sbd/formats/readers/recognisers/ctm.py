"""NIST CTM: `recording channel start duration word [confidence]`, a word a line."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby
from operator import itemgetter

from features.support.errors import KugiriError
from features.talk import Talk
from sbd.formats.readers.common.builder import Piece, TalkBuilder
from sbd.formats.readers.common.clock import Clock
from sbd.formats.readers.common.messages import located, quote
from sbd.formats.readers.common.source import Source
from sbd.formats.readers.common.times import end_of, seconds
from sbd.formats.readers.common.utterances import SILENCE, interleave, split_at_pauses


def read_ctm(source: Source) -> Iterator[Talk]:
    """One talk a recording. Its channels are its speakers, if it has several."""
    for recording, rows in groupby(_words(source), key=itemgetter(0)):
        channels: dict[str | None, list[Piece]] = defaultdict(list)
        for _, word in rows:
            channels[word.speaker].append(word)
        if len(channels) == 1:
            channels = {None: [word._replace(speaker=None) for word in channels.popitem()[1]]}
        talk = TalkBuilder(source)
        for utterance in interleave(map(split_at_pauses, channels.values())):
            talk.add_cue(*utterance)
        yield talk.build(recording, Clock())


def _words(source: Source) -> Iterator[tuple[str, Piece]]:
    in_later_alternative = False
    for number, line in source.lines():
        fields = line.split()
        if not fields or fields[0].startswith(";;"):
            continue
        with located(f"line {number}"):
            if len(fields) < 5:
                raise KugiriError(f"fewer than 5 fields; truncated or not CTM: {quote(line)}")
            start, duration = (None if time == "*" else seconds(time) for time in fields[2:4])
        word = fields[4]
        if word in ("<ALT_BEGIN>", "<ALT>", "<ALT_END>"):
            in_later_alternative = word == "<ALT>"
        elif not in_later_alternative and word != "@" and word not in SILENCE:
            yield fields[0], Piece(word, start, end_of(start, duration), fields[1])
    if in_later_alternative:
        raise KugiriError("<ALT_END> is missing; the file is truncated")
