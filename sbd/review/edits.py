"""What each edit does. It names its place by `at`: the offset just after a character of it."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass, replace

from features.lexicon import Word
from features.marks import cut_after
from features.support.errors import KugiriError
from features.user_dictionary import check_tags
from sbd.corpus.review.drafts import Draft, DraftBunsetsu, Morpheme, Splice, cycle_through
from sbd.corpus.review.records import Record
from sbd.review.analyser import Analyser
from sbd.review.boundaries import Boundary, Level

LABELS = ("D", "P", "A", "I")
MARKS = ("。", "？", "")

_LEVELS = {level.name.lower(): level for level in Level}


@dataclass(frozen=True)
class Editor:
    """Works out what an edit would change, and changes nothing itself."""

    text: str
    sentences: Sequence[Draft]
    analyser: Analyser

    def splice_for(self, edit: Record) -> Splice | None:
        """None if all is as the edit wants already. A refusal is a `KugiriError` that says why."""
        at = edit.get("at")
        if type(at) is not int or not 0 < at <= len(self.text):
            raise KugiriError("the edit names no place in the talk")
        match edit:
            case {"kind": "boundary", "level": str(level)} if level in _LEVELS:
                return self._set_boundary(at, _LEVELS[level])
        number = self._sentence_before(at)
        old = self.sentences[number]
        new = self._revise(old, old.bunsetsu_before(at), edit)
        if new == old:
            return None
        if edit["kind"] in ("head", "filler", "word"):
            new = self.analyser.reparse(self.text, new)
        return Splice(at, number, 1, (new,))

    def _revise(self, draft: Draft, unit: DraftBunsetsu, edit: Record) -> Draft:
        match edit:
            case {"kind": "head", "head": None}:
                return draft if unit.filler else draft.updating(_fix(unit.released()))
            case {"kind": "head", "head": int(head)}:
                return self._set_head(draft, unit, head)
            case {"kind": "label", "label": str(label)} if label in LABELS:
                if unit.head is None:
                    raise KugiriError("a bunsetsu with no head has no arc to label")
                return draft.updating(replace(_fix(unit), label=label))
            case {"kind": "filler", "filler": bool(filler)}:
                return draft if filler == unit.filler else _set_filler(draft, unit, filler)
            case {"kind": "mark", "mark": str(mark)} if mark in MARKS:
                return replace(draft, mark=mark)
            case {"kind": "word", "tags": [*tags]} if _are_tags(tags):
                check_tags(Word("", *tags))
                old = unit.morpheme_before(edit["at"])
                new = Morpheme(old.start, old.end, *tags)._replace(fixed=True)
                return draft.updating(unit.replacing([old], [new]))
            case {"kind": "accept"}:
                return draft.updating(_accept(draft, unit))
            case {"kind": "accept-sentence"}:
                return draft.updating(*(_accept(draft, each) for each in draft.bunsetsu))
        raise KugiriError("there is no such edit")

    def _set_head(self, draft: Draft, unit: DraftBunsetsu, offset: int) -> Draft:
        if not draft.start < offset <= draft.end:
            raise KugiriError("a head must be in the same sentence; join the sentences first")
        head = draft.bunsetsu_before(offset)
        if head is unit:
            raise KugiriError("that would make a cycle: a bunsetsu cannot depend on itself")
        unit = replace(_fix(unit), head=head.end, filler=False)
        if cycle := cycle_through(unit, draft.bunsetsu):
            names = [self.text[each.start : each.end].strip() for each in cycle]
            raise KugiriError(
                f"that would make a cycle: {' → '.join(names)}. "
                f"First give {names[-2]} another head, or none"
            )
        return draft.updating(unit, replace(head, filler=False))

    def _set_boundary(self, at: int, level: Level) -> Splice | None:
        # White space stays with what it follows, and so do the marks after a new bunsetsu.
        while self.text[at : at + 1].isspace():
            at += 1
        if self._level_at(at) < Level.BUNSETSU <= level:
            at = cut_after(self.text, at)
            level = max(level, self._level_at(at))  # a split must never turn into a join
        now = self._level_at(at)
        if now == level:
            return None
        number = self._sentence_before(at)
        if at == len(self.text):
            raise KugiriError("the talk ends here, so there is nothing to join")
        if at <= self.sentences[number].bunsetsu_before(at).morphemes[0].start:
            raise KugiriError("there is no word before this point to split off")
        old = self.sentences[number : number + (2 if now == Level.SENTENCE else 1)]
        new = Boundary(self.text, at, self.analyser.tag).set(level, old)
        parsed = tuple(self.analyser.reparse(self.text, draft) for draft in new)
        return Splice(at, number, len(old), parsed)

    def _level_at(self, at: int) -> Level:
        sentence = self.sentences[self._sentence_before(at)]
        return Boundary(self.text, at, self.analyser.tag).level_in(sentence)

    def _sentence_before(self, at: int) -> int:
        return bisect_left(self.sentences, at, key=lambda draft: draft.end)


def _fix(unit: DraftBunsetsu) -> DraftBunsetsu:
    return replace(unit, fixed=True, probability=1.0)


def _accept(draft: Draft, unit: DraftBunsetsu) -> DraftBunsetsu:
    """A root is left free, to find a head if its sentence is joined to the next."""
    unit = replace(unit, ending=float(unit.end == draft.end), probability=1.0)
    return unit if unit.head is None else _fix(unit)


def _set_filler(draft: Draft, unit: DraftBunsetsu, filler: bool) -> Draft:
    """A filler stands outside the tree."""
    dependents = (each.released() for each in draft.bunsetsu if each.head == unit.end)
    return draft.updating(replace(unit.released(), filler=filler, clause=None), *dependents)


def _are_tags(values: Sequence[object]) -> bool:
    return len(values) == len(Word._fields) - 1 and all(isinstance(v, str) for v in values)
