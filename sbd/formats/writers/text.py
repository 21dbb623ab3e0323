"""Plain text: a punctuated sentence a line."""

from collections.abc import Iterator
from dataclasses import replace

from features.talk import Talk
from sbd.analysis import Analysis, Sentence
from sbd.formats.writers.lines import one_line, punctuated, without_marks
from sbd.formats.writers.notation import without_notation
from sbd.formats.writers.style import Style

# Enough earlier text to show whether a recogniser puts spaces between all words.
_CONTEXT_CHARS = 200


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


class LiveText:
    """Renders the sentences of a stream one at a time."""

    def __init__(self, style: Style) -> None:
        self._style = style
        self._context = ""
        self._speaker: str | None = None

    def line(self, sentence: Sentence) -> str:
        text = self._context + sentence.text
        shift = len(self._context) - sentence.start
        commas = tuple(offset + shift for offset in sentence.commas)
        placed = replace(sentence, start=len(self._context), end=len(text), commas=commas)
        style = self._style
        if sentence.speaker == self._speaker:
            style = replace(style, speakers=False)
        self._context, self._speaker = text[-_CONTEXT_CHARS:], sentence.speaker
        return "".join(render(Analysis(Talk(text), (placed,)), style))
