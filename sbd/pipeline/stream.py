"""Segmenting a talk while it is still being spoken."""

import warnings
from collections.abc import Callable
from dataclasses import replace

from features.language import has_japanese
from features.marks import marked_ends, open_quotation
from features.support.errors import KugiriWarning
from sbd.analysis import Analysis, Sentence

# In characters: what must follow an end before it is trusted, how often the text is looked at
# again, and how much before the undecided part is shown to the model.
_LOOKAHEAD, _STEP, _CONTEXT = 24, 6, 200


class Stream:
    """Get one from `Model.stream`. A sentence comes out 24 to 30 characters after its end.

    One that has its own mark comes out as soon as the next word or a line break arrives.
    Offsets count from the start of the stream.
    """

    def __init__(self, analyse: Callable[[str], Analysis]) -> None:
        self._analyse = analyse
        self._text = ""  # the stream from `_origin` on
        self._origin = 0
        self._emitted = 0  # sentences have come out up to here
        self._decided = 0  # every gap before here has been ruled on
        self._analysed = 0
        self._commas: list[int] = []

    def feed(self, text: str) -> list[Sentence]:
        """Take more text, and return the sentences that are now certain."""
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

    def close(self) -> list[Sentence]:
        """End the talk, and return the sentences still held back."""
        return self._settle(self._origin + len(self._text))

    def _settle(self, horizon: int) -> list[Sentence]:
        """Rule on every gap up to `horizon`."""
        first = max(self._origin, self._decided - _CONTEXT)
        window = self._text[first - self._origin :]
        self._analysed = first + len(window)
        with warnings.catch_warnings():
            if self._emitted or horizon < self._analysed:  # a glimpse says little of the language
                warnings.simplefilter("ignore", KugiriWarning)
            found = self._analyse(window).sentences
        sentences = []
        for sentence in found:
            commas = (first + offset for offset in sentence.commas)
            self._commas += [at for at in commas if self._decided < at <= horizon]
            end = first + sentence.end
            if self._decided < end <= horizon:
                sentences.append(self._emit(sentence, end))
        self._decided = max(self._decided, horizon)
        kept_from = max(self._origin, min(self._emitted, self._decided - _CONTEXT))
        self._text, self._origin = self._text[kept_from - self._origin :], kept_from
        return sentences

    def _emit(self, sentence: Sentence, end: int) -> Sentence:
        start, self._emitted = self._emitted, end
        commas, self._commas = tuple(at for at in self._commas if at < end), []
        text = self._text[start - self._origin : end - self._origin]
        mark = sentence.mark if has_japanese(text) else ""
        return replace(sentence, text=text, start=start, end=end, mark=mark, commas=commas)
