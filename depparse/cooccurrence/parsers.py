"""The two parsers that Ohno et al. (2006) compare."""

from dataclasses import dataclass
from functools import partial

from depparse import clausewise
from depparse.candidates import Candidates
from depparse.chart import best_tree
from depparse.cooccurrence.model import WINDOW, CooccurrenceModel, Stage
from depparse.traits import Traits, closes_clause
from features.phrases import Parse, Phrases


@dataclass(frozen=True)
class CooccurrenceParser:
    """The conventional method (Fujio and Matsumoto, 1998): the whole sentence at once."""

    model: CooccurrenceModel

    def parse(self, phrases: Phrases) -> Parse:
        traits = Traits.of(phrases)
        pairs = Candidates.within_sentences(phrases, WINDOW)
        arcs = pairs.dependents, pairs.heads
        probabilities = self.model.probabilities(Stage.SENTENCE, traits, traits.last, *arcs)
        return Parse(phrases, *best_tree(phrases.sentence_ends, *arcs, probabilities))


@dataclass(frozen=True)
class ClauseParser:
    """Parses each clause unit by itself, and then links the units' last phrases."""

    model: CooccurrenceModel

    def parse(self, phrases: Phrases) -> Parse:
        traits, closes = Traits.of(phrases), closes_clause(phrases)
        within = partial(self.model.probabilities, Stage.WITHIN_CLAUSE, traits, closes)
        between = partial(self.model.probabilities, Stage.BETWEEN_CLAUSES, traits, closes)
        return clausewise.decode(phrases, closes, within, between, WINDOW)
