"""The clean reading copy: an analysis of the same talk, had nobody said えー."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import accumulate, compress, pairwise, takewhile
from unicodedata import category

from features.marks import is_question
from features.talk import Segment, Talk
from sbd.analysis import Analysis, Bunsetsu, Sentence, Token
from sbd.formats.writers.lines import with_last_comma_replaced

_COMMAS = "、，,､"
_FULL_STOPS = "。．.｡？?！!"
_OPENING = ("Ps", "Pi")
_CLOSING = ("Pe", "Pf")


def without_fillers(analysis: Analysis) -> Analysis:
    """Take fillers out of the text, and move every offset and head to match.

    Brackets and a sentence's own full stop stay, and so does a はい that answers a question.
    """
    talk = analysis.talk
    keep = bytearray([True]) * len(talk.text)
    after_question = False
    for sentence in analysis.sentences:
        for offset in _unwanted_offsets(sentence, after_question):
            keep[offset] = False
        after_question = is_question(sentence.text + sentence.mark + sentence.comma_replacement)
    if all(keep):
        return analysis

    cut = _Cut(talk.text, keep)
    sentences = tuple(map(cut.sentence, filter(cut.leaves, analysis.sentences)))
    segments = tuple(map(cut.segment, filter(cut.leaves, talk.segments)))
    unit_ends = tuple(sorted({cut.moved[end] for end in talk.unit_ends} - {0}))
    return Analysis(Talk(cut.text, talk.id, segments, unit_ends), sentences)


def _unwanted_offsets(sentence: Sentence, after_question: bool) -> Iterable[int]:
    fillers = [unit for unit in sentence.bunsetsu if unit.filler]
    opening = takewhile(lambda unit: unit.filler, sentence.bunsetsu)
    if after_question and (answer := next(filter(_is_response, opening), None)):
        fillers.remove(answer)
    if not fillers:
        return ()
    if len(fillers) == len(sentence.bunsetsu):
        return range(sentence.start, sentence.end)

    unwanted = [
        offset
        for unit in fillers
        for offset, character in _characters(unit)
        if not _is_bracket(character)
        and not (unit.end == sentence.end and character in _FULL_STOPS)
    ]
    # The comma of 雨ですね、えー would be left hanging before the full stop.
    starts = {unit.start for unit in fillers}
    last = next(unit for unit in reversed(sentence.bunsetsu) if unit.start not in starts)
    if last.end < sentence.end:
        unwanted += range(last.start + len(last.text.rstrip().rstrip(_COMMAS)), last.end)
    return unwanted


def _is_response(unit: Bunsetsu) -> bool:
    return any(token.pos == "感動詞-一般" for token in unit.tokens)


def _is_bracket(character: str) -> bool:
    return category(character) in _OPENING + _CLOSING


def _characters(span: Sentence | Bunsetsu) -> Iterator[tuple[int, str]]:
    return enumerate(span.text, span.start)


class _Cut:
    """A text with some characters taken out, and what becomes of the things that hung on it."""

    def __init__(self, text: str, keep: bytearray) -> None:
        self.text = "".join(compress(text, keep))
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
            if self.moved[offset - 1] < self.moved[offset] < start + len(text.rstrip(_FULL_STOPS))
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
        while edge > self.moved[left.end] and category(self.text[edge - 1]) in _OPENING:
            edge -= 1
        return edge
