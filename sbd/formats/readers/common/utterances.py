"""Put timed words into utterances, and several speakers' utterances into one order."""

import heapq
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from sbd.formats.readers.common.builder import Piece

# Aligners' labels for silence, which are not speech.
SILENCE = frozenset({"sp", "sil", "pau", "silB", "silE", "<sil>", "<eps>", "<p:>", "#", "<pause>"})
_PAUSE_BETWEEN_UTTERANCES = 0.5
_SHORTEST_TURN_IN_A_SEGMENT = 5  # letters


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
    """Words as utterances, which end at pauses and changes of speaker.

    Merged as utterances, one speaker's words do not land in the middle of another's.
    """
    first, end = 0, None
    for index, word in enumerate(words, 1):
        start = words[index].start_time if index < len(words) else None
        end = end if word.end_time is None else word.end_time  # punctuation has no times
        pause = 0 if start is None or end is None else start - end
        ends_turn = index == len(words) or words[index].speaker not in (None, word.speaker)
        if ends_turn or pause >= _PAUSE_BETWEEN_UTTERANCES:
            cue = Piece("", words[first].start_time, end, word.speaker)
            yield Utterance(cue, words[first:index])
            first, end = index, None


def interleave(speakers: Iterable[Iterable[Utterance]]) -> Iterator[Utterance]:
    """Merge by start time, keeping each speaker's own order."""
    return heapq.merge(*speakers, key=lambda utterance: utterance.cue.start_time or 0)


def with_steady_speaker(cue: Piece, words: Sequence[Piece]) -> Utterance:
    """Give the cue's own speaker the few letters that diarization has given to someone else."""
    if cue.speaker is None or all(word.speaker in (None, cue.speaker) for word in words):
        return Utterance(cue, words)
    steady: list[Piece] = []
    for _, group in groupby(words, key=lambda word: word.speaker):
        run = list(group)
        letters = sum(character.isalnum() for word in run for character in word.text)
        is_flicker = letters < _SHORTEST_TURN_IN_A_SEGMENT and run[0].speaker is not None
        steady += (word._replace(speaker=cue.speaker) for word in run) if is_flicker else run
    return Utterance(cue, steady)


def until_the_next(utterances: Sequence[Utterance]) -> Iterator[Utterance]:
    """End each caption where the next starts: YouTube's stay on screen while the next is spoken."""
    for (cue, words), following in pairwise([*utterances, Utterance(Piece(""))]):
        start, end, next_start = cue.start_time, cue.end_time, following.cue.start_time
        if start is not None and end is not None and next_start and start < next_start < end:
            cue = cue._replace(end_time=next_start)
        yield Utterance(cue, words)


def mostly_overlap(cues: Sequence[Piece]) -> bool:
    """Whether one voice's cues overlap so often that their ends must be those of their display."""
    overlaps = sum(
        cue.speaker == following.speaker and (cue.end_time or 0) > (following.start_time or 1e99)
        for cue, following in pairwise(cues)
    )
    return overlaps > 0 and 2 * overlaps >= len(cues) - 1


def by_channel(said: Iterable[tuple[str | None, Utterance]]) -> Iterator[Utterance]:
    """Merge the channels' utterances by time. Of several channels, each is a speaker.

    Diarization numbers each channel's speakers from the start, so they get the channel's name too.
    """
    channels: dict[str | None, list[Utterance]] = {}
    for channel, utterance in said:
        channels.setdefault(channel, []).append(utterance)
    if len(channels) == 1:
        return iter(channels.popitem()[1])

    def on_channel(channel: str | None, piece: Piece) -> Piece:
        return piece._replace(speaker="-".join(filter(None, (channel, piece.speaker))))

    return interleave(
        [
            Utterance(
                on_channel(name, cue), [on_channel(name, w) if w.speaker else w for w in words]
            )
            for cue, words in utterances
        ]
        for name, utterances in channels.items()
    )
