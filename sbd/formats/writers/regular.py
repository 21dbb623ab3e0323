"""Sentences made regular, so that each format for trees need not mind every irregularity."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from sbd.analysis import Analysis, Bunsetsu, Sentence, Token
from sbd.formats.writers.lines import separates_words

SPACE_POS = "空白"

_WORD = re.compile(r"\S+")


def regular_sentences(analysis: Analysis) -> Iterator[Sentence]:
    """The sentences that are not blank, each with bunsetsu that form a forest.

    Every bunsetsu has tokens, and they cover all but its white space. A sentence that was not
    parsed is one bunsetsu, and text that was not tokenised is a token up to the next space.
    """
    for sentence in forests(analysis):
        units = (replace(unit, tokens=covering_tokens(unit)) for unit in sentence.bunsetsu)
        yield replace(sentence, bunsetsu=tuple(units))


def forests(analysis: Analysis) -> Iterator[Sentence]:
    """As `regular_sentences`, but with tokens left alone: a model makes them only on demand."""
    for sentence in analysis.sentences:
        units = sentence.bunsetsu or (Bunsetsu(sentence.text, sentence.start, sentence.end),)
        if kept := {index: unit for index, unit in enumerate(units) if unit.text.strip()}:
            places: dict[int | None, int] = {index: place for place, index in enumerate(kept)}
            heads = _without_cycles([places.get(unit.head) for unit in kept.values()])
            sound = (
                unit if unit.head == head else replace(unit, head=head)
                for unit, head in zip(kept.values(), heads, strict=True)
            )
            yield replace(sentence, bunsetsu=tuple(sound))


def main_root(units: Sequence[Bunsetsu]) -> int:
    """A forest's main predicate: its last headless bunsetsu, and if possible no filler."""
    headless = (index for index, unit in enumerate(units) if unit.head is None)
    return max(headless, key=lambda index: (not units[index].filler, index))


def arc_code(unit: Bunsetsu) -> str:
    """An arc as the Kyoto corpus writes it, such as 3P. Other corpora's labels become D."""
    if unit.head is None:
        return "-1D"
    return f"{unit.head}{unit.label if unit.label in ('P', 'A', 'I') else 'D'}"


def covering_tokens(unit: Bunsetsu) -> tuple[Token, ...]:
    tokens = tuple(iter(unit.tokens))  # asking lazy tokens for their number would keep them all
    if "".join([token.surface for token in tokens]) == "".join(unit.text.split()):
        return tokens
    return tuple(_with_gaps_filled(unit))


def spaced_tokens(sentence: Sentence) -> list[list[Token]]:
    """Each bunsetsu's tokens, and one more for each space between Latin words."""
    tokens = [token for unit in sentence.bunsetsu for token in unit.tokens]
    spaced = {
        left.end
        for left, right in pairwise(tokens)
        if left.end < right.start and separates_words(left.surface[-1], right.surface[0])
    }

    def with_spaces(unit: Bunsetsu) -> Iterator[Token]:
        for token in unit.tokens:
            yield token
            if token.end in spaced:
                yield Token(" ", token.end, token.end + 1, pos=SPACE_POS)

    return [list(with_spaces(unit)) for unit in sentence.bunsetsu]


def _without_cycles(heads: list[int | None]) -> list[int | None]:
    """Corpora have slips. The bunsetsu whose arc closes a cycle loses its head."""
    reached_from: dict[int, int] = {}
    for first in range(len(heads)):
        node: int | None = first
        while node is not None and node not in reached_from:
            reached_from[node] = first
            head = heads[node]
            if head is not None and reached_from.get(head) == first:
                heads[node] = None
            node = head
    return heads


def _with_gaps_filled(unit: Bunsetsu) -> Iterator[Token]:
    def bare_tokens(start: int, end: int) -> Iterator[Token]:
        for word in _WORD.finditer(unit.text, start - unit.start, end - unit.start):
            yield Token(word[0], unit.start + word.start(), unit.start + word.end())

    covered = unit.start
    for token in unit.tokens:
        if _WORD.fullmatch(token.surface):
            yield from bare_tokens(covered, token.start)
            yield token
            covered = token.end
    yield from bare_tokens(covered, unit.end)
