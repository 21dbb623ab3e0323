"""A sentence after its text has been corrected: all that the correction did not touch is kept."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from features.language import is_letter, letters_of
from sbd.corpus.review.drafts import Draft, DraftBunsetsu, Morpheme, without_cycles
from sbd.model import Model
from sbd.review.alignment import Alignment
from sbd.review.given import Span, parse_spans, words_between
from sbd.review.punctuation import without_doubled_marks


def reworded(draft: Draft, alignment: Alignment, model: Model) -> Draft:
    """The new text must not be blank. The arcs that are not fixed still need parsing again."""
    span = draft.start, alignment.start_of(draft.end)
    [proposal] = parse_spans(model, alignment.new_text, [span])
    return _Rewording(draft, proposal, alignment, model).result()


@dataclass(frozen=True)
class _Rewording:
    """The model's `proposal` for the new text is followed only where that text is new."""

    old: Draft
    proposal: Draft
    alignment: Alignment
    model: Model

    def result(self) -> Draft:
        spans = list(pairwise([self.old.start, *self._ends()]))
        units = Draft(tuple(self._new_bunsetsu(span) for span in spans))
        # Each old bunsetsu passes its arc to the new one that holds its last letter.
        successors = {
            old.end: units.bunsetsu_before(at)
            for old in self.old.bunsetsu
            if (at := self._after_last_letter(old)) is not None
        }
        units = units.updating(*self._with_old_decisions(successors))
        last = replace(units.bunsetsu[-1], ending=self.old.bunsetsu[-1].ending)
        commas = self._commas({end for _, end in spans})
        draft = replace(self.old, bunsetsu=without_cycles(units.updating(last).bunsetsu))
        return without_doubled_marks(self.alignment.new_text, replace(draft, commas=commas))

    def _ends(self) -> list[int]:
        """Where the new bunsetsu end: the old ends that survive, and proposed ones in new text."""
        alignment, text = self.alignment, self.alignment.new_text
        old_ends = {unit.end for unit in self.old.bunsetsu}
        proposed = {unit.end for unit in self.proposal.bunsetsu}
        ends = set()
        for change in alignment.changes:
            start, end = alignment.new_span(change)
            lost = {at for at in old_ends if change.start < at < change.end}
            # Next to a word that was merely misspelled, an end may be one that a person removed.
            margin = 0 if lost or change.growth > 0 else 1
            found = {at for at in proposed if start + margin <= at <= end - margin}
            if found and change.start == change.end:
                lost.add(change.start)
            old_ends -= lost
            ends |= found
        ends |= {alignment.start_of(at) for at in old_ends}

        kept = [self.proposal.end]
        for at in sorted(ends, reverse=True):
            while at < self.proposal.end and text[at].isspace():
                at += 1
            if letters_of(text[at : kept[-1]]) and letters_of(text[self.old.start : at]):
                kept.append(at)
        return kept[::-1]

    def _new_bunsetsu(self, span: Span) -> DraftBunsetsu:
        proposed = self.proposal.bunsetsu_before(span[1])
        filler = proposed.filler and proposed.start <= span[0]
        return DraftBunsetsu(*span, tuple(self._words(span)), filler=filler)

    def _words(self, span: Span) -> Iterator[Morpheme]:
        alignment, (covered, end) = self.alignment, span

        def new_words(until: int) -> Sequence[Morpheme]:
            known = self.proposal.morphemes
            return words_between(self.model, alignment.new_text, (covered, until), known)

        for old in self.old.morphemes:
            word = old.moved(alignment.start_of(old.start) - old.start)
            # New letters may belong to the word beside them, so that is read again.
            reads_again = not old.fixed and (
                (word.start > span[0] and alignment.changes_letters_at(old.start))
                or (word.end < end and alignment.changes_letters_at(old.end))
            )
            is_inside = span[0] <= word.start and word.end <= end
            if is_inside and alignment.is_kept(old.start, old.end) and not reads_again:
                yield from new_words(word.start)
                yield word
                covered = word.end
        yield from new_words(end)

    def _after_last_letter(self, unit: DraftBunsetsu) -> int | None:
        """Or after what has replaced the whole bunsetsu. None if it was deleted."""
        alignment = self.alignment
        if kept := self._kept_letters(unit):
            return alignment.end_of(kept[-1] + 1)
        is_replaced = any(
            change.start < unit.end and unit.start < change.end and letters_of(change.text)
            for change in alignment.changes
        )
        return alignment.end_of(unit.morphemes[0].end) if is_replaced else None

    def _kept_letters(self, unit: DraftBunsetsu) -> list[int]:
        alignment = self.alignment
        return [
            at
            for at in range(unit.start, unit.end)
            if is_letter(alignment.old_text[at]) and alignment.is_kept(at, at + 1)
        ]

    def _with_old_decisions(self, successors: dict[int, DraftBunsetsu]) -> list[DraftBunsetsu]:
        """`successors` go by the end of the old bunsetsu. Of two that became one, the last wins."""
        olds = {new.end: self.old.bunsetsu_before(end) for end, new in successors.items()}
        fixed_heads = {unit.head for unit in self.old.bunsetsu if unit.fixed}
        decided = {}
        for end, old in olds.items():
            new = successors[old.end]
            is_decided = old.fixed or old.end in fixed_heads or self._kept_letters(old)
            filler = old.filler if is_decided else new.filler
            decided[end] = replace(
                old, start=new.start, end=end, morphemes=new.morphemes, filler=filler
            )
        for end, unit in decided.items():
            if unit.head is not None:
                head = successors.get(unit.head)
                if head and not unit.filler and not decided[head.end].filler:
                    decided[end] = replace(unit, head=head.end)
                else:
                    decided[end] = unit.released()
        return list(decided.values())

    def _commas(self, bunsetsu_ends: set[int]) -> tuple[int, ...]:
        """Text typed at a comma goes after it if it begins a bunsetsu, and otherwise before."""
        alignment, commas = self.alignment, set()
        for old in self.old.commas:
            at = alignment.end_of(old)
            if alignment.is_kept(old, old):
                commas.add(at if at in bunsetsu_ends else alignment.start_of(old))
        return tuple(sorted(commas))
