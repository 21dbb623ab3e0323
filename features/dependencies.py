"""What a parse says about whether a sentence ends after each bunsetsu."""

from typing import NamedTuple

import numpy as np

from features.bunsetsu import NO_HEAD, Parse
from features.support.arrays import Floats, Ints

# The paper gives a sentence's last bunsetsu an arc to the next, with this probability.
LAST_BUNSETSU_PROBABILITY = 0.5


class DependencyFeatures(NamedTuple):
    """Columns over bunsetsu. `last_words` says at which word each bunsetsu ends."""

    last_words: Ints
    probability: Floats
    distance: Ints  # to the head; 0 without one
    dependents: Ints
    dependents_total: Floats  # of their probabilities
    dependents_best: Floats
    crossing: Ints  # arcs that pass over the end of the bunsetsu, other than its own
    crossing_total: Floats


def dependency_features(parse: Parse) -> DependencyFeatures:
    size = len(parse.bunsetsu)
    attached = np.flatnonzero(parse.heads != NO_HEAD)
    heads, probabilities = parse.heads[attached], parse.probabilities[attached]
    distance = np.zeros(size, dtype=np.intp)
    distance[attached] = heads - attached
    best = np.zeros(size, dtype=np.float32)
    np.maximum.at(best, heads, probabilities)

    def over(weights: Floats | None) -> Floats:
        opened = np.bincount(np.minimum(attached + 1, heads), weights, minlength=size)
        closed = np.bincount(np.maximum(attached, heads), weights, minlength=size)
        return np.cumsum(opened - closed)

    return DependencyFeatures(
        last_words=parse.bunsetsu.ends - 1,
        probability=np.where(distance != 0, parse.probabilities, LAST_BUNSETSU_PROBABILITY),
        distance=distance,
        dependents=np.bincount(heads, minlength=size),
        dependents_total=np.bincount(heads, probabilities, minlength=size).astype(np.float32),
        dependents_best=best,
        crossing=over(None).astype(np.intp),
        crossing_total=over(probabilities).round(4),
    )
