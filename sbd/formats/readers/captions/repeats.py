"""Captions that show the same words in cue after cue: rolling, growing or highlighted."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from sbd.formats.readers.captions.markup import Cue, unstyled, words_of
from sbd.formats.readers.common.builder import Piece
from sbd.formats.readers.common.utterances import Utterance

_HOLDING_SECONDS = 0.02
_HIGHLIGHT = re.compile(r"<(u|b|font|c)(?:[.\s][^<>]*)?>[^<>]+</\1>", re.IGNORECASE)


class _Highlight(NamedTuple):
    """The span of a cue's unstyled text that is being spoken, and when."""

    start: int
    end: int
    start_time: float | None
    end_time: float | None


def said_once(cues: list[Cue], webvtt: bool) -> Iterator[Utterance]:
    """The cues with each word only once, at the time when it first appears or is highlighted."""
    if _is_rolling(cues):
        cues = list(_unrolled(cues))
    elif _is_growing(cues):
        cues = list(_new_words(cues))
    for run, highlights in _runs_of_highlights(cues):
        if len(highlights) > 1:
            words = list(_highlighted_words(unstyled(run[0].text), highlights, webvtt))
            yield Utterance(Piece("", highlights[0].start_time, highlights[-1].end_time), words)
        else:
            for cue in run:
                yield Utterance(Piece("", cue.start, cue.end), list(words_of(cue.text, webvtt)))


def _is_momentary(cue: Cue) -> bool:
    if cue.start is None or cue.end is None:
        return False
    return 0 < cue.end - cue.start < _HOLDING_SECONDS


def _is_rolling(cues: list[Cue]) -> bool:
    """YouTube shows a line as it is spoken, holds it for 10 ms, then shows it above the next.

    Other roll-up captions go without the hold, and are told by how many of their cues do this.
    """
    repeating = [
        cue
        for previous, cue in pairwise(cues)
        if (len(cue.lines) > 1 or _is_momentary(cue))
        and cue.said
        and cue.said[:1] == previous.said[-1:]
    ]
    return len(repeating) >= max(3, len(cues) / 2) or any(
        _is_momentary(cue) or any("<c>" in line for line in cue.lines[1:]) for cue in repeating
    )


def _unrolled(cues: list[Cue]) -> Iterator[Cue]:
    """Drop a top line that repeats the last one. A speaker's own repeat is a bottom line."""
    last: list[str] = []
    for cue in cues:
        said = cue.said
        has_top_line = bool(cue.lines and cue.lines[0].strip()) and len(cue.lines) > 1
        if said and said[:1] == last and (_is_momentary(cue) or has_top_line):
            lines = [line for line in cue.lines if line.strip()]
            cue = Cue(cue.start, cue.end, lines[1:])
        last = said[-1:] or last
        yield cue


def _extends(previous: Cue, cue: Cue) -> bool:
    return 0 < len(previous.text) < len(cue.text) and cue.text.startswith(previous.text)


def _is_growing(cues: list[Cue]) -> bool:
    """Live captions show a line again whenever a word is added to it."""
    return sum(_extends(*pair) for pair in pairwise(cues)) >= max(3, len(cues) / 2)


def _new_words(cues: list[Cue]) -> Iterator[Cue]:
    for previous, cue in pairwise([Cue(None, None), *cues]):
        shown = len(previous.text) if _extends(previous, cue) else 0
        yield Cue(cue.start, cue.end, [cue.text[shown:]])


def _runs_of_highlights(cues: list[Cue]) -> Iterator[tuple[list[Cue], list[_Highlight]]]:
    """Runs of cues with the same text, through which a highlight moves forwards.

    In a pause, Whisper shows the text with no highlight.
    """
    run: list[Cue] = []
    highlights: list[_Highlight] = []
    shown = None
    for cue in cues:
        text, highlight = unstyled(cue.text), _highlight_of(cue)
        goes_back = highlight and highlights and highlight.start < highlights[-1].end
        if run and (text != shown or goes_back):
            yield run, highlights
            run, highlights = [], []
        run.append(cue)
        highlights += [highlight] if highlight else []
        shown = text
    yield run, highlights


def _highlight_of(cue: Cue) -> _Highlight | None:
    if not (found := _HIGHLIGHT.search(cue.text)):
        return None
    start = len(unstyled(cue.text[: found.start()]))
    return _Highlight(start, start + len(unstyled(found[0])), cue.start, cue.end)


def _highlighted_words(
    text: str, highlights: Sequence[_Highlight], webvtt: bool
) -> Iterator[Piece]:
    position, speaker = 0, None
    for start, end, start_time, end_time in [*highlights, (len(text), len(text), None, None)]:
        for word in words_of(text[position:start], webvtt):
            speaker = word.speaker or speaker
            yield word._replace(speaker=speaker)
        said = "".join(word.text for word in words_of(text[start:end], webvtt))
        yield Piece(said, start_time, end_time, speaker)
        position = end
