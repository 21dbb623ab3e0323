"""Commas and final marks. One that is in the text itself is changed there, never doubled."""

import re
from dataclasses import replace
from typing import NamedTuple

from features.mark_style import full_stop_of
from features.marks import COMMAS, STOPS
from features.support.errors import KugiriError
from sbd.corpus.review.drafts import Draft
from sbd.corpus.review.splices import Replacement

MARKS = ("。", "？", "")

_FULL_STOPS = "。｡．."
# Only symbols, such as a closing bracket, may follow.
_FINAL_MARK = re.compile(rf"([{re.escape(STOPS)}]+|[{COMMAS}])[^\w{re.escape(STOPS)}{COMMAS}]*\Z")


class Punctuated(NamedTuple):
    """A sentence with its added marks changed, and a `change` still to be made to its text."""

    draft: Draft
    change: Replacement | None = None


def with_mark(text: str, draft: Draft, mark: str) -> Punctuated:
    """The sentence ending in `mark`, one of `MARKS`."""
    mark = full_stop_of(text) if mark == "。" else mark
    own = _FINAL_MARK.search(text, draft.start, draft.end)
    if not own:
        return Punctuated(replace(draft, mark=mark))
    if own[1] in COMMAS:
        return Punctuated(replace(draft, mark="", comma_replacement=mark))
    change = None if own[1] == mark else Replacement(*own.span(1), mark)
    return Punctuated(replace(draft, mark=""), change)


def with_comma(text: str, draft: Draft, at: int, wanted: bool) -> Punctuated:
    """The sentence with or without a comma at `at`. The text's own may be on either side of it."""
    at = draft.start + len(text[draft.start : at].rstrip())
    own = [n for n in (at - 1, at) if draft.start <= n < draft.end and text[n] in COMMAS]
    if own:
        return Punctuated(draft, None if wanted else Replacement(own[0], own[0] + 1, ""))
    if wanted and not _has_room_for_comma(text, draft, at):
        raise KugiriError("a comma goes between two words of a sentence")
    commas = {*draft.commas, at} if wanted else {*draft.commas} - {at}
    return Punctuated(replace(draft, commas=tuple(sorted(commas))))


def own_full_stop(text: str, draft: Draft) -> Replacement | None:
    """The deletion of the full stop that the sentence's own text ends in, if it does."""
    own = _FINAL_MARK.search(text, draft.start, draft.end)
    if own and own[1] in _FULL_STOPS and own.end(1) == draft.spoken_span[1]:
        return Replacement(*own.span(1), "")
    return None


def without_doubled_marks(text: str, draft: Draft) -> Draft:
    """With only those added marks that the text does not have already."""
    own = _FINAL_MARK.search(text, draft.start, draft.end)
    mark = draft.mark or draft.comma_replacement
    return replace(
        draft,
        mark="" if own else mark,
        comma_replacement=mark if own and own[1] in COMMAS else "",
        commas=tuple(at for at in draft.commas if _has_room_for_comma(text, draft, at)),
    )


def _has_room_for_comma(text: str, draft: Draft, at: int) -> bool:
    first, last = draft.spoken_span
    return first < at < last and not set(text[at - 1 : at + 1]) & set(STOPS + COMMAS)
