"""A talk's text and segments, as corrections to words and speakers change them."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from features.talk import Segment, Talk
from sbd.corpus.review.splices import Replacement, Turn, replaced_text


class _Voice(NamedTuple):
    start_time: float | None
    end_time: float | None
    speaker: str | None


class EditedTalk:
    """The offsets of the segments are one sorted array, as a correction moves all later ones."""

    def __init__(self, talk: Talk) -> None:
        self.text = talk.text
        edges = [edge for segment in talk.segments for edge in (segment.start, segment.end)]
        self._edges = np.array(edges, dtype=np.int64)
        self._voices = [_Voice(s.start_time, s.end_time, s.speaker) for s in talk.segments]

    def to_talk(self, talk_id: str) -> Talk:
        spans = zip(self._edges.reshape(-1, 2).tolist(), self._voices, strict=True)
        segments = tuple(Segment(start, end, *voice) for (start, end), voice in spans)
        return Talk(self.text, talk_id, segments)

    def replace(self, replacement: Replacement) -> None:
        """The new characters take the time of the old, shared out in proportion."""
        start, end, new = replacement
        self.text = replaced_text(self.text, [replacement])
        edges = self._edges
        first, last = int(edges.searchsorted(start, "right")), int(edges.searchsorted(end))
        edges[first:last] = start + np.ceil((edges[first:last] - start) * len(new) / (end - start))
        edges[last:] += replacement.growth
        for index in reversed(range(first // 2, min(last // 2 + 1, len(self._voices)))):
            if edges[2 * index] == edges[2 * index + 1]:
                self._remove(index, extend_previous=index > first // 2 and bool(new))

    def set_speakers(self, turns: Iterable[Turn]) -> None:
        self._begin_segment_at(0)  # text before the first segment goes by its speaker
        for start, end, speaker in turns:
            self._begin_segment_at(start)
            self._begin_segment_at(end)
            first, last = self._edges[::2].searchsorted([start, end]).tolist()
            voices = self._voices[first:last]
            self._voices[first:last] = [voice._replace(speaker=speaker) for voice in voices]

    def cut(self, offset: int) -> None:
        """Divide the segment that runs across `offset`, if one does, at the time that it gives."""
        index, is_inside = divmod(int(self._edges.searchsorted(offset, "right")), 2)
        if not is_inside or self._edges[2 * index] == offset:
            return
        start, end = self._edges[2 * index : 2 * index + 2].tolist()
        voice, time = self._voices[index], None
        if voice.start_time is not None and voice.end_time is not None:
            share = (offset - start) / (end - start)
            time = voice.start_time + share * (voice.end_time - voice.start_time)
            time = round(time, 3)
        self._edges = np.insert(self._edges, 2 * index + 1, [offset, offset])
        halves = voice._replace(end_time=time), voice._replace(start_time=time)
        self._voices[index : index + 1] = halves

    def _begin_segment_at(self, offset: int) -> None:
        """Text between segments gets one of its own, with the speaker that it went by."""
        self.cut(offset)
        index = int(self._edges[::2].searchsorted(offset))
        end = int(self._edges[2 * index]) if index < len(self._voices) else len(self.text)
        if offset < end:
            speaker = self._voices[max(index - 1, 0)].speaker if self._voices else None
            self._edges = np.insert(self._edges, 2 * index, [offset, end])
            self._voices.insert(index, _Voice(None, None, speaker))

    def _remove(self, index: int, extend_previous: bool) -> None:
        self._edges = np.delete(self._edges, [2 * index, 2 * index + 1])
        end_time = self._voices.pop(index).end_time
        if extend_previous and end_time is not None:
            self._voices[index - 1] = self._voices[index - 1]._replace(end_time=end_time)
