"""What an analysis says of its talk, in a form that can be compared with another's.

Positions count letters and digits only, so a system that saw the text without its punctuation
lines up with a corpus that has it, whatever either took for a word.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import NamedTuple, Self

from features.marks import is_question
from sbd.analysis import Analysis, Sentence


class Span(NamedTuple):
    start: int
    end: int


class Arc(NamedTuple):
    """`dependent` and `head` are where those bunsetsu end."""

    dependent: int
    head: int
    label: str


@dataclass(frozen=True, slots=True)
class Claims:
    """Each measure's items, for a talk of `length` letters.

    The end of the talk is free, and so is no boundary. A boundary is either one of the `questions`
    or one of the `periods`: ！, an emoji or no mark at all counts as 。. Items repeat only where
    an alignment has moved two to one place.
    """

    length: int
    periods: Sequence[int]
    questions: Sequence[int]
    commas: Sequence[int]
    bunsetsu: Sequence[Span]
    fillers: Sequence[Span]
    labelled_arcs: Sequence[Arc]

    @property
    def boundaries(self) -> Sequence[int]:
        return [*self.periods, *self.questions]

    @property
    def arcs(self) -> Sequence[tuple[int, int]]:
        return [(arc.dependent, arc.head) for arc in self.labelled_arcs]

    @property
    def leftward_arcs(self) -> Sequence[tuple[int, int]]:
        return [(dependent, head) for dependent, head in self.arcs if head < dependent]

    @classmethod
    def of(cls, *analyses: Analysis) -> Self:
        """The claims of one analysis, or of several whose talks are laid end to end."""
        length = 0
        ends, questions, commas = set[int](), set[int](), set[int]()
        bunsetsu: list[Span] = []
        fillers: list[Span] = []
        arcs: list[Arc] = []
        for analysis in analyses:
            position = letter_positions(analysis.talk.text, length)
            length = position[-1]
            for sentence in analysis.sentences:
                ends.add(position[sentence.end])
                if is_question(sentence.text + sentence.mark + sentence.comma_replacement):
                    questions.add(position[sentence.end])
                commas.update(position[offset] for offset in _commas(sentence))
                for span, is_filler, arc in _tree(sentence, position):
                    bunsetsu.append(span)
                    fillers += [span] if is_filler else []
                    arcs += [arc] if arc else []
        edges = {0, length}
        marks = ends - questions - edges, questions - edges, commas - ends - edges
        periods, inner_questions, inner_commas = map(sorted, marks)
        return cls(length, periods, inner_questions, inner_commas, bunsetsu, fillers, arcs)


def letter_positions(text: str, first: int = 0) -> list[int]:
    """For each offset from 0 to `len(text)`, `first` plus the letters and digits before it."""
    return list(accumulate(map(str.isalnum, text), initial=first))


def _tree(sentence: Sentence, position: Sequence[int]) -> Iterator[tuple[Span, bool, Arc | None]]:
    # A bunsetsu without letters does not exist in the text that a system is given.
    spans = {
        index: Span(position[unit.start], position[unit.end])
        for index, unit in enumerate(sentence.bunsetsu)
        if position[unit.start] < position[unit.end]
    }
    for index, span in spans.items():
        unit = sentence.bunsetsu[index]
        head = None if unit.head in (None, index) else spans.get(unit.head)
        yield span, unit.filler, head and Arc(span.end, head.end, unit.label)


def _commas(sentence: Sentence) -> list[int]:
    """Offsets of the commas that a sentence has or would gain. The one in 1，000 is not one."""
    text = sentence.text
    written = [
        sentence.start + index
        for index, character in enumerate(text)
        if character in "、､"
        or (character == "，" and not text[max(index - 1, 0) : index + 2 : 2].isdigit())
    ]
    return [*written, *sentence.commas]
