"""The clean reading copy: an analysis of the same talk, had nobody said えー."""

from collections.abc import Iterable, Iterator
from itertools import takewhile
from unicodedata import category

from features.marks import is_question
from features.tag_patterns import FILLER_TAG
from sbd.analysis import Analysis, Bunsetsu, Sentence
from sbd.formats.writers.cutting import FULL_STOPS, OPENING, with_only

_COMMAS = "、，,､"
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
    return with_only(analysis, keep)


def _unwanted_offsets(sentence: Sentence, after_question: bool) -> Iterable[int]:
    fillers = [unit for unit in sentence.bunsetsu if unit.filler]
    opening = takewhile(lambda unit: unit.filler, sentence.bunsetsu)
    if after_question and (answer := next(filter(_is_response, opening), None)):
        fillers.remove(answer)
    if not fillers:
        return ()
    if len(fillers) == len(sentence.bunsetsu):
        return range(sentence.start, sentence.end)

    tags = FILLER_TAG.finditer(sentence.text)
    tagged = {sentence.start + offset for tag in tags for offset in range(*tag.span())}
    unwanted = [
        offset
        for unit in fillers
        for offset, character in _characters(unit)
        if (not _is_bracket(character) or offset in tagged)
        and not (unit.end == sentence.end and character in FULL_STOPS)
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
    return category(character) in OPENING + _CLOSING


def _characters(span: Sentence | Bunsetsu) -> Iterator[tuple[int, str]]:
    return enumerate(span.text, span.start)
