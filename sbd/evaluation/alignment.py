"""Scoring an analysis whose text is not quite the corpus's, such as a recogniser's.

The two texts are aligned letter by letter at the least edit distance, and the analysis's claims
are carried over to the corpus's positions.
"""

import re
import warnings
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import accumulate, groupby, pairwise
from typing import NamedTuple
from unicodedata import normalize

from features.support.errors import KugiriError, KugiriWarning
from sbd.analysis import Analysis
from sbd.evaluation.claims import Arc, Claims, Span

_LETTER = re.compile(r"[^\W_][\u3099\u309a]?")


class Aligned(NamedTuple):
    """Claims at the positions of a gold talk, and the letters inserted, deleted or replaced."""

    claims: Claims
    edits: int


class _Difference(NamedTuple):
    """A stretch of the found text, and the unlike stretch of the gold text that it stands for."""

    found: Span
    gold: Span


def align(golds: Sequence[Analysis], found: Sequence[Analysis], name: str) -> list[Aligned]:
    """What `found`, which is called `name`, claims of each gold talk.

    Talks are paired by id or else in order. If they differ in number, as when a format has no way
    to divide talks, all are aligned as one text.
    """
    ids = [gold.talk.id for gold in golds]
    by_id = {each.talk.id: each for each in found}
    has_ids = len(set(ids)) == len(ids) and len(by_id) == len(found)
    if has_ids and not by_id.keys().isdisjoint(ids):
        if missing := [each for each in ids if each not in by_id]:
            raise KugiriError(
                f"{name}: lacks {len(missing)} of the {len(ids)} talks, such as {missing[0]}"
            )
        if extra := len(by_id) - len(ids):
            message = f"{name}: {extra} of its {len(by_id)} talks are in no corpus, and not scored"
            warnings.warn(message, KugiriWarning, stacklevel=2)
        found = [by_id[each] for each in ids]
    if len(found) != len(golds):
        return list(_align_as_one(golds, found))
    return [next(_align_as_one([gold], [own])) for gold, own in zip(golds, found, strict=True)]


def letters(*analyses: Analysis) -> list[str]:
    """The letters and digits to compare. Width and case make no difference."""
    found = (letter for each in analyses for letter in _LETTER.findall(each.talk.text))
    return [normalize("NFKC", letter).casefold() for letter in found]


def _align_as_one(golds: Sequence[Analysis], found: Sequence[Analysis]) -> Iterator[Aligned]:
    from rapidfuzz.distance import Levenshtein

    gold_letters = [letters(gold) for gold in golds]
    edges = list(accumulate(map(len, gold_letters), initial=0))
    expected = [letter for each in gold_letters for letter in each]
    # The hint confines the search to a band, which widens if it must.
    edits = Levenshtein.editops(letters(*found), expected, score_hint=len(expected) // 20)
    differences = []
    for is_equal, run in groupby(edits.as_opcodes(), lambda block: block.tag == "equal"):
        if not is_equal:
            blocks = list(run)
            differences.append(
                _Difference(
                    Span(blocks[0].src_start, blocks[-1].src_end),
                    Span(blocks[0].dest_start, blocks[-1].dest_end),
                )
            )
    claims = Claims.of(*found)
    position = _gold_positions(differences, claims.length, Claims.of(*golds))
    edit_counts = Counter(bisect_right(edges, edit.dest_pos, hi=len(golds)) - 1 for edit in edits)
    for index, each in enumerate(_share_out(claims, position, edges)):
        yield Aligned(each, edit_counts[index])


def _gold_positions(differences: Sequence[_Difference], length: int, gold: Claims) -> list[int]:
    """The gold position of each found one.

    Where the texts differ in length, several alignments are equally good. The one is taken that
    meets a gold sentence end, comma or bunsetsu end, so that no claim fails by an arbitrary choice.
    """
    rank = dict.fromkeys((span.end for span in gold.bunsetsu), 1) | dict.fromkeys(gold.commas, 2)
    rank |= dict.fromkeys((0, *gold.boundaries, gold.length), 3)
    position: list[int] = []
    shift = 0
    for found, expected in differences:
        position += range(len(position) + shift, found.start + shift)
        for at in range(found.start, found.end + 1):
            from_start, from_end = expected.start + at - found.start, expected.end - found.end + at
            first, last = sorted((from_start, from_end))
            choices = range(max(first, expected.start), min(last, expected.end) + 1)
            position.append(max(choices, key=lambda choice: rank.get(choice, 0)))
        shift = expected.end - found.end
    return [*position, *range(len(position) + shift, length + 1 + shift)]


def _share_out(claims: Claims, position: Sequence[int], edges: Sequence[int]) -> Iterator[Claims]:
    """The claims that fall in each gold talk, at positions counted from its start."""

    def talk_of(at: int) -> int:
        return max(bisect_left(edges, position[at]) - 1, 0)

    def local(at: int, talk: int) -> int:
        return min(max(position[at], edges[talk]), edges[talk + 1]) - edges[talk]

    def marks(positions: Sequence[int]) -> list[list[int]]:
        shares: list[list[int]] = [[] for _ in edges[1:]]
        for at in positions:
            if edges[talk := talk_of(at)] < position[at] < edges[talk + 1]:
                shares[talk].append(local(at, talk))
        return shares

    def spans(found: Sequence[Span]) -> list[list[Span]]:
        shares: list[list[Span]] = [[] for _ in edges[1:]]
        for start, end in found:
            talk = talk_of(end)
            shares[talk].append(Span(local(start, talk), local(end, talk)))
        return shares

    arcs: list[list[Arc]] = [[] for _ in edges[1:]]
    for dependent, head, label in claims.labelled_arcs:
        talk = talk_of(dependent)
        arcs[talk].append(Arc(local(dependent, talk), local(head, talk), label))
    return map(
        Claims,
        (end - start for start, end in pairwise(edges)),
        marks(claims.periods),
        marks(claims.questions),
        marks(claims.commas),
        spans(claims.bunsetsu),
        spans(claims.fillers),
        arcs,
    )
