"""Sentence ends that MeCab has swallowed, as in でし/たす/ると for でした|すると."""

from typing import NamedTuple

import numpy as np

from features.learning.answers import INSIDE_ANSWERS
from features.letters import Gap
from features.morphology import Tokenizer, length
from features.support.arrays import Floats, Ints
from features.words import Words
from sbd.pipeline.reading import Reading

# Below this, on held-out talks, most such cuts are wrong.
_LEAST_LOGIT = -0.1
# How many words before and after are tokenised again with the one that is cut.
_BEFORE, _AFTER = 1, 2


class _Splice(NamedTuple):
    """The words `ids`, which end at the offsets `ends`, take the place of some `rows`."""

    rows: range
    ids: Ints
    ends: Ints
    sentence_end: int


def recover_ends(reading: Reading, logits: Floats, tokenizer: Tokenizer) -> Reading:
    """End a sentence inside the words where the `logits`, for `reading.words`, say so."""
    words, inside = reading.everything, logits[:, INSIDE_ANSWERS]
    found = np.flatnonzero(inside.max(axis=1) > _LEAST_LOGIT)
    splices: list[_Splice] = []
    for row, place in zip(
        reading.spoken[found].tolist(), inside[found].argmax(axis=1), strict=True
    ):
        free = splices[-1].rows.stop if splices else 0
        if row >= free and (splice := _cut(words, row, int(place) + 1, free, tokenizer)):
            splices.append(splice)
    return Reading.of(reading.talks, _spliced(words, splices)) if splices else reading


def _cut(words: Words, row: int, letters: int, free: int, tokenizer: Tokenizer) -> _Splice | None:
    def is_plain(each: int) -> bool:
        return bool(words.ends[each] - words.starts[each] == length(words[each]))

    def joins_next(each: int) -> bool:
        unmarked = not words.gap_flags[each] and words.ends[each] == words.starts[each + 1]
        return unmarked and is_plain(each) and is_plain(each + 1)

    closed = words.gap_flags[row] & (Gap.QUOTED | Gap.GLUED)
    if closed or not is_plain(row) or letters >= length(words[row]):
        return None
    first = last = row
    while first > max(row - _BEFORE, free) and joins_next(first - 1):
        first -= 1
    while last < row + _AFTER and joins_next(last):
        last += 1
    rows, origin, end = range(first, last + 1), words.starts[first], words.starts[row] + letters
    text = "".join(words[each].surface for each in rows)
    lexicon, ids = tokenizer.tokenize([f"{text[: end - origin]} {text[end - origin :]}"])
    if lexicon is not words.lexicon:  # the tokeniser has just started a new one
        ids = words.lexicon.intern(np.array(list(lexicon))[ids].tolist())
    return _Splice(rows, ids, origin + np.cumsum(words.lexicon.table(length)[ids]), int(end))


def _spliced(words: Words, splices: list[_Splice]) -> Words:
    """A new word takes the state of the old one that it ends in: encoding again would cost more."""
    pieces, done = [], 0
    for rows, _, ends, _ in splices:
        pieces += [np.arange(done, rows.start), rows.start + words.ends[rows].searchsorted(ends)]
        done = rows.stop
    sources = np.concatenate((*pieces, np.arange(done, len(words))))
    new = words.take(sources, sources.searchsorted(words.talk_ends))
    for rows, ids, ends, sentence_end in splices:
        first = sources.searchsorted(rows.start)
        here, inner = slice(first, first + len(ids)), slice(first, first + len(ids) - 1)
        new.ids[here], new.ends[here] = ids, ends
        new.starts[here] = ends - words.lexicon.table(length)[ids]
        new.gap_flags[inner] = (ends[:-1] == sentence_end) * Gap.END
        new.pauses[inner][ends[:-1] != words.ends[sources[inner]]] = np.nan
    return new
