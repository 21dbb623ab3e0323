"""Between the analyses that the rest of Kugiri uses and the drafts that are edited."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from features import clauses
from features.language import letters_of
from features.talk import Talk
from features.timeline import Timeline
from sbd.analysis import Analysis, Bunsetsu, Sentence, Token
from sbd.corpus.review.drafts import Draft, DraftBunsetsu, Morpheme

_CLAUSE_CLASSES = dict(zip(clauses.LABELS, clauses.STRENGTHS, strict=True))


def to_draft(sentence: Sentence, near_misses: Mapping[int, float]) -> Draft:
    """`near_misses` gives the probability of a sentence end at offsets where none was made."""
    units = sentence.bunsetsu
    drafted = (
        DraftBunsetsu(
            unit.start,
            unit.end,
            tuple(map(to_morpheme, unit.tokens)),
            head=None if unit.head is None else units[unit.head].end,
            label=unit.label,
            probability=1.0 if unit.probability is None else unit.probability,
            filler=unit.filler,
            ending=sentence.confidence if unit is units[-1] else near_misses.get(unit.end, 0.0),
            clause=unit.clause,
        )
        for unit in units
    )
    return Draft(tuple(drafted), sentence.mark, sentence.commas, sentence.comma_replacement)


def to_morpheme(token: Token) -> Morpheme:
    tags = token.pos, token.inflection_type, token.inflection_form
    return Morpheme(token.start, token.end, token.pronunciation, token.lemma, *tags)


def to_analysis(talk: Talk, drafts: Sequence[Draft]) -> Analysis:
    timeline = Timeline(talk)
    sentences = tuple(
        Sentence(
            talk.text[draft.start : draft.end],
            draft.start,
            draft.end,
            draft.mark,
            draft.bunsetsu[-1].ending,
            *voice_of(draft, timeline),
            commas=draft.commas,
            bunsetsu=_to_bunsetsu(talk.text, draft, timeline),
            comma_replacement=draft.comma_replacement,
        )
        for draft in drafts
    )
    unit_ends = tuple(draft.end for draft in drafts)
    return Analysis(Talk(talk.text, talk.id, talk.segments, unit_ends), sentences)


def without_trees(analysis: Analysis) -> Analysis:
    sentences = tuple(replace(sentence, bunsetsu=()) for sentence in analysis.sentences)
    return replace(analysis, sentences=sentences)


def voice_of(draft: Draft, timeline: Timeline) -> tuple[float | None, float | None, str | None]:
    """When a sentence starts and ends, and who says it."""
    first, last = draft.spoken_span
    return timeline.start_time(first), timeline.end_time(last), timeline.speaker(first)


def _to_bunsetsu(text: str, draft: Draft, timeline: Timeline) -> tuple[Bunsetsu, ...]:
    places: dict[int | None, int] = {unit.end: n for n, unit in enumerate(draft.bunsetsu)}
    return tuple(
        Bunsetsu(
            text[unit.start : unit.end],
            unit.start,
            unit.end,
            places.get(unit.head),
            unit.label,
            None if unit.filler and unit.probability == 1 else unit.probability,
            unit.clause,
            _CLAUSE_CLASSES.get(unit.clause),
            unit.filler,
            tokens := tuple(_to_token(text, each, timeline) for each in unit.morphemes),
            next((each.start_time for each in tokens if each.start_time is not None), None),
            next((each.end_time for each in tokens[::-1] if each.end_time is not None), None),
        )
        for unit in draft.bunsetsu
    )


def _to_token(text: str, morpheme: Morpheme, timeline: Timeline) -> Token:
    """Only words have times: nobody says a mark."""
    token = Token(text[morpheme.start : morpheme.end], *morpheme[:-1])
    if not timeline.timed or not letters_of(token.surface):
        return token
    start_time, end_time = timeline.start_time(token.start), timeline.end_time(token.end)
    return replace(token, start_time=start_time, end_time=end_time)
