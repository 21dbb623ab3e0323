"""What the edges of a talk's segments say about its sentence ends.

Some captions are cut at sentences and some wherever a line is full, so each talk is measured
against the leading network's probabilities.
"""

import numpy as np

from features.learning.answers import Answer
from features.pauses import AUDIBLE_PAUSE
from features.support.arrays import Array, Floats, Ints, owners, sigmoid
from features.words import Words
from sbd.detectors.boosted import columns
from sbd.detectors.boosted.evidence import Evidence

# In seconds a letter: the limits of what is taken for a pace, and not for a slip in the times.
_PACES = (0.02, 2.0)
_LONGEST_PAUSE = 10.0


def edge_evidence(words: Words, gaps: Ints, logits: Floats) -> Evidence:
    """The columns of `EDGES`. All are zero in a talk without segments."""
    known = ~np.isnan(words.pauses)
    if not known.any():
        return dict.fromkeys(columns.EDGES, np.zeros(len(gaps)))
    talks = owners(words.talk_ends)

    def in_talk(values: Array) -> Array:
        return np.bincount(talks, values)[talks]

    edges = np.where(words.has_phrase_segments, known, words.pauses > AUDIBLE_PAUSE)
    stops, commas = sigmoid(logits[:, Answer.STOP]), sigmoid(logits[:, Answer.COMMA])
    breaks = (1 - stops) * commas
    # How often a segment ends at a sentence end, and at a comma. The priors are weak.
    at_stops = (in_talk(edges * stops) + 0.5) / (in_talk(stops) + 2)
    at_commas = (in_talk(edges * breaks) + 0.5) / (in_talk(breaks) + 3)
    odds = np.log(np.where(edges, at_stops / at_commas, (1 - at_stops) / (1 - at_commas)))
    # A segment that lasts long for its letters has a silence at one of its ends.
    timed = ~np.isnan(words.paces)
    paces = np.where(timed, np.log(np.clip(words.paces, *_PACES)), 0)
    slowness = timed * (paces - in_talk(paces) / np.maximum(in_talk(timed), 1))
    found = {
        "edge": edges,
        "edge_log_odds": odds * (in_talk(edges) > 0),
        "edge_at_comma": edges * commas,
        "edge_slowness": edges * (slowness + np.roll(slowness, -1)),
        "log_pause": np.log1p(np.minimum(np.nan_to_num(words.pauses), _LONGEST_PAUSE)),
    }
    return {name: column[gaps] for name, column in found.items()}
