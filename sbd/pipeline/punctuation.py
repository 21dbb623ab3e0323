"""How far the input's own punctuation is to be trusted.

Some input is fully punctuated, and some has only the marks that a recogniser happened to write,
often for a while and then no more. A hidden Markov model over the stretches between known
sentence ends tells which is which: a mark speaks for complete punctuation, and a likely sentence
end with no mark against it.
"""

import math

import numpy as np

from features.attributes import is_function_word
from features.letters import Gap
from features.lexicon import Word
from features.marks import STOPS
from features.pauses import LONG_SILENCE
from features.support.arrays import (
    Bools,
    Floats,
    Ints,
    ends_of,
    lengths_of,
    owners,
    starts_of,
)
from sbd.pipeline.reading import Reading

# The share of sentence ends that have no mark, in complete and in partial punctuation.
_MISSED_IF_COMPLETE, _MISSED_IF_PARTIAL = 0.002, 0.7
# The log odds of complete punctuation: at the start of a talk, and what a turn or a talk that ends
# with no mark adds to them.
_PRIOR, _UNMARKED_END = 2.0, -4.0
# The chance that the kind of punctuation changes from one stretch to the next.
_CHANGE = 0.08
# A recogniser's full stop is weighed like any other gap below this probability.
_DOUBTED_STOP = 0.25


def own_stops(reading: Reading) -> Bools:
    """The rows of `reading.everything` after which the text has a mark that ends a sentence."""
    words = reading.everything
    stops = np.zeros(len(words), dtype=bool)
    bounds = zip(starts_of(words.talk_ends).tolist(), words.talk_ends.tolist(), strict=True)
    for talk, (first, last) in zip(reading.talks, bounds, strict=True):
        if first < last and not talk.text.isalnum():
            rows = first + np.flatnonzero(words.known_ends[first:last])
            nexts = [*words.starts[rows[:-1] + 1].tolist(), len(talk.text)]
            gaps = (talk.text[a:b] for a, b in zip(words.ends[rows].tolist(), nexts, strict=True))
            stops[rows] = [any(mark in STOPS for mark in gap) for gap in gaps]
    return stops


def find_complete(reading: Reading, stops: Bools, probabilities: Floats) -> Bools:
    """Which words lie in completely punctuated text, given the `probabilities` of an end."""
    words = reading.everything
    chances = np.minimum(probabilities * words.undecided, 1 - 1e-6).astype(np.float64)
    unmarked = [1 - chances * (1 - missed) for missed in (_MISSED_IF_COMPLETE, _MISSED_IF_PARTIAL)]
    ends = ends_of(words.known_ends)
    evidence = np.add.reduceat(np.log(unmarked[0] / unmarked[1]), starts_of(ends))
    evidence += np.where(stops[ends - 1], -np.log(1 - _MISSED_IF_PARTIAL), _UNMARKED_END)

    complete = np.zeros(len(ends), dtype=bool)
    talk_ends = ends.searchsorted(words.talk_ends, side="right")
    for first, last in zip(starts_of(talk_ends).tolist(), talk_ends.tolist(), strict=True):
        if stops[ends[first:last] - 1].any():
            own = evidence[first:last]
            complete[first:last] = _carried(own, _PRIOR) + own + _carried(own[::-1], 0)[::-1] > 0
    return np.repeat(complete & stops[ends - 1], lengths_of(ends))


def _carried(evidence: Floats, prior: float) -> Floats:
    """For each stretch, the log odds from those before it: the forward algorithm."""
    carried = [prior]
    for each in evidence[:-1].tolist():
        chance = 0.5 + (0.5 - _CHANGE) * math.tanh((carried[-1] + each) / 2)
        carried.append(math.log(chance / (1 - chance)))
    return np.array(carried)


def find_recognised(reading: Reading) -> Bools:
    """The gaps within a turn, in talks with segments or lines. Other marks are a person's."""
    words = reading.everything
    talks = owners(words.talk_ends)
    within_turn = (words.speakers == np.roll(words.speakers, -1)) & (words.margins[1] > 0)
    return within_turn & (np.bincount(talks, ~np.isnan(words.pauses))[talks] > 0)


def doubting_stops(reading: Reading, flags: Ints, doubtable: Bools, probabilities: Floats) -> Ints:
    """`flags` without those of the `doubtable` full stops that are unlikely."""
    unlikely = ~reading.hidden & (probabilities < _DOUBTED_STOP)
    return np.where(doubtable & unlikely, np.uint8(Gap.SYMBOL), flags)


def ending_at_silences(reading: Reading, flags: Ints) -> Ints:
    """`flags` with a sentence end at each long silence, unless a particle or an ending follows."""
    words = reading.everything
    silent = (words.pauses >= LONG_SILENCE) & (flags & (Gap.QUOTED | Gap.GLUED) == 0)
    if not silent.any():
        return flags
    return flags | (silent & ~np.roll(words.column(_is_bound), -1)) * np.uint8(Gap.END)


def _is_bound(word: Word) -> bool:
    """MeCab takes the で that opens a sentence for a particle."""
    return is_function_word(word) and word.surface != "で"
