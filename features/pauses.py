"""Pauses between words, and their normalisation per speaker."""

from collections.abc import Sequence

import numpy as np

from features.support.arrays import Floats, Ints
from features.talk import Segment

# In seconds: the shortest silence that counts as a pause.
AUDIBLE_PAUSE = 0.2
# A silence of this many seconds ends a sentence, whatever the words.
LONG_SILENCE = 8.0


def read_segments(segments: Sequence[Segment], starts: Ints) -> tuple[Floats, Floats, Ints]:
    """For the letters at `starts`: the pause after each, its duration, and its speaker's number.

    A pause is known only where one timed segment ends and another begins.
    """
    rows = np.array([(s.start, s.start_time, s.end_time) for s in segments], dtype=np.float64)
    offsets, start_times, end_times = rows.T
    owner = np.maximum(offsets.searchsorted(starts, side="right") - 1, 0)
    covered = starts < np.array([segment.end for segment in segments])[owner]

    pauses = np.full(len(starts), np.nan)
    edges = np.flatnonzero((np.diff(owner) > 0) & covered[:-1])
    pauses[edges] = np.maximum(start_times[owner[edges + 1]] - end_times[owner[edges]], 0)

    # Where only starts are given, a word lasts until the next one, pause and all.
    end_times = np.where(np.isnan(end_times), np.append(start_times[1:], np.nan), end_times)
    sizes = np.bincount(owner[covered], minlength=len(segments))
    paces = np.where(covered, ((end_times - start_times) / np.maximum(sizes, 1))[owner], np.nan)
    return pauses, paces, _speaker_numbers(segments)[owner]


def _speaker_numbers(segments: Sequence[Segment]) -> Ints:
    """A segment with no speaker continues the one before, so it never starts a turn."""
    numbers: dict[str, int] = {}
    current, found = 0, []
    for segment in segments:
        if segment.speaker is not None:
            current = numbers.setdefault(segment.speaker, len(numbers))
        found.append(current)
    return np.array(found)


def normalise(values: Floats, speakers: Ints) -> Floats:
    """The signed Mahalanobis distance (x - mean) / deviation from each speaker's known values.

    Unknown stays NaN, and a speaker whose values are all alike gets zeros.
    """
    distances = np.full(len(values), np.nan, dtype=np.float32)
    known = np.flatnonzero(~np.isnan(values))
    if len(known):
        _, group, counts = np.unique(speakers[known], return_inverse=True, return_counts=True)
        centred = values[known] - (np.bincount(group, values[known]) / counts)[group]
        deviations = np.sqrt(np.bincount(group, centred**2) / counts)[group]
        distances[known] = np.where(deviations > 1e-4, centred / np.maximum(deviations, 1e-4), 0)
    return distances
