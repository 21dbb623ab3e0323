"""Drafts of sentences that are given, by an annotated file or by a person, and not detected."""

import warnings
from collections.abc import Iterator, Sequence
from dataclasses import replace

from features.support.errors import KugiriWarning
from features.talk import Talk
from sbd.analysis import Analysis, Bunsetsu, Sentence
from sbd.corpus.review.conversion import to_draft
from sbd.corpus.review.drafts import Draft, DraftBunsetsu, Morpheme, without_cycles
from sbd.model import Model

Span = tuple[int, int]


def parse_spans(model: Model, text: str, spans: Sequence[Span]) -> list[Draft]:
    """Each span of `text` parsed by itself, as one sentence without marks. None may be blank."""
    talks = [Talk(text[start:end], unit_ends=(end - start,)) for start, end in spans]
    # By itself, a span such as OK would be reported as not Japanese.
    with warnings.catch_warnings(action="ignore", category=KugiriWarning):
        analyses = list(model.parse_all(talks, keep_sentences=True))
    drafts = []
    for (start, _), analysis in zip(spans, analyses, strict=True):
        parts = (to_draft(sentence, {}) for sentence in analysis.sentences)
        drafts.append(Draft(tuple(unit for part in parts for unit in part.bunsetsu)).moved(start))
    return drafts


def words_of_spans(model: Model, text: str, spans: Sequence[Span]) -> list[tuple[Morpheme, ...]]:
    return [draft.morphemes for draft in parse_spans(model, text, spans)]


def annotated_drafts(model: Model, analysis: Analysis) -> list[Draft]:
    """All that the annotation says is kept. The model adds only the trees and words it lacks."""
    text = analysis.talk.text
    sentences = [sentence for sentence in analysis.sentences if sentence.text.strip()]
    spans = _tiled(sentences, 0, len(text))
    unparsed = [span for span, s in zip(spans, sentences, strict=True) if not s.bunsetsu]
    parsed = iter(parse_spans(model, text, unparsed))
    drafts = []
    for sentence, span in zip(sentences, spans, strict=True):
        if sentence.bunsetsu:
            units = tuple(_annotated_tree(sentence, span))
        else:
            units = next(parsed).bunsetsu
        units = without_cycles((*units[:-1], replace(units[-1], ending=sentence.confidence)))
        drafts.append(Draft(units, sentence.mark, sentence.commas, sentence.comma_replacement))
    return _with_words(model, text, drafts)


def _annotated_tree(sentence: Sentence, span: Span) -> Iterator[DraftBunsetsu]:
    """An arc that the file does not doubt is a person's, and no later edit chooses it again."""
    kept = {index: unit for index, unit in enumerate(sentence.bunsetsu) if unit.text.strip()}
    spans = dict(zip(kept, _tiled(list(kept.values()), *span), strict=True))
    # A filler stands outside the tree, so a bunsetsu that has an arc is not one.
    in_tree = {end for n, unit in kept.items() if unit.head in kept for end in (n, unit.head)}
    headless = tuple(replace(unit, head=None) for unit in kept.values())
    drafted = to_draft(replace(sentence, bunsetsu=headless), {}).bunsetsu
    for (index, unit), draft in zip(kept.items(), drafted, strict=True):
        head = spans[unit.head][1] if unit.head in spans else None
        filler = unit.filler and index not in in_tree
        is_root = head is None and spans[index][1] == span[1]
        yield replace(
            draft,
            start=spans[index][0],
            end=spans[index][1],
            morphemes=draft.morphemes if _is_tokenised(unit) else (),
            head=head,
            filler=filler,
            fixed=draft.probability == 1 and not filler and not is_root,
        )


def _is_tokenised(unit: Bunsetsu) -> bool:
    surfaces = [token.surface for token in unit.tokens]
    is_trimmed = all(surface and surface == surface.strip() for surface in surfaces)
    return is_trimmed and "".join("".join(surfaces).split()) == "".join(unit.text.split())


def _with_words(model: Model, text: str, drafts: Sequence[Draft]) -> list[Draft]:
    """Words for the bunsetsu that have none: from the whole sentence, wherever those fit."""
    lacking = [draft for draft in drafts if not all(unit.morphemes for unit in draft.bunsetsu)]
    spans = [(draft.start, draft.end) for draft in lacking]
    in_context = dict(zip(spans, words_of_spans(model, text, spans), strict=True))

    def filled(unit: DraftBunsetsu, draft: Draft) -> DraftBunsetsu:
        known = in_context[draft.start, draft.end]
        return replace(unit, morphemes=words_between(model, text, (unit.start, unit.end), known))

    return [
        draft.updating(*(filled(unit, draft) for unit in draft.bunsetsu if not unit.morphemes))
        for draft in drafts
    ]


def words_between(
    model: Model, text: str, span: Span, known: Sequence[Morpheme]
) -> tuple[Morpheme, ...]:
    """The `known` words in a span or, if one of them runs over its edge, the span's own."""
    start, end = span
    if not text[start:end].strip():
        return ()
    inside = tuple(word for word in known if word.start < end and start < word.end)
    if inside and start <= inside[0].start and inside[-1].end <= end:
        return inside
    return words_of_spans(model, text, [span])[0]


def _tiled(units: Sequence[Sentence | Bunsetsu], start: int, end: int) -> list[Span]:
    """The spans of `units`, widened over the white space between them to reach from end to end."""
    cuts = [unit.start for unit in units[1:]]
    return list(zip([start, *cuts], [*cuts, end], strict=True))
