"""The notation of recognisers and transcribers, which a reader does not want to see.

That is the spaces between all words or all characters, and the tag around a filler: (F えー).
"""

import re
from collections.abc import Iterator

from features.marks import Span
from features.tag_patterns import FILLER_TAG
from sbd.analysis import Analysis
from sbd.formats.writers.cutting import with_only
from sbd.formats.writers.lines import separates_words

_JAPANESE = "[ぁ-ヶー々一-鿿]"
_GAP = re.compile(rf"(?<={_JAPANESE})([ \t　]*)(?={_JAPANESE})")
_SPACED = re.compile(rf"{_JAPANESE}[ \t　]+{_JAPANESE}")
_SPACE = re.compile(r"(?<=\S)[ \t　]+(?=\S)")
# Spaces for each gap between Japanese letters. Fewer may mark pauses, and are kept.
_SPACED_WORDS, _SPACED_CHARACTERS = 0.3, 0.85
_FEWEST_SPACES = 3


def without_notation(analysis: Analysis) -> Analysis:
    """The analysis as text and subtitles show it."""
    text = analysis.talk.text
    spans = [*_filler_tags(text), *_separators(analysis)]
    if not spans:
        return analysis
    keep = bytearray([True]) * len(text)
    for start, end in spans:
        keep[start:end] = bytes(end - start)
    return with_only(analysis, keep)


def _filler_tags(text: str) -> Iterator[Span]:
    tags = list(FILLER_TAG.finditer(text))
    for tag in tags:
        yield from ((tag.start(), tag.start("said")), (tag.end("said"), tag.end()))
    if tags:  # the same conventions put a bar at a short pause
        yield from (bar.span() for bar in re.finditer("[|｜]", text))


def _separators(analysis: Analysis) -> Iterator[Span]:
    """A recogniser may space the whole talk, or only the stretches that it has aligned."""
    text = analysis.talk.text
    if not _SPACED.search(text):
        return
    overall = _density(text)
    for sentence in analysis.sentences:
        density = max(overall, _density(sentence.text))
        if density < _SPACED_WORDS:
            continue
        for space in _SPACE.finditer(text, sentence.start, sentence.end):
            start, end = space.span()
            is_spelled_out = density >= _SPACED_CHARACTERS and _is_one_letter(text, end)
            if is_spelled_out or not separates_words(text[start - 1], text[end]):
                yield start, end


def _is_one_letter(text: str, offset: int) -> bool:
    return not text[offset + 1 : offset + 2].isalnum()


def _density(text: str) -> float:
    gaps = _GAP.findall(text) if _SPACED.search(text) else []
    spaces = len(gaps) - gaps.count("")
    return spaces / len(gaps) if spaces >= _FEWEST_SPACES else 0.0
