"""Gold annotation over a text with the answers taken out."""

from dataclasses import replace
from itertools import accumulate

from features.language import is_letter, letters_of
from features.talk import Talk
from sbd.analysis import Analysis, Bunsetsu, Sentence


def strip(gold: Analysis) -> Analysis:
    """`gold` with only its letters and digits. Units left with none are dropped."""
    text = letters_of(gold.talk.text)
    moved = [0, *accumulate(map(is_letter, gold.talk.text))]
    sentences = []
    for sentence in gold.sentences:
        start, end = moved[sentence.start], moved[sentence.end]
        if start < end:
            bunsetsu = _strip_bunsetsu(sentence, text, moved)
            bare = replace(sentence, text=text[start:end], start=start, end=end, bunsetsu=bunsetsu)
            sentences.append(replace(bare, commas=()))
    segments = tuple(
        replace(segment, start=moved[segment.start], end=moved[segment.end])
        for segment in gold.talk.segments
        if moved[segment.start] < moved[segment.end]
    )
    talk = Talk(text, gold.talk.id, segments, tuple(sentence.end for sentence in sentences))
    return Analysis(talk, tuple(sentences))


def _strip_bunsetsu(sentence: Sentence, text: str, moved: list[int]) -> tuple[Bunsetsu, ...]:
    kept = {
        index: unit
        for index, unit in enumerate(sentence.bunsetsu)
        if moved[unit.start] < moved[unit.end]
    }
    places: dict[int | None, int] = {index: place for place, index in enumerate(kept)}
    return tuple(
        replace(
            unit,
            text=text[moved[unit.start] : moved[unit.end]],
            start=moved[unit.start],
            end=moved[unit.end],
            head=places.get(unit.head),
            tokens=(),
        )
        for unit in kept.values()
    )
