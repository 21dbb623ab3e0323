"""What each edit does. It names its place by `at`: the offset just after a character of it."""

import unicodedata
from bisect import bisect_left
from dataclasses import replace

from features.marks import cut_after
from features.support.errors import KugiriError
from sbd.corpus.review.content import Content
from sbd.corpus.review.drafts import Draft
from sbd.corpus.review.records import Record
from sbd.corpus.review.splices import Replacement, Splice
from sbd.review import punctuation, speakers, trees
from sbd.review.alignment import Alignment
from sbd.review.analyser import Analyser
from sbd.review.boundaries import Boundary, Level
from sbd.review.refusals import Refusal
from sbd.review.wording import reworded

_LEVELS = {level.name.lower(): level for level in Level}
_LONGEST_NAME = 200
_MOST_ADDED_CHARACTERS = 2000


class Editor:
    """Works out what an edit would change, and changes nothing itself."""

    def __init__(self, content: Content, analyser: Analyser) -> None:
        self.text = content.text
        self.sentences = content.sentences
        self.analyser = analyser
        self._content = content

    def splice_for(self, edit: Record) -> Splice | None:
        """None if all is as the edit wants already. A refusal is a `KugiriError` that says why."""
        at = edit.get("at")
        if type(at) is not int or not 0 < at <= len(self.text):
            raise KugiriError("the edit names no place in the talk")
        number = self._sentence_before(at)
        old, change = self.sentences[number], None
        match edit:
            case {"kind": "boundary", "level": str(level)} if level in _LEVELS:
                return self._set_boundary(at, _LEVELS[level], bool(edit.get("drop_full_stop")))
            case {"kind": "text", "text": str(corrected)}:
                return self._set_text(number, corrected.strip())
            case {"kind": "speaker", "speaker": str(name), "scope": scope} if (
                scope in speakers.SCOPES
            ):
                turns = speakers.new_turns(self._content.talk, old, checked_name(name), scope)
                return Splice(at, number, 0, (), turns=turns) if turns else None
            case {"kind": "mark", "mark": str(mark)} if mark in punctuation.MARKS:
                new, change = punctuation.with_mark(self.text, old, mark)
            case {"kind": "comma", "comma": bool(wanted)}:
                new, change = punctuation.with_comma(self.text, old, at, wanted)
            case _:
                new = self._revise_tree(old, at, edit)
        splice = Splice(at, number, 1, (new,))
        if change:
            return self._with_new_text(splice, Alignment(self.text, (change,)))
        return None if new == old else splice

    def _revise_tree(self, draft: Draft, at: int, edit: Record) -> Draft:
        unit, arcs = draft.bunsetsu_before(at), bool(edit.get("arcs", True))
        match edit:
            case {"kind": "accept"}:
                return trees.accepting(draft, [unit], arcs)
            case {"kind": "accept-sentence"}:
                return trees.accepting(draft, draft.bunsetsu, arcs)
            case {"kind": "label", "label": str(label)} if label in trees.LABELS:
                return trees.with_label(draft, unit, label)
            case {"kind": "head", "head": (int() | None) as head}:
                new = trees.with_head(self.text, draft, unit, head)
            case {"kind": "filler", "filler": bool(filler)}:
                new = trees.with_filler(draft, unit, filler)
            case {"kind": "word", "tags": [str(), str(), str(), str(), str()] as tags}:
                new = trees.with_tags(draft, at, tags)
            case _:
                raise KugiriError("there is no such edit")
        return draft if new == draft else self.analyser.reparse(self.text, new)

    def _set_text(self, number: int, corrected: str) -> Splice | None:
        draft = self.sentences[number]
        first, last = draft.spoken_span
        if len(corrected) > last - first + _MOST_ADDED_CHARACTERS:
            raise Refusal(
                "one correction can add at most {count} characters",
                count=str(_MOST_ADDED_CHARACTERS),
            )
        alignment = Alignment.of(self.text, first, last, corrected)
        if any(_has_control_characters(change.text) for change in alignment.changes):
            raise KugiriError("the text has a control character in it")
        if not alignment.changes:
            return None
        splice = self._with_new_text(Splice(first, number, 1, (draft,)), alignment)
        for new in splice.sentences:  # the caret goes on from the end of the corrected bunsetsu
            splice = replace(splice, at=new.bunsetsu_before(splice.at).end)
        return splice

    def _with_new_text(self, splice: Splice, alignment: Alignment) -> Splice:
        """`splice`, whose one sentence is in the old text, with the text corrected as well."""
        [draft], text = splice.sentences, alignment.new_text
        if text[draft.start : alignment.start_of(draft.end)].strip():
            new = self.analyser.reparse(text, reworded(draft, alignment, self.analyser.model))
            at = max(alignment.new_span(alignment.changes[-1])[1], new.start + 1)
            replacements = alignment.replacements(draft.spoken_span[0])
            return replace(splice, at=at, sentences=(new,), replacements=replacements)
        if len(self.sentences) == splice.replaces:
            raise KugiriError("a talk needs one sentence at least; remove the talk instead")
        deletion = Replacement(draft.start, draft.end, "")
        return replace(splice, at=max(draft.start, 1), sentences=(), replacements=(deletion,))

    def _set_boundary(self, at: int, level: Level, drop_full_stop: bool) -> Splice | None:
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
        deletion = punctuation.own_full_stop(self.text, old[0])
        if drop_full_stop and deletion and now == Level.SENTENCE:
            joined = Splice(at, number, len(old), tuple(new))
            return self._with_new_text(joined, Alignment(self.text, (deletion,)))
        parsed = tuple(self.analyser.reparse(self.text, draft) for draft in new)
        return Splice(at, number, len(old), parsed)

    def _level_at(self, at: int) -> Level:
        sentence = self.sentences[self._sentence_before(at)]
        return Boundary(self.text, at, self.analyser.tag).level_in(sentence)

    def _sentence_before(self, at: int) -> int:
        return bisect_left(self.sentences, at, key=lambda draft: draft.end)


def checked_name(name: str) -> str | None:
    """The name of a speaker or a talk, trimmed. None if it is blank."""
    name = name.strip()
    if len(name) > _LONGEST_NAME or _has_control_characters(name) or "\n" in name:
        raise Refusal("a name is one line of at most {count} characters", count=str(_LONGEST_NAME))
    return name or None


def _has_control_characters(text: str) -> bool:
    return any(unicodedata.category(each) in ("Cc", "Cs") and each not in "\t\n" for each in text)
