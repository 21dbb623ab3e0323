"""Put timed words into utterances, and several speakers' utterances into one order."""

import heapq
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from sbd.formats.readers.common.builder import Piece

# Aligners' labels for silence, which are not speech.
SILENCE = frozenset({"sp", "sil", "pau", "silB", "silE", "<sil>", "<eps>", "<p:>", "#", "<pause>"})
_PAUSE_BETWEEN_UTTERANCES = 0.5


class Utterance(NamedTuple):
    """The arguments of `TalkBuilder.add_cue`."""

    cue: Piece
    words: Sequence[Piece] = ()


def share_out(cues: Sequence[Piece], words: Sequence[Piece]) -> Iterator[Utterance]:
    """Give each cue the words that start before the next cue does."""
    first = 0
    for cue, following in zip(cues, [*cues[1:], Piece("")], strict=False):
        last, limit = first, following.start_time
        while last < len(words) and (limit is None or (words[last].start_time or 0) < limit):
            last += 1
        yield Utterance(cue, words[first:last])
        first = last


def split_at_pauses(words: Sequence[Piece]) -> Iterator[Utterance]:
    """One speaker's words as utterances, so that another's do not land in the middle of them."""
    first = 0
    for index, word in enumerate(words, 1):
        start = words[index].start_time if index < len(words) else None
        pause = 0 if start is None or word.end_time is None else start - word.end_time
        if index == len(words) or pause >= _PAUSE_BETWEEN_UTTERANCES:
            cue = Piece("", words[first].start_time, word.end_time, word.speaker)
            yield Utterance(cue, words[first:index])
            first = index


def interleave(speakers: Iterable[Iterable[Utterance]]) -> Iterator[Utterance]:
    """Merge by start time, keeping each speaker's own order."""
    return heapq.merge(*speakers, key=lambda utterance: utterance.cue.start_time or 0)
