"""The two parsers that Ohno et al. (2006) compare."""

from dataclasses import dataclass
from functools import partial

from depparse import clausewise
from depparse.candidates import Candidates
from depparse.chart import best_tree
from depparse.cooccurrence.model import WINDOW, CooccurrenceModel, Stage
from depparse.traits import Traits, closes_clause
from features.bunsetsu import BunsetsuTable, Parse


@dataclass(frozen=True)
class CooccurrenceParser:
    """The conventional method (Fujio and Matsumoto, 1998): the whole sentence at once."""

    model: CooccurrenceModel

    def parse(self, bunsetsu: BunsetsuTable) -> Parse:
        traits = Traits.of(bunsetsu)
        pairs = Candidates.within_sentences(bunsetsu, WINDOW)
        arcs = pairs.dependents, pairs.heads
        probabilities = self.model.probabilities(Stage.SENTENCE, traits, traits.last, *arcs)
        return Parse(bunsetsu, *best_tree(bunsetsu.sentence_ends, *arcs, probabilities))


@dataclass(frozen=True)
class ClauseParser:
    """Parses each clause unit by itself, and then links the units' last bunsetsu."""

    model: CooccurrenceModel

    def parse(self, bunsetsu: BunsetsuTable) -> Parse:
        traits = Traits.of(bunsetsu)
        closes = closes_clause(bunsetsu, self.model.at_compound_particles)
        within = partial(self.model.probabilities, Stage.WITHIN_CLAUSE, traits, closes)
        between = partial(self.model.probabilities, Stage.BETWEEN_CLAUSES, traits, closes)
        return clausewise.decode(bunsetsu, closes, within, between, WINDOW)
