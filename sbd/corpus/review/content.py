"""A talk and its sentences as they are now, after the edits that are in force."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from itertools import accumulate, pairwise
from typing import overload

from features.talk import Talk
from features.timeline import Timeline
from sbd.corpus.review.drafts import Draft
from sbd.corpus.review.edited_talk import EditedTalk
from sbd.corpus.review.splices import Splice


class Sentences(Sequence[Draft]):
    """Drafts that follow one another. After the text changes, each moves when it is next read."""

    def __init__(self, drafts: Sequence[Draft]) -> None:
        self._drafts: list[Draft] = []
        self._lengths: list[int] = []
        self._starts = [0]
        self.splice(0, 0, drafts)

    def __len__(self) -> int:
        return len(self._drafts)

    @overload
    def __getitem__(self, index: int) -> Draft: ...
    @overload
    def __getitem__(self, index: slice) -> tuple[Draft, ...]: ...
    def __getitem__(self, index: int | slice) -> Draft | tuple[Draft, ...]:
        numbers = range(len(self))[index]
        if isinstance(numbers, range):
            return tuple(self[number] for number in numbers)
        draft = self._drafts[numbers]
        self._drafts[numbers] = draft.moved(self._starts[numbers] - draft.start)
        return self._drafts[numbers]

    @property
    def end(self) -> int:
        return self._starts[-1]

    def first_words(self) -> list[int]:
        """Where each sentence's first word starts, without the cost of moving the sentences."""
        pairs = zip(self._drafts, self._starts, strict=False)
        return [start + draft.spoken_span[0] - draft.start for draft, start in pairs]

    def splice(self, first: int, count: int, drafts: Sequence[Draft]) -> tuple[Draft, ...]:
        """Put `drafts` in place of `count` sentences from number `first` on, and return those."""
        ends = [self._starts[first], *(draft.end for draft in drafts)]
        if ends[:-1] != [draft.start for draft in drafts]:
            raise ValueError("the sentences do not follow one another")
        removed = self[first : first + count]
        self._drafts[first : first + count] = drafts
        self._lengths[first : first + count] = [end - start for start, end in pairwise(ends)]
        self._starts = list(accumulate(self._lengths, initial=0))
        return removed


class Content:
    """A corrected sentence keeps its times, as the segments are first cut at its two ends.

    Such a cut would tell a model where the sentence ends. With `keep_times` off there is none.
    """

    def __init__(self, talk: Talk, drafts: Sequence[Draft], keep_times: bool = True) -> None:
        self.sentences = Sentences(drafts)
        self._source = talk
        self._keep_times = keep_times
        self._edited = EditedTalk(talk)
        self._in_force: list[tuple[Splice, tuple[Draft, ...]]] = []  # and what each took away
        self._check_length()

    @property
    def text(self) -> str:
        return self._edited.text

    @cached_property
    def talk(self) -> Talk:
        return self._edited.to_talk(self._source.id)

    @cached_property
    def timeline(self) -> Timeline:
        return Timeline(self.talk)

    def do(self, splice: Splice) -> Splice:
        removed = self.sentences.splice(splice.first, splice.replaces, splice.sentences)
        self._in_force.append((splice, removed))
        self._edit_talk(splice, removed)
        self._check_length()
        return splice

    def undo(self) -> Splice:
        """Take back the latest edit, and return what that did to the sentences."""
        splice, removed = self._in_force.pop()
        self.sentences.splice(splice.first, len(splice.sentences), removed)
        if splice.replacements or splice.turns:
            self._edited = EditedTalk(self._source)
            self._forget_talk()
            for earlier in self._in_force:
                self._edit_talk(*earlier)
        at = min(splice.at, len(self.text))
        return replace(splice, at=at, replaces=len(splice.sentences), sentences=removed)

    def _edit_talk(self, splice: Splice, removed: Sequence[Draft]) -> None:
        if splice.replacements and self._keep_times:
            self._edited.cut(removed[0].spoken_span[0])
            self._edited.cut(removed[-1].spoken_span[1])
        for replacement in reversed(splice.replacements):
            self._edited.replace(replacement)
        if splice.turns:
            self._edited.set_speakers(splice.turns)
        if splice.replacements or splice.turns:
            self._forget_talk()

    def _forget_talk(self) -> None:
        for name in ("talk", "timeline"):
            vars(self).pop(name, None)

    def _check_length(self) -> None:
        if self.sentences.end != len(self.text):
            raise ValueError("the sentences do not cover the text")
