"""The words of a batch of talks, as columns: what every model reads."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from features.attributes import is_function_word
from features.letters import Gap, Letters, read_letters
from features.lexicon import Attribute, Lexicon, Word
from features.morphology import Tokenizer, length
from features.pauses import LONG_SILENCE, read_segments
from features.states import States
from features.support.arrays import (
    Array,
    Bools,
    Floats,
    Ints,
    lengths_of,
    margins,
    ranges,
    starts_of,
    totals,
)
from features.talk import Talk
from features.turns import without_flicker

COLUMNS = ("ids", "starts", "ends", "gap_flags", "pauses", "paces", "speakers")


@dataclass(frozen=True, eq=False)
class Words:
    """One row a word. Talks follow one another, and `talk_ends` (exclusive) tells them apart.

    `starts` and `ends` are offsets into the word's own talk. `gap_flags` holds the `Gap` bits and
    `pauses` the seconds of silence after each word; an unknown pause is NaN. `paces` are seconds
    per letter. `speakers` numbers each speaker of each talk. There are `states` once an encoder
    has read the words. With `commas_may_end`, a sentence may end where the input has a comma.
    """

    lexicon: Lexicon
    talk_ends: Ints
    ids: Ints
    starts: Ints
    ends: Ints
    gap_flags: Ints
    pauses: Floats
    paces: Floats
    speakers: Ints
    states: States | None = None
    commas_may_end: bool = False

    def __len__(self) -> int:
        return len(self.ids)

    def __getitem__(self, index: int) -> Word:
        return self.lexicon.words[self.ids[index]]

    def column(self, attribute: Attribute) -> Array:
        """`attribute` of each word. It is computed once per word type, so pass no lambda."""
        return self.lexicon.table(attribute)[self.ids]

    def read_states(self, rows: slice | Ints) -> Floats:
        assert self.states, "the words have not been through the encoder"
        return self.states.read(rows)

    def has(self, gap: int) -> Bools:
        return self.gap_flags & gap > 0

    @cached_property
    def known_ends(self) -> Bools:
        """The words after which a sentence must end. The last word of a talk is one."""
        return self.has(Gap.END)

    @cached_property
    def undecided(self) -> Bools:
        """The words after which a detector is free to end a sentence or not."""
        settled = Gap.END | Gap.QUOTED | Gap.GLUED
        return ~self.has(settled if self.commas_may_end else settled | Gap.COMMA)

    @cached_property
    def has_phrase_segments(self) -> Bools:
        """For each word, whether most of its talk's words lie inside a segment, as in captions."""
        edges = np.diff(totals(~np.isnan(self.pauses))[self.talk_ends], prepend=0)
        lengths = lengths_of(self.talk_ends)
        return np.repeat(2 * edges < lengths, lengths)

    @cached_property
    def margins(self) -> tuple[Ints, Ints]:
        """For each word, how many come before it and how many after it in its talk."""
        return margins(self.talk_ends)

    def shifted(self, column: Array, offset: int, outside: float = 0) -> Array:
        """`column` at the word `offset` places to the right, or `outside` beyond the talk."""
        moved = np.roll(column, -offset, axis=0)
        moved[self.margins[offset > 0] < abs(offset)] = outside
        return moved

    def take(self, rows: Ints, talk_ends: Ints) -> "Words":
        taken = {name: getattr(self, name)[rows] for name in COLUMNS}
        states = self.states and self.states.take(rows)
        return replace(self, talk_ends=talk_ends, states=states, **taken)

    def __add__(self, other: "Words") -> "Words":
        if other.lexicon is not self.lexicon:
            other = replace(other, ids=self.lexicon.intern(list(other.lexicon))[other.ids])
        other = replace(other, speakers=other.speakers + self.speakers.max(initial=0) + 1)
        joined: dict[str, Any] = {
            n: np.concatenate((getattr(self, n), getattr(other, n))) for n in COLUMNS
        }
        talk_ends = np.concatenate((self.talk_ends, other.talk_ends + len(self)))
        states = self.states and other.states and self.states + other.states
        return replace(self, talk_ends=talk_ends, states=states, **joined)

    def without_times(self, talks: Bools) -> "Words":
        """The same words, as if the flagged talks had come with no segments."""
        hidden = np.repeat(talks, lengths_of(self.talk_ends))
        pauses, paces = (np.where(hidden, np.nan, column) for column in (self.pauses, self.paces))
        return replace(self, pauses=pauses, paces=paces)

    def bare(self) -> "Words":
        """The same words with no marks between them."""
        return replace(self, gap_flags=(self.margins[1] == 0) * np.uint8(Gap.END))

    def rows_of(self, talks: Ints) -> tuple[Ints, Ints]:
        """The arguments with which `take` selects whole talks."""
        lengths = lengths_of(self.talk_ends)[talks]
        return ranges(starts_of(self.talk_ends)[talks], lengths), np.cumsum(lengths)

    def keep(self, kept: Bools) -> "Words":
        """Only the `kept` words. Each takes over what followed the words dropped after it."""
        rows = np.flatnonzero(kept)
        if len(rows) == len(self):
            return self
        words = self.take(rows, rows.searchsorted(self.talk_ends))
        if not len(rows):
            return words
        # A comma after a filler sets off the filler, and says nothing about the word before.
        gaps = np.where(kept, self.gap_flags, self.gap_flags & (Gap.END | Gap.OPEN | Gap.CLOSE))
        pauses = np.fmax.reduceat(self.pauses, rows)
        pauses[words.margins[1] == 0] = np.nan
        return replace(words, gap_flags=np.bitwise_or.reduceat(gaps, rows), pauses=pauses)


