"""A sentence, or part of one, as a person reads it: on one line, with its marks."""

import re
from bisect import bisect_right
from unicodedata import category, east_asian_width

from features.mark_style import comma_of
from features.marks import COMMAS
from sbd.analysis import Sentence

_WHITE_SPACE = re.compile(r"\s+")
# ASCII and full-width dots and commas also spell numbers, abbreviations and ellipses.
_AFTER_JAPANESE = r"(?<=[ぁ-ヶー々一-鿿ｦ-ﾟ」』）])"
_FULL_STOP = rf"[。｡]|{_AFTER_JAPANESE}[.．](?![.．])|(?<![.．])．$"
_COMMA = rf"[、､]|{_AFTER_JAPANESE}[,，]|，(?!\d)"
_MARKS = re.compile(rf"(?:(?:(?P<stop>{_FULL_STOP})|{_COMMA})\s*)+(?P<closing>[」』）)])?")


def punctuated(sentence: Sentence, start: int | None = None, end: int | None = None) -> str:
    """The sentence, or its characters between two offsets of the talk, with 、 and 。 added."""
    start = sentence.start if start is None else start
    end = sentence.end if end is None else end
    commas = sentence.commas
    comma = comma_of(sentence.text + sentence.mark) if commas else ""
    marks = [(at, comma) for at in commas[bisect_right(commas, start) : bisect_right(commas, end)]]
    marks.append((end, sentence.mark if end == sentence.end else ""))

    text = sentence.text
    if end == sentence.end:
        text = with_last_comma_replaced(text, sentence.comma_replacement)
    pieces: list[str] = []
    for offset, mark in marks:
        piece = text[start - sentence.start : offset - sentence.start]
        words = piece.rstrip()
        pieces += words, mark if words else "", piece[len(words) :]
        start = offset
    return one_line("".join(pieces))


def with_last_comma_replaced(text: str, replacement: str) -> str:
    """`text` with `replacement`, if there is one, for the comma that follows its last letter."""
    if replacement:
        for index in reversed(range(len(text))):
            if text[index] in COMMAS:
                return text[:index] + replacement + text[index + 1 :]
            if text[index].isalnum():
                break
    return text


def bunsetsu_texts(sentence: Sentence) -> list[str]:
    """Each bunsetsu of a parsed sentence on one line, as the views of trees show it."""
    *texts, last = (unit.text for unit in sentence.bunsetsu)
    return list(map(one_line, [*texts, with_last_comma_replaced(last, sentence.comma_replacement)]))


def without_marks(line: str) -> str:
    """A line as Japanese subtitles have it: a space for 、, and a wide one for an inner 。."""
    return _MARKS.sub(
        lambda marks: marks["closing"] or ("\u3000" if marks["stop"] else " "), line
    ).strip()


def columns(text: str) -> int:
    """How wide `text` is, in half-width characters."""
    return sum(
        2 if east_asian_width(character) in "WFA" else 1
        for character in text
        if category(character) not in ("Mn", "Cf")
    )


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
