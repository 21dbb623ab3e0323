"""Tuning the `ngram-dep` detector."""

from features.bunsetsu import Parse
from sbd.detectors.ngram.candidates import dependency_candidates, expression_candidates
from sbd.detectors.ngram.detector import NgramDetector, Thresholds
from sbd.detectors.ngram.search import period_probabilities
from sbd.detectors.ngram.trigram import Trigram
from sbd.training.examples import Examples

_P_CHOICES = (0.0, 0.4, 0.6, 0.8, 0.9, 1.0)
_Q_CHOICES = (0.9, 0.5, 0.7, 0.8, 0.95, 1.0)


def tune_thresholds(trigram: Trigram, examples: Examples, parse: Parse) -> Thresholds:
    """The pair with the best F on held-out `examples`. The paper's pair wins a tie."""
    words = examples.words
    expressions = expression_candidates(words)
    gold = examples.ends_sentence & words.undecided

    def f_measure(choice: Thresholds) -> float:
        candidates = expressions | dependency_candidates(parse, choice.p, choice.q)
        found = period_probabilities(trigram, words, candidates) >= NgramDetector.threshold
        return 2 * (found & gold).sum() / max(found.sum() + gold.sum(), 1)

    return max((Thresholds(p, q) for p in _P_CHOICES for q in _Q_CHOICES), key=f_measure)
