"""What an edit does to a talk: to its sentences, and sometimes to its text or its speakers."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from sbd.corpus.review.drafts import Draft


class Replacement(NamedTuple):
    """`text` in place of the characters from `start` to `end`."""

    start: int
    end: int
    text: str

    @property
    def growth(self) -> int:
        return len(self.text) - (self.end - self.start)


class Turn(NamedTuple):
    """The characters from `start` to `end`, and who says them."""

    start: int
    end: int
    speaker: str | None


@dataclass(frozen=True, slots=True)
class Splice:
    """`sentences` in place of the `replaces` sentences from number `first` on.

    `at` is the offset that was edited. `replacements` correct the text of those sentences, in
    its offsets before the edit, and none is empty of old characters. `turns` set speakers.
    """

    at: int
    first: int
    replaces: int
    sentences: tuple[Draft, ...]
    replacements: tuple[Replacement, ...] = ()
    turns: tuple[Turn, ...] = ()


def replaced_text(text: str, replacements: Iterable[Replacement]) -> str:
    for start, end, new in sorted(replacements, reverse=True):
        text = text[:start] + new + text[end:]
    return text
