"""Edits to the arcs, fillers and tags of one sentence."""

from collections.abc import Sequence
from dataclasses import replace

from features.lexicon import Word
from features.support.errors import KugiriError
from features.user_dictionary import check_tags
from sbd.corpus.review.drafts import Draft, DraftBunsetsu, Morpheme, cycle_through
from sbd.review.refusals import Refusal

LABELS = ("D", "P", "A", "I")


def with_head(text: str, draft: Draft, unit: DraftBunsetsu, offset: int | None) -> Draft:
    """`offset` follows a character of the head."""
    if offset is None:
        return draft if unit.filler else draft.updating(_fix(unit.released()))
    if not draft.start < offset <= draft.end:
        raise KugiriError("a head must be in the same sentence; join the sentences first")
    head = draft.bunsetsu_before(offset)
    if head is unit:
        raise KugiriError("that would make a cycle: a bunsetsu cannot depend on itself")
    # A label that the model chose was for the arc that the model chose.
    label = unit.label if unit.fixed or unit.head == head.end else "D"
    unit = replace(_fix(unit), head=head.end, label=label, filler=False)
    if cycle := cycle_through(unit, draft.bunsetsu):
        names = [text[each.start : each.end].strip() for each in cycle]
        raise Refusal(
            "that would make a cycle: {cycle}. First give {last} another head, or none",
            cycle=" → ".join(names),
            last=names[-2],
        )
    return draft.updating(unit, replace(head, filler=False))


def with_label(draft: Draft, unit: DraftBunsetsu, label: str) -> Draft:
    if unit.head is None:
        raise KugiriError("a bunsetsu with no head has no arc to label")
    return draft.updating(replace(_fix(unit), label=label))


def with_filler(draft: Draft, unit: DraftBunsetsu, filler: bool) -> Draft:
    """A filler stands outside the tree."""
    if filler == unit.filler:
        return draft
    dependents = (each.released() for each in draft.bunsetsu if each.head == unit.end)
    return draft.updating(replace(unit.released(), filler=filler, clause=None), *dependents)


def with_tags(draft: Draft, at: int, tags: Sequence[str]) -> Draft:
    """`tags` are the fields of a `Word` after its surface."""
    word = Word("", *tags)
    check_tags(word)
    unit = draft.bunsetsu_before(at)
    old = unit.morpheme_before(at)
    return draft.updating(unit.replacing([old], [Morpheme(old.start, old.end, *word[1:], True)]))


def accepting(draft: Draft, units: Sequence[DraftBunsetsu], arcs: bool) -> Draft:
    """With no doubt left about the boundaries after `units` or, with `arcs`, their heads."""
    spoken = [unit for unit in draft.bunsetsu if not unit.filler]

    def accepted(unit: DraftBunsetsu) -> DraftBunsetsu:
        # The last is left free, to find a head if its sentence is joined to the next.
        is_free = unit.filler or (unit.head is None and unit is spoken[-1])
        unit = replace(unit, ending=float(unit.end == draft.end))
        if not arcs:
            return unit
        return replace(unit, probability=1.0) if is_free else _fix(unit)

    return draft.updating(*map(accepted, units))


def _fix(unit: DraftBunsetsu) -> DraftBunsetsu:
    return replace(unit, fixed=True, probability=1.0)
