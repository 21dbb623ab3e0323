"""The most probable pattern of periods over a set of candidates."""

import heapq
from collections.abc import Iterator

import numpy as np

from features.support.arrays import Bools, Floats, sigmoid
from features.words import Words
from sbd.detectors.ngram.trigram import Trigram

BEAM = 10

# The gaps that have been given a period, latest first.
_Cuts = tuple[int, "_Cuts"] | None


def period_probabilities(trigram: Trigram, words: Words, candidates: Bools) -> Floats:
    """Each candidate's chance of a period, given the best pattern around it. Elsewhere, zero."""
    gaps = np.flatnonzero(candidates)
    # Most candidates share no n-gram with another, and need no search.
    close = np.diff(gaps) < trigram.reach
    crowded = np.union1d(gaps[:-1][close], gaps[1:][close])
    windows = trigram.windows(words, crowded, words.known_ends).tolist()
    ends = words.known_ends.copy()
    ends[list(_beam_search(trigram, crowded.tolist(), windows))] = True

    probabilities = np.zeros(len(words), dtype=np.float32)
    probabilities[gaps] = sigmoid(trigram.gains(words, gaps, ends))
    return probabilities


def _beam_search(trigram: Trigram, gaps: list[int], windows: list[list[str]]) -> Iterator[int]:
    """A pattern's score is the sum of its periods' gains, each given the periods to its left."""
    reach = trigram.reach
    # Patterns that agree on the periods still within reach have the same future: the best stays.
    beam: dict[tuple[int, ...], tuple[float, _Cuts]] = {(): (0.0, None)}
    for gap, window in zip(gaps, windows, strict=True):
        extended: dict[tuple[int, ...], tuple[float, _Cuts]] = {}
        for earlier, (score, cuts) in beam.items():
            recent = tuple(cut for cut in earlier if gap - cut < reach)
            before = window[:reach]
            for cut in recent:
                before[cut - gap - 1] += f" {trigram.period}"
            gain = trigram.gain(before, window[reach:])
            for state, pattern in (
                (recent, (score, cuts)),
                ((*recent, gap), (score + gain, (gap, cuts))),
            ):
                if state not in extended or pattern[0] > extended[state][0]:
                    extended[state] = pattern
        beam = dict(heapq.nlargest(BEAM, extended.items(), key=lambda item: item[1][0]))
    _, cuts = next(iter(beam.values()))
    while cuts:
        gap, cuts = cuts
        yield gap
