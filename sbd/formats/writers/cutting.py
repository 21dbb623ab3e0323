"""Taking characters out of an analysis."""

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import replace
from itertools import accumulate, compress, pairwise
from unicodedata import category

from features.talk import Segment, Talk
from sbd.analysis import Analysis, Bunsetsu, Sentence, Token
from sbd.formats.writers.lines import with_last_comma_replaced

FULL_STOPS = "。．.｡？?！!"
OPENING = ("Ps", "Pi")  # Unicode's categories


def with_only(analysis: Analysis, keep: bytearray) -> Analysis:
    """The analysis of the characters to `keep`, with every offset and head moved to match."""
    talk = analysis.talk
    if all(keep):
        return analysis

    cut = _Cut(talk, keep)
    sentences = tuple(map(cut.sentence, filter(cut.leaves, analysis.sentences)))
    segments = tuple(map(cut.segment, filter(cut.leaves, talk.segments)))
    unit_ends = tuple(sorted({cut.moved[end] for end in talk.unit_ends} - {0}))
    return Analysis(Talk(cut.text, talk.id, segments, unit_ends), sentences)


class _Cut:
    """A text with some characters taken out, and what becomes of the things that hung on it."""

    def __init__(self, talk: Talk, keep: bytearray) -> None:
        self.text = "".join(compress(talk.text, keep))
        self._unit_ends = {
            start + len(talk.text[start:end].rstrip())
            for start, end in pairwise([0, *talk.unit_ends])
        }
        self.moved = list(accumulate(keep, initial=0))

    def leaves(self, span: Sentence | Bunsetsu | Token | Segment) -> bool:
        return self.moved[span.start] < self.moved[span.end]

    def segment(self, segment: Segment) -> Segment:
        return replace(segment, start=self.moved[segment.start], end=self.moved[segment.end])

    def token(self, token: Token) -> Token:
        start, end = self.moved[token.start], self.moved[token.end]
        return replace(token, surface=self.text[start:end], start=start, end=end)

    def sentence(self, sentence: Sentence) -> Sentence:
        start, end = self.moved[sentence.start], self.moved[sentence.end]
        text = self.text[start:end]
        commas = {
            self.moved[offset]
            for offset in sentence.commas
            if start < self.moved[offset] < start + len(text.rstrip(FULL_STOPS))
            and self._keeps_comma(offset)
        }
        if sentence.comma_replacement and with_last_comma_replaced(text, "。") == text:
            # The comma went with a filler, but the sentence still needs its mark.
            sentence = replace(sentence, mark=sentence.comma_replacement, comma_replacement="")
        return replace(
            sentence,
            text=text,
            start=start,
            end=end,
            commas=tuple(sorted(commas)),
            bunsetsu=tuple(self._bunsetsu(sentence)),
        )

    def _keeps_comma(self, offset: int) -> bool:
        """A comma goes with the word before it, unless it keeps two lines of the input apart."""
        place = self.moved[offset]
        if self.moved[offset - 1] < place:
            return True
        return offset in self._unit_ends and self.text[place - 1].isalnum()

    def _bunsetsu(self, sentence: Sentence) -> Iterator[Bunsetsu]:
        kept = {
            index: unit
            for index, unit in enumerate(sentence.bunsetsu)
            if self.leaves(unit) and (not unit.filler or self._has_letters(unit))
        }
        if not kept:
            return
        places: dict[int | None, int] = {index: place for place, index in enumerate(kept)}
        tokens = [
            self.token(token)
            for unit in sentence.bunsetsu
            for token in unit.tokens
            if self.leaves(token)
        ]
        token_starts = [token.start for token in tokens]
        inner_edges = (self._edge(left, right) for left, right in pairwise(kept.values()))
        edges = [self.moved[sentence.start], *inner_edges, self.moved[sentence.end]]
        for unit, (start, end) in zip(kept.values(), pairwise(edges), strict=True):
            own = tokens[bisect_left(token_starts, start) : bisect_left(token_starts, end)]
            yield replace(
                unit,
                text=self.text[start:end],
                start=start,
                end=end,
                head=places.get(unit.head),
                tokens=tuple(own),
            )

    def _has_letters(self, unit: Bunsetsu) -> bool:
        return any(map(str.isalnum, self.text[self.moved[unit.start] : self.moved[unit.end]]))

    def _edge(self, left: Bunsetsu, right: Bunsetsu) -> int:
        """Of the brackets that fillers left between two bunsetsu, opening ones go to the right."""
        edge = self.moved[right.start]
        while edge > self.moved[left.end] and category(self.text[edge - 1]) in OPENING:
            edge -= 1
        return edge