def read_words(
    talks: Sequence[Talk], tokenizer: Tokenizer, keep_units: bool = False, lines: bool = False
) -> Words:
    """Tokenise `talks`. With `keep_units`, sentences end at `Talk.unit_ends` and nowhere else.

    With `lines`, the end of a line in an untimed talk is like that of a segment with no pause.
    """
    letters = read_letters([talk.text for talk in talks])
    return words_of(letters, talks, tokenizer, keep_units, lines)


def words_of(
    letters: Letters,
    talks: Sequence[Talk],
    tokenizer: Tokenizer,
    keep_units: bool = False,
    lines: bool = False,
) -> Words:
    size = len(letters.codes)
    pauses, paces = np.full((2, size), np.nan, dtype=np.float32)
    speakers = np.repeat(np.arange(len(talks)), lengths_of(letters.text_ends))
    spans = list(map(slice, starts_of(letters.text_ends).tolist(), letters.text_ends.tolist()))
    for talk, span in zip(talks, spans, strict=True):
        starts, gaps = letters.starts[span], letters.gap_flags[span]
        if not len(starts):
            continue
        if talk.segments:
            pauses[span], paces[span], voices = read_segments(talk.segments, starts)
            voices = without_flicker(voices, letters.codes[span], gaps, pauses[span], tokenizer)
            speakers[span] += voices * len(talks)
            gaps[np.flatnonzero(np.diff(voices))] = Gap.END
            letters.separate[span] |= pauses[span] >= LONG_SILENCE
        if lines and "\n" in talk.text and np.isnan(pauses[span]).all():
            pauses[span][:-1][letters.line_breaks[span][:-1]] = 0
        if keep_units:
            gaps[:-1][gaps[:-1] & Gap.END > 0] = Gap.SYMBOL
            last_letters = starts.searchsorted(talk.unit_ends) - 1
            gaps[last_letters[last_letters >= 0]] = Gap.END
    lexicon, ids = tokenizer.tokenize(_spell(letters))
    lengths = lexicon.table(length)[ids]
    lasts = np.cumsum(lengths) - 1
    gaps = letters.gap_flags[lasts]
    # A particle after a closing bracket takes the quotation into its own sentence.
    quoting = (gaps & Gap.CLOSE > 0) & np.roll(lexicon.table(is_function_word)[ids], -1)
    return Words(
        lexicon=lexicon,
        talk_ends=lasts.searchsorted(letters.text_ends),
        ids=ids,
        starts=letters.starts[lasts + 1 - lengths],
        ends=letters.ends[lasts],
        gap_flags=gaps | quoting * np.uint8(Gap.QUOTED),
        pauses=pauses[lasts],
        paces=paces[lasts],
        speakers=speakers[lasts],
    )


def _spell(letters: Letters) -> list[str]:
    """Each text's letters, with a space wherever a word has to end."""
    breaks = np.flatnonzero(letters.separate | (letters.gap_flags & Gap.END > 0)) + 1
    spelled = np.insert(letters.codes, breaks, ord(" ")).tobytes().decode("utf-32-le")
    ends = letters.text_ends + breaks.searchsorted(letters.text_ends, side="right")
    return [spelled[start:end] for start, end in zip(starts_of(ends), ends, strict=True)]
