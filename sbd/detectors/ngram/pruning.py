"""Relative-entropy pruning (Stolcke, 1998), down to a budget."""

from itertools import pairwise

import numpy as np

from features.support.arrays import Floats, Ints
from sbd.detectors.ngram.kneser_ney import Ngrams, unlisted_mass


def prune(model: list[Ngrams], costs: list[Ints], budget: int) -> list[Ngrams]:
    """Every unigram, and the most useful longer n-grams whose `costs` fit in what is left."""
    worth = [np.full(len(model[0]), np.inf), *(_loss(*pair) for pair in pairwise(model))]
    # KenLM reaches an n-gram through its context and its suffix, so they must outlive it.
    for level in range(len(model) - 1, 1, -1):
        for parts in (model[level].contexts, model[level].suffixes):
            np.maximum.at(worth[level - 1], parts, worth[level])

    ranked = np.concatenate(worth)
    order = np.argsort(-ranked)
    affordable = np.cumsum(np.concatenate(costs)[order]).searchsorted(budget, side="right")
    if affordable == len(order):
        return model
    kept = [(values > ranked[order[affordable]]) | np.isinf(values) for values in worth]
    return [model[0], *map(Ngrams.keep, model[1:], kept[1:], kept)]


def _loss(shorter: Ngrams, longer: Ngrams) -> Floats:
    """The log-likelihood that the corpus would lose if each of `longer` alone were dropped."""
    here, below = (mass[longer.contexts] for mass in unlisted_mass(shorter, longer))
    own, fallback = longer.probabilities, shorter.probabilities[longer.suffixes]
    backoff = (here + own) / (below + fallback)
    divergence = own * np.log(own / (backoff * fallback)) + here * np.log(here / below / backoff)
    # Counted, since Kneser-Ney's lower orders are no guide to how common a context is.
    return shorter.counts[longer.contexts] * divergence
