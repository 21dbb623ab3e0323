"""IOE labels for words: a sentence is a chunk."""

import numpy as np

from features.fillers import is_response
from features.support.arrays import Bools, Ints
from features.words import Words

INSIDE, OUTSIDE, END = range(1, 4)  # from 1, as they are also feature codes
HISTORY = 2


def labels_of(words: Words, ends_sentence: Bools) -> Ints:
    """A response (はい, うん) that ends no sentence is outside any."""
    return np.select((ends_sentence, words.column(is_response)), (END, OUTSIDE), INSIDE)


def label_features(words: Words, gaps: Ints, labels: Ints) -> Ints:
    """The dynamic features: the labels of the words before. A talk opens as after an `END`."""
    back = np.arange(1, HISTORY + 1)
    inside = words.margins[0][gaps, None] >= back
    return np.where(inside, labels[gaps[:, None] - back * inside], END).astype(np.uint32)
