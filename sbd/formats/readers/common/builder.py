"""Assemble a talk from the cues and words that a file lists."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from features.support.errors import KugiriError
from features.talk import Segment, Talk
from sbd.formats.readers.common import limits
from sbd.formats.readers.common.clock import Clock
from sbd.formats.readers.common.encoding import BAD_BYTE
from sbd.formats.readers.common.source import Source

_LATIN = "A-Za-z0-9À-ÖØ-öø-ɏ"
_ENDS_LATIN = re.compile(rf"[{_LATIN}][,.!?;:%)\"']?\Z")
_STARTS_LATIN = re.compile(rf"[(\"]?[{_LATIN}]")
_INSIDE_NUMBER = re.compile(r"\d[,.:]\d")
_LINE_BREAK = re.compile(r"[\r\n]+")
# How far past the last word the next is looked for, in a text that has more than its words.
_SEARCH_WINDOW = 12


class Piece(NamedTuple):
    """A word or a cue, before it has a place in a talk. Times are in seconds."""

    text: str
    start_time: float | None = None
    end_time: float | None = None
    speaker: str | None = None


class TalkBuilder:
    """Joins pieces with nothing between them, except one space between Latin words."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self._parts: list[str] = []
        self._length = 0
        self._segments: list[Segment] = []
        self._unit_ends: list[int] = []

    def add_word(self, word: Piece) -> None:
        """Add a piece that does not end a unit."""
        if text := join_lines(word.text):
            start = self._append(text)
            self._segments.append(Segment(start, start + len(text), *word[1:]))

    def add_cue(self, cue: Piece, words: Sequence[Piece] = ()) -> None:
        """Add a unit. Its `words` only lend it their times, as they may be mere parts of words."""
        text = join_lines(cue.text) or join_words(word.text for word in words)
        if text:
            self._segments.extend(_align(cue._replace(text=text), words, self._append(text)))
            self.end_unit()

    def end_unit(self) -> None:
        """Mark the end of one of the source's own units."""
        if self._length > (self._unit_ends[-1] if self._unit_ends else 0):
            self._unit_ends.append(self._length)

    def build(self, talk_id: str | None = None, clock: Clock | None = None) -> Talk:
        """The talk so far, named after the file unless it has an id of its own.

        Pass the `clock` of a format that does not fix what its times mean.
        """
        self.end_unit()
        text = "".join(self._parts)
        talk = Talk(
            text, talk_id or self.source.stem, tuple(self._segments), tuple(self._unit_ends)
        )
        return vetted(clock.settled(talk, self.source) if clock else talk, self.source)

    def _append(self, text: str) -> int:
        if self._parts and needs_space(self._parts[-1], text):
            self._parts.append(" ")
            self._length += 1
        start = self._length
        self._parts.append(text)
        self._length += len(text)
        limits.enforce(self._length, limits.TALK_CHARACTERS, "characters in a talk")
        return start


def needs_space(before: str, after: str) -> bool:
    """Whether these are two Latin words, rather than Japanese, spelled letters or one number."""
    if len(before) == len(after) == 1 or not _STARTS_LATIN.match(after):
        return False
    return bool(_ENDS_LATIN.search(before[-2:])) and not _INSIDE_NUMBER.match(
        before[-2:] + after[0]
    )


def join_words(words: Iterable[str]) -> str:
    """Join words or lines as a talk joins them."""
    parts: list[str] = []
    for word in filter(None, map(str.strip, words)):
        parts.append(" " + word if parts and needs_space(parts[-1].lstrip(), word) else word)
    return "".join(parts)


def join_lines(text: str) -> str:
    """A cue on one line: its line breaks are layout."""
    return join_words(_LINE_BREAK.split(text)) if _LINE_BREAK.search(text) else text.strip()


def vetted(talk: Talk, source: Source) -> Talk:
    """`talk`, refused if it is too long or not Unicode, with a warning if time runs backwards."""
    limits.enforce(len(talk.text), limits.TALK_CHARACTERS, "characters in a talk")
    speakers = {segment.speaker for segment in talk.segments if segment.speaker}
    if any(BAD_BYTE.search(text) for text in (talk.text, talk.id, *speakers)):
        raise KugiriError("the text holds a broken character (a lone surrogate)")
    backwards = list(_backward_times(talk.segments))
    if backwards:
        others = f" and in {len(backwards) - 1} more places" if len(backwards) > 1 else ""
        source.tally(
            "backwards",
            f"times run backwards at {backwards[0]:.2f} s{others} in talk {talk.id}; "
            "the text is kept in the file's order",
        )
    return talk


def _backward_times(segments: Iterable[Segment]) -> Iterator[float]:
    """Speakers may overlap each other, so each has a clock of their own."""
    latest: dict[str | None, float] = {}
    for segment in segments:
        if (start := segment.start_time) is None:
            continue
        ends_early = segment.end_time is not None and segment.end_time < start
        if ends_early or start < latest.get(segment.speaker, start):
            yield start
        latest[segment.speaker] = start


def _align(cue: Piece, words: Sequence[Piece], offset: int) -> list[Segment]:
    """Segments for a cue that starts at `offset`: its words, and whatever they leave out."""
    if not words:
        return [Segment(offset, offset + len(cue.text), *cue[1:])]
    # Words and text disagree about spaces, so they are matched without any.
    offsets = [offset + i for i, character in enumerate(cue.text) if not character.isspace()]
    text = "".join(cue.text.split())
    spans: list[tuple[int, int, Piece]] = []
    cursor, window = 0, _SEARCH_WINDOW
    for word in words:
        letters = "".join(word.text.split())
        start = text.find(letters, cursor, cursor + len(letters) + window) if letters else -1
        if start < 0:
            window = min(window + len(letters), 10 * _SEARCH_WINDOW)
            continue
        if start > cursor:
            spans.append((cursor, start, Piece("")))
        cursor, window = start + len(letters), _SEARCH_WINDOW
        spans.append((start, cursor, word))
    if cursor < len(text):
        spans.append((cursor, len(text), Piece("")))

    segments = []
    speaker = cue.speaker or next((word.speaker for word in words if word.speaker), None)
    for start, end, (_, start_time, end_time, word_speaker) in spans:
        if start == 0 and start_time is None:
            start_time = cue.start_time
        if end == len(text) and end_time is None:
            end_time = cue.end_time
        speaker = word_speaker or speaker
        segments.append(
            Segment(offsets[start], offsets[end - 1] + 1, start_time, end_time, speaker)
        )
    return segments
