"""Plain text: a punctuated sentence a line."""

from collections.abc import Iterator

from sbd.analysis import Analysis, Sentence
from sbd.formats.writers.lines import one_line, punctuated, without_marks
from sbd.formats.writers.notation import without_notation
from sbd.formats.writers.style import Style


def render(analysis: Analysis, style: Style) -> Iterator[str]:
    last_name = ""
    for sentence in without_notation(analysis).sentences:
        if line := sentence_text(sentence, style):
            name = one_line(sentence.speaker or "") if style.speakers else ""
            yield f"{name}：{line}\n" if name not in ("", last_name) else f"{line}\n"
            last_name = name


def sentence_text(sentence: Sentence, style: Style) -> str:
    line = punctuated(sentence)
    return line if style.marks else without_marks(line)
