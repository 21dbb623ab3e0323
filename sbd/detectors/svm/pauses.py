"""Pauses in a form that means the same for times of captions and for times of single words."""

import numpy as np

from features.pauses import AUDIBLE_PAUSE
from features.support.arrays import Floats, Ints, owners
from features.words import Words

UNTIMED, NO_BREAK, BREAK = range(3)
# In seconds: each limit that a break reaches adds one to its class.
_LIMITS = (AUDIBLE_PAUSE, 0.5, 1.0)
LONGEST_BREAK = BREAK + len(_LIMITS)
# A talk with a measured pause in more than this share of its gaps has times for single words.
_WORD_TIMED = 0.4


def breaks(words: Words) -> Floats:
    """The seconds of silence at each break in the speech, and NaN in the other gaps.

    The edge of a caption or an utterance is a break even with no silence. Where every word has
    its own times, edges say nothing, and only an audible pause is a break.
    """
    silent = (_measured_share(words) > _WORD_TIMED) & (words.pauses < AUDIBLE_PAUSE)
    return np.where(silent, np.nan, words.pauses)


def pause_classes(words: Words) -> Ints:
    """`UNTIMED`, `NO_BREAK`, or for a break, `BREAK` to `LONGEST_BREAK` by its length."""
    seconds = breaks(words)
    without_break = np.where(_measured_share(words) > 0, NO_BREAK, UNTIMED)
    return np.where(np.isnan(seconds), without_break, BREAK + np.digitize(seconds, _LIMITS))


def _measured_share(words: Words) -> Floats:
    talks = owners(words.talk_ends)
    return np.bincount(talks, ~np.isnan(words.pauses))[talks] / np.bincount(talks)[talks]
