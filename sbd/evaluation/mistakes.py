"""A system's errors, shown in the corpus's own words."""

from dataclasses import dataclass

from sbd.analysis import Analysis
from sbd.evaluation.claims import Claims
from sbd.formats.writers.lines import one_line

_CONTEXT_CHARS = 15
_CUT = "｜"


@dataclass(frozen=True, slots=True, order=True)
class Mistake:
    """`offset` is in the corpus's text, with its punctuation."""

    offset: int
    kind: str
    context: str


def boundary_mistakes(gold: Analysis, expected: Claims, found: Claims) -> list[Mistake]:
    text, ends = _GoldText(gold), set(expected.boundaries)
    return [
        text.mistake_at(position, "missed boundary" if position in ends else "false boundary")
        for position in ends.symmetric_difference(found.boundaries)
    ]


def tree_mistakes(gold: Analysis, expected: Claims, found: Claims) -> list[Mistake]:
    """Wrong edges of bunsetsu, and wrong heads of the bunsetsu that end in the right place."""
    text = _GoldText(gold)
    gold_starts = {end: start for start, end in expected.bunsetsu}
    found_starts = {end: start for start, end in found.bunsetsu if start < end}
    mistakes = [
        text.mistake_at(end, "missed bunsetsu" if end in gold_starts else "false bunsetsu")
        for end in gold_starts.keys() ^ found_starts.keys()
    ]

    def unit(end: int | None, starts: dict[int, int]) -> str:
        return "nothing" if end is None else text.between(starts.get(end, end), end)

    gold_heads, found_heads = dict(expected.arcs), dict(reversed(found.arcs))
    for end in gold_starts.keys() & found_starts.keys():
        right, wrong = gold_heads.get(end), found_heads.get(end)
        if right != wrong:
            context = (
                f"{unit(end, gold_starts)} → {unit(wrong, found_starts)} "
                f"(should be {unit(right, gold_starts)})"
            )
            mistakes.append(Mistake(text.offset(gold_starts[end]), "wrong head", context))
    return mistakes


class _GoldText:
    """The punctuated text, addressed by the positions of scoring."""

    def __init__(self, gold: Analysis) -> None:
        self._text = text = gold.talk.text
        self._offsets = [offset for offset, letter in enumerate(text) if letter.isalnum()]
        self._offsets.append(len(text))

    def offset(self, position: int) -> int:
        return self._offsets[position]

    def between(self, start: int, end: int) -> str:
        return one_line(self._text[self.offset(start) : self.offset(end)])

    def mistake_at(self, position: int, kind: str) -> Mistake:
        offset = self.offset(position)
        before = self._text[max(offset - _CONTEXT_CHARS, 0) : offset]
        after = self._text[offset : offset + _CONTEXT_CHARS]
        return Mistake(offset, kind, one_line(before + _CUT + after))
