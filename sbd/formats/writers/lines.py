"""A sentence, or part of one, as a person reads it: on one line, with its marks."""

import re
from bisect import bisect_right
from unicodedata import east_asian_width

from sbd.analysis import Sentence

_WHITE_SPACE = re.compile(r"\s+")


def punctuated(sentence: Sentence, start: int | None = None, end: int | None = None) -> str:
    """The sentence, or its characters between two offsets of the talk, with 、 and 。 added."""
    start = sentence.start if start is None else start
    end = sentence.end if end is None else end
    commas = sentence.commas
    marks = [(at, "、") for at in commas[bisect_right(commas, start) : bisect_right(commas, end)]]
    marks.append((end, sentence.mark if end == sentence.end else ""))

    pieces: list[str] = []
    for offset, mark in marks:
        piece = sentence.text[start - sentence.start : offset - sentence.start]
        words = piece.rstrip()
        pieces += words, mark if words else "", piece[len(words) :]
        start = offset
    return one_line("".join(pieces))


def one_line(text: str) -> str:
    """`text` trimmed and without line breaks. One between Latin words becomes a space."""
    text = text.strip()

    def unbroken(gap: re.Match[str]) -> str:
        if gap[0].splitlines() == [gap[0]]:
            return gap[0]
        return " " if separates_words(text[gap.start() - 1], text[gap.end()]) else ""

    return _WHITE_SPACE.sub(unbroken, text)


def separates_words(before: str, after: str) -> bool:
    """Whether white space between two characters is spelling, as in Latin script, or layout."""
    return not {east_asian_width(before), east_asian_width(after)} & {"W", "F", "H"}
