"""The words that lie in a transcriber's tags, and so are no part of a sentence."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from features.letters import Gap
from features.marks import STOPS
from features.support.arrays import Bools, starts_of
from features.tag_patterns import FILLER_TAG, SOUND_TAG
from features.talk import Talk
from features.words import Words


@dataclass(frozen=True, eq=False)
class Tags:
    """Columns over words: which lie in a filler tag, and which in a sound tag."""

    fillers: Bools
    sounds: Bools
    before_stop: Bools  # the last word of a sound tag that the text's own 。 follows

    def set_sounds_apart(self, ends_sentence: Bools) -> Bools:
        """Sentence ends, with more that make a sentence of the tags between two sentences."""
        ends = ends_sentence.copy()
        edges = np.flatnonzero(np.diff(self.sounds, prepend=False, append=False))
        for first, stop in edges.reshape(-1, 2).tolist():
            # At the first word, index -1 is the batch's last word, which ends a sentence too.
            if ends[first - 1]:
                ends[stop - 1] = True
            elif ends[first:stop].any() and not self.before_stop[first:stop].any():
                ends[first - 1] = ends[stop - 1] = True
        return ends


def find_tags(talks: Sequence[Talk], words: Words) -> tuple[Words, Tags]:
    """Find the tags. In the words returned, a tag's brackets no longer look like a quotation's."""
    fillers, sounds, before_stop = np.zeros((3, len(words)), dtype=bool)
    for rows, _ in _tagged_rows(talks, words, FILLER_TAG.finditer):
        fillers[rows] = True
    for rows, following in _tagged_rows(talks, words, SOUND_TAG.finditer):
        sounds[rows] = True
        before_stop[rows.stop - 1] = following != "" and following in STOPS
    tagged = fillers | sounds
    if tagged.any():
        gaps = words.gap_flags.copy()
        gaps[tagged | np.roll(tagged, -1)] &= ~np.uint8(Gap.OPEN)
        gaps[tagged] &= ~np.uint8(Gap.CLOSE)
        gaps[sounds] |= np.uint8(Gap.SYMBOL)  # so that no comma is added
        words = replace(words, gap_flags=gaps)
    return words, Tags(fillers, sounds, before_stop)


def _tagged_rows(
    talks: Sequence[Talk], words: Words, find: Callable[[str], Iterator[re.Match[str]]]
) -> Iterator[tuple[slice, str]]:
    """The rows of the words in each tag, and the character after the tag."""
    bounds = zip(starts_of(words.talk_ends).tolist(), words.talk_ends.tolist(), strict=True)
    for talk, (first, last) in zip(talks, bounds, strict=True):
        for tag in find(talk.text):
            start, stop = (first + words.starts[first:last].searchsorted(tag.span())).tolist()
            if start < stop:
                yield slice(start, stop), talk.text[tag.end() : tag.end() + 1]
