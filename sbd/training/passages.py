"""Corpora recut into passages: short enough to batch and to hold out, long enough to have ends."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from operator import attrgetter

import numpy as np

from features.marks import marked_ends
from features.support.arrays import blocks
from features.talk import Talk
from sbd.analysis import Analysis, Sentence

# In characters. A small corpus is cut finer, so that a share of it can be held out.
_LONGEST, _SHORTEST, _FEWEST_PASSAGES = 1500, 150, 40
_LONE_SENTENCES_A_PASSAGE = 8


def passages_of(talks: Sequence[Analysis]) -> list[Analysis]:
    total = sum(len(gold.talk.text) for gold in talks)
    size = min(max(total // _FEWEST_PASSAGES, _SHORTEST), _LONGEST)
    return [passage for gold in talks for passage in _cut(gold, size)]


def has_trees(gold: Analysis) -> bool:
    return bool(gold.sentences) and all(sentence.bunsetsu for sentence in gold.sentences)


def with_boundaries(passages: Sequence[Analysis]) -> list[Analysis]:
    """The passages that show where sentences end.

    Lone sentences are strung together. One with neither a mark nor a tree is more likely a
    whole talk that nobody has punctuated, and is left out.
    """
    lone = [
        gold.talk.text
        for gold in passages
        if len(gold.sentences) == 1 and (has_trees(gold) or marked_ends(gold.talk.text))
    ]
    size = _LONE_SENTENCES_A_PASSAGE
    strung = [talk_of(lone[start : start + size]) for start in range(0, len(lone), size)]
    return [gold for gold in (*passages, *strung) if _shows_ends(gold)]


def _shows_ends(gold: Analysis) -> bool:
    """A transcript cut only where the speaker changes has not been punctuated at all."""
    return any(
        one.speaker == other.speaker or one.mark or marked_ends(one.text)
        for one, other in pairwise(gold.sentences)
    )


def talk_of(sentences: Sequence[str], talk_id: str = "talk") -> Analysis:
    units, start = [], 0
    for text in sentences:
        units.append(Sentence(text, start, start + len(text)))
        start += len(text)
    return Analysis(Talk("".join(sentences), talk_id), tuple(units))


def _cut(gold: Analysis, size: int) -> Iterator[Analysis]:
    if len(gold.talk.text) < 2 * size or len(gold.sentences) < 4:
        yield gold
        return
    firsts = [0]
    for first, _ in blocks(np.array([sentence.end for sentence in gold.sentences]), size):
        if firsts[-1] + 2 <= first <= len(gold.sentences) - 2:
            firsts.append(first)
    for first, last in pairwise([*firsts, len(gold.sentences)]):
        yield _excerpt(gold.talk, gold.sentences[first:last])


def _excerpt(talk: Talk, sentences: Sequence[Sentence]) -> Analysis:
    start, end = sentences[0].start, sentences[-1].end
    first = bisect_left(talk.segments, start + 1, key=attrgetter("end"))
    last = bisect_left(talk.segments, end, key=attrgetter("start"))
    segments = tuple(
        replace(s, start=max(s.start - start, 0), end=s.end - start)
        for s in talk.segments[first:last]
    )
    moved = tuple(
        Sentence(
            s.text,
            s.start - start,
            s.end - start,
            s.mark,
            speaker=s.speaker,
            commas=tuple(offset - start for offset in s.commas),
            bunsetsu=tuple(
                replace(b, start=b.start - start, end=b.end - start) for b in s.bunsetsu
            ),
        )
        for s in sentences
    )
    return Analysis(Talk(talk.text[start:end], talk.id, segments), moved)
