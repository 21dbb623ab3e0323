"""Segmenting a talk while it is still being spoken."""

import re
import warnings
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from features.language import has_japanese
from features.marks import marked_ends, open_quotation
from features.support.errors import KugiriWarning
from features.talk import Segment, Talk
from features.timeline import Timeline
from sbd.analysis import Analysis, Sentence

# In characters: what must follow an end before it is trusted, how often the text is looked at
# again, and how much before the undecided part is shown to the model.
_LOOKAHEAD, _STEP, _CONTEXT = 24, 6, 200
# A speaker who stops after one of these particles, or a comma, is likely to go on.
_UNFINISHED = re.compile(r"[をがにのはもへとで、，]\s*\Z")


class Stream:
    """Get one from `Model.stream`. A sentence comes out 24 to 30 characters after its end.

    One that has its own mark comes out as soon as the next word or a line break arrives.
    Offsets count from the start of the stream.
    """

    def __init__(self, analyse: Callable[[Talk], Analysis]) -> None:
        self._analyse = analyse
        self._text = ""  # the stream from `_origin` on
        self._segments: list[Segment] = []  # those that reach into `_text`
        self._origin = 0
        self._emitted = 0  # sentences have come out up to here
        self._decided = 0  # every gap before here has been ruled on
        self._analysed = 0
        self._commas: list[int] = []

    def feed(self, text: Talk | str) -> list[Sentence]:
        """Take more text, and return the sentences that are now certain.

        A `Talk` brings the times and speakers of its segments along.
        """
        if isinstance(text, Talk):
            self._segments += _moved(text.segments, self._origin + len(self._text))
            text = text.text
        self._text += text
        length = self._origin + len(self._text)
        start = max(self._emitted, self._decided - _CONTEXT)
        pending = self._text[start - self._origin :]
        # Nothing is decided inside a quotation until it closes, or plainly never will.
        if (quotation := open_quotation(pending)) is not None:
            pending = pending[: quotation + 1]
        closed = [end for end in marked_ends(pending) if end < len(pending) or pending[-1] == "\n"]
        marked = start + closed[-1] if closed else 0
        if length - self._analysed < _STEP and marked <= self._decided:
            return []
        return self._settle(max(min(length - _LOOKAHEAD, start + len(pending) - 1), marked))

    def flush(self, *, unfinished: bool = True) -> list[Sentence]:
        """Return the sentences held back, because the speaker has fallen silent. The talk goes on.

        With `unfinished=False`, a last sentence that seems to break off is still held.
        """
        held, length = self._text[self._emitted - self._origin :], self._origin + len(self._text)
        if not held.strip():
            return []
        if not unfinished and (last_word := _UNFINISHED.search(held)):
            return self._settle(self._emitted + last_word.start())
        sentences = self._settle(length)
        self._forget(length)  # the model would not know that a sentence ended here
        return sentences

    def close(self) -> list[Sentence]:
        """End the talk, and return the sentences still held back."""
        return self._settle(self._origin + len(self._text))

    def _settle(self, horizon: int) -> list[Sentence]:
        """Rule on every gap up to `horizon`."""
        first = max(self._origin, self._decided - _CONTEXT)
        window = self._text[first - self._origin :]
        self._analysed = first + len(window)
        segments = tuple(_moved(self._segments, -first))
        with warnings.catch_warnings():
            if self._emitted or horizon < self._analysed:  # a glimpse says little of the language
                warnings.simplefilter("ignore", KugiriWarning)
            found = self._analyse(Talk(window, segments=segments)).sentences
        sentences = []
        for sentence in found:
            commas = (first + offset for offset in sentence.commas)
            self._commas += [at for at in commas if self._decided < at <= horizon]
            end = first + sentence.end
            if self._decided < end <= horizon:
                sentences.append(self._emit(sentence, end))
        self._decided = max(self._decided, horizon)
        self._forget(max(self._origin, min(self._emitted, self._decided - _CONTEXT)))
        return sentences

    def _forget(self, before: int) -> None:
        self._text, self._origin = self._text[before - self._origin :], before
        self._segments = [segment for segment in self._segments if segment.end > before]

    def _emit(self, sentence: Sentence, end: int) -> Sentence:
        start, self._emitted = self._emitted, end
        commas, self._commas = tuple(at for at in self._commas if at < end), []
        text = self._text[start - self._origin : end - self._origin]
        mark = sentence.mark if has_japanese(text) else ""
        sentence = replace(sentence, text=text, start=start, end=end, mark=mark, commas=commas)
        letters = [offset for offset, letter in enumerate(text, start) if letter.isalnum()]
        if not (self._segments and letters):
            return sentence
        # The model saw only a window, and the sentence may have begun before it.
        timeline = Timeline(Talk("", segments=tuple(self._segments)))
        return replace(
            sentence,
            start_time=timeline.start_time(letters[0]),
            end_time=timeline.end_time(letters[-1] + 1),
            speaker=timeline.speaker(letters[0]),
        )


def _moved(segments: Iterable[Segment], shift: int) -> Iterator[Segment]:
    """The segments at other offsets, less whatever would lie before 0."""
    for segment in segments:
        start, end = segment.start + shift, segment.end + shift
        if start >= 0:
            yield replace(segment, start=start, end=end)
        elif end > 0:
            yield replace(segment, start=0, end=end, start_time=None)
