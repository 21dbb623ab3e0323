"""The `rules` detector: cut at absolute and strong clause boundaries."""

import numpy as np

from features.clauses import ABSOLUTE, STRONG, find_clauses, has_strength
from features.words import Words
from sbd.detectors import Scorer


class RuleDetector:
    """Its confidence only ranks the two classes: a threshold above 0.5 keeps the absolute ones."""

    threshold = 0.5
    uses_parse = False

    def scorer(self, words: Words) -> Scorer:
        clauses = find_clauses(words)
        scores = has_strength(clauses, ABSOLUTE) + 0.5 * has_strength(clauses, STRONG)
        return lambda parse: scores.astype(np.float32)
