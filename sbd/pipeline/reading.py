"""A batch of talks as words, with what the models are not to see hidden."""

import warnings
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from features.encoder.encoder import Encoder
from features.fillers import find_fillers
from features.language import is_foreign
from features.letters import Gap
from features.support.arrays import Array, Bools, Ints, lengths_of
from features.support.errors import KugiriWarning
from features.tags import Tags, find_tags
from features.talk import Talk
from features.words import Words


@dataclass(frozen=True, eq=False)
class Reading:
    """`hidden` flags the hesitations and tags among `everything`. The rest are `words`."""

    talks: Sequence[Talk]
    everything: Words
    hidden: Bools
    tags: Tags

    @classmethod
    def of(cls, talks: Sequence[Talk], everything: Words) -> "Reading":
        everything, tags = find_tags(talks, everything)
        everything, fillers = find_fillers(everything)
        return cls(talks, everything, fillers | tags.fillers | tags.sounds, tags)

    @cached_property
    def words(self) -> Words:
        return self.everything.keep(~self.hidden)

    @cached_property
    def spoken(self) -> Ints:
        """The rows of `everything` that `words` has."""
        return np.flatnonzero(~self.hidden)

    def spread(self, column: Array) -> Array:
        """A column over `words` as one over `everything`, with zeros for what was hidden."""
        wide = np.zeros(len(self.everything), dtype=column.dtype)
        wide[self.spoken] = column
        return wide

    def with_flags(self, gap_flags: Ints) -> "Reading":
        if np.array_equal(gap_flags, self.everything.gap_flags):
            return self  # and what has been computed from its words is kept
        return replace(self, everything=replace(self.everything, gap_flags=gap_flags))

    def encoded(self, encoder: Encoder) -> "Reading":
        """The encoder reads hesitations too, since they often come where a sentence begins."""
        said = ~(self.tags.fillers | self.tags.sounds)
        states = encoder.encode(self.everything.keep(said)).states
        assert states
        rows = np.zeros(len(said), dtype=np.intp)
        rows[said] = states.rows
        return replace(self, everything=replace(self.everything, states=replace(states, rows=rows)))


def find_foreign(talks: Sequence[Talk]) -> Bools:
    """The talks that are not Japanese, each with a warning."""
    foreign = np.array([is_foreign(talk.text) for talk in talks], dtype=bool)
    for index in np.flatnonzero(foreign).tolist():
        message = f"{talks[index].id}: the text is not Japanese, and is passed through as it is"
        warnings.warn(message, KugiriWarning, stacklevel=2)
    return foreign


def leaving_alone(words: Words, talks: Bools) -> Words:
    """`words` with no gap left undecided in the flagged talks."""
    closed = np.repeat(talks, lengths_of(words.talk_ends)) * np.uint8(Gap.QUOTED)
    return replace(words, gap_flags=words.gap_flags | closed)
