"""Plain text: a punctuated sentence a line."""

from collections.abc import Iterator

from sbd.analysis import Analysis, Sentence
from sbd.formats.writers.lines import punctuated, without_marks
from sbd.formats.writers.style import Style


def render(analysis: Analysis, style: Style) -> Iterator[str]:
    lines = (sentence_text(sentence, style) for sentence in analysis.sentences)
    return (f"{line}\n" for line in lines if line)


def sentence_text(sentence: Sentence, style: Style) -> str:
    line = punctuated(sentence)
    return line if style.marks else without_marks(line)
