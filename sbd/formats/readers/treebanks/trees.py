"""What the treebank formats share: from sentences of bunsetsu of words to talks with offsets."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import accumulate, pairwise
from typing import Any

from features.support.errors import KugiriError
from features.talk import Segment, Talk
from sbd.analysis import Analysis, Bunsetsu, Sentence, Token
from sbd.formats.readers.common import limits
from sbd.formats.readers.common.builder import Piece, vetted
from sbd.formats.readers.common.source import Source
from sbd.formats.readers.punctuated import timed_sentence

SENTENCE_ID = re.compile(r"# S-ID:\s*(\S+)")

_SENTENCE_NUMBER = re.compile(r"(.+)-\d+")


@dataclass
class RawBunsetsu:
    """A bunsetsu before it has offsets. A word's surface may be, or end in, white space."""

    head: int | None = None
    label: str = "D"
    filler: bool = False
    clause: str | None = None
    clause_class: str | None = None
    words: list[Token] = field(default_factory=list)


@dataclass
class Tree:
    """A sentence before it has offsets.

    `talk_id` is None where the sentence belongs with the one before. `times` has a piece for
    each word, or is empty. Unless `is_parsed`, the bunsetsu only carry the text.
    """

    bunsetsu: list[RawBunsetsu]
    talk_id: str | None = None
    starts_talk: bool = False
    is_parsed: bool = True
    times: Sequence[Piece] = ()


def word(surface: str, *attributes: str) -> Token:
    """A token with no place yet. `attributes` are in `Token`'s order; "*" is nothing."""
    values: list[Any] = ["" if value == "*" else value for value in attributes]
    return Token(surface, 0, 0, *values)


def part_of_speech(levels: Iterable[str]) -> str:
    """The levels that apply, joined as `Token.pos` has them."""
    return "-".join(level for level in levels if level not in ("", "*"))


def talk_id_of(sentence_id: str) -> str | None:
    """The talk in an id such as `lecture-12`."""
    match = _SENTENCE_NUMBER.fullmatch(sentence_id)
    return match[1] if match else None


def sentence_blocks(source: Source) -> Iterator[list[tuple[int, str]]]:
    """The numbered lines of each sentence of a file that closes its sentences with EOS."""
    block: list[tuple[int, str]] = []
    for number, line in source.lines():
        if line.strip() == "EOS":
            yield block
            block = []
        elif line.strip(" "):
            block.append((number, line))
            limits.enforce(len(block), limits.NODES, f"lines in a sentence, at line {number}")
    if block:
        raise KugiriError(
            f"line {block[-1][0]}: the last sentence has no EOS; the file is truncated"
        )


def talks_of(trees: Iterable[Tree], source: Source) -> Iterator[Analysis]:
    """Gather consecutive sentences into talks."""
    talk_id = None
    sentences: list[Sentence] = []
    segments: list[Segment] = []
    for tree in trees:
        if tree.starts_talk or tree.talk_id not in (None, talk_id):
            if sentences:
                yield _analysis(talk_id, sentences, segments, source)
            talk_id, sentences, segments = tree.talk_id, [], []
        start = sentences[-1].end if sentences else 0
        limits.enforce(start, limits.TALK_CHARACTERS, "characters in a talk")
        bunsetsu = tuple(_placed(tree.bunsetsu, start))
        if text := "".join(unit.text for unit in bunsetsu):
            timed = tuple(_segments(tree.times, start))
            segments += timed
            sentence = timed_sentence(text, start, timed)
            sentences.append(replace(sentence, bunsetsu=bunsetsu) if tree.is_parsed else sentence)
    if sentences:
        yield _analysis(talk_id, sentences, segments, source)


def _analysis(
    talk_id: str | None, sentences: list[Sentence], segments: list[Segment], source: Source
) -> Analysis:
    text = "".join(sentence.text for sentence in sentences)
    ends = tuple(sentence.end for sentence in sentences)
    talk = Talk(text, talk_id or source.stem, tuple(segments), ends)
    return Analysis(vetted(talk, source), tuple(sentences))


def _placed(bunsetsu: Iterable[RawBunsetsu], offset: int) -> Iterator[Bunsetsu]:
    for unit in bunsetsu:
        start, tokens = offset, []
        for token in unit.words:
            if surface := token.surface.strip():
                first = offset + token.surface.index(surface)
                tokens.append(
                    replace(token, surface=surface, start=first, end=first + len(surface))
                )
            offset += len(token.surface)
        yield Bunsetsu(
            "".join(token.surface for token in unit.words),
            start,
            offset,
            head=unit.head,
            label=unit.label,
            clause=unit.clause,
            clause_class=unit.clause_class,
            filler=unit.filler,
            tokens=tuple(tokens),
        )


def _segments(times: Sequence[Piece], offset: int) -> Iterator[Segment]:
    edges = accumulate((len(piece.text) for piece in times), initial=offset)
    for piece, (start, end) in zip(times, pairwise(edges), strict=True):
        yield Segment(start, end, *piece[1:])
