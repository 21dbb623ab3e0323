"""How often two bunsetsu like these were linked (Ohno et al., 2006, equations 2, 3 and 5)."""

import json
from dataclasses import dataclass, replace
from enum import IntEnum
from pathlib import Path

import numpy as np

from depparse import clausewise
from depparse.candidates import Candidates
from depparse.counts import ABSENT, ContextCounts
from depparse.traits import Traits, closes_clause
from features.bunsetsu import NO_HEAD, Parse
from features.learning.hashed import mix
from features.support.arrays import Bools, Floats, Ints, blocks, ends_of, owners
from features.support.errors import KugiriError

WINDOW = 20
SMOOTHING = 1.0
# Bunsetsu counted at a time, so that memory is bounded.
_BLOCK = 20_000
_SETTINGS = "settings.json"


class Stage(IntEnum):
    """Each has counts of its own, and knows different things about where the head stands."""

    SENTENCE = 0  # the conventional method: whether the head ends the sentence (s)
    WITHIN_CLAUSE = 1  # equation 2: whether it ends its unit (e)
    BETWEEN_CLAUSES = 2  # equation 5: both


@dataclass(frozen=True, eq=False)
class CooccurrenceModel:
    """`at_compound_particles` says that the counts took として and its like to end a unit."""

    counts: ContextCounts
    smoothing: float = SMOOTHING
    at_compound_particles: bool = False

    @classmethod
    def train(cls, gold: Parse, marks: Ints) -> "CooccurrenceModel":
        """`marks` are each word's punctuation."""
        if not (gold.heads > np.arange(len(gold.heads))).any():
            raise KugiriError("the co-occurrence parsers need a corpus with dependency arcs")
        words = replace(gold.bunsetsu.words, gap_flags=marks)
        gold = replace(gold, bunsetsu=replace(gold.bunsetsu, words=words))
        counts = ContextCounts.empty()
        for first, last in blocks(gold.bunsetsu.sentence_ends, _BLOCK):
            counts += _count(gold.select(np.arange(first, last)))
        return cls(counts)

    def probabilities(
        self, stage: Stage, traits: Traits, closes: Bools, dependents: Ints, heads: Ints
    ) -> Floats:
        """Each arc's share among those of its dependent. `closes` flags the ends of units."""
        contexts = _contexts(stage, traits, closes, dependents, heads)
        frequencies = self.counts.estimate(contexts, self.smoothing)
        return frequencies / np.bincount(dependents, frequencies)[dependents]

    def save(self, folder: Path) -> None:
        self.counts.save(folder / "counts.npz")
        settings = {"at_compound_particles": self.at_compound_particles}
        (folder / _SETTINGS).write_text(json.dumps(settings) + "\n", encoding="utf-8")

    @classmethod
    def load(cls, folder: Path) -> "CooccurrenceModel":
        settings = {"at_compound_particles": True}  # version-1 models have no settings
        if (folder / _SETTINGS).exists():
            settings = json.loads((folder / _SETTINGS).read_bytes())
        return cls(ContextCounts.load(folder / "counts.npz"), **settings)


def _count(gold: Parse) -> ContextCounts:
    """Count, for each stage, the pairs that it would have been asked about."""
    bunsetsu = gold.bunsetsu
    traits, closes = Traits.of(bunsetsu), closes_clause(bunsetsu)
    rows = np.arange(len(bunsetsu))
    unit = owners(ends_of(closes))
    stays_inside = (gold.heads > rows) & (unit[gold.heads] == unit)
    inner_heads = np.where(stays_inside, gold.heads, NO_HEAD)

    whole = Candidates.within_sentences(bunsetsu, WINDOW)
    inner = clausewise.inner_candidates(bunsetsu, closes, WINDOW)
    exposed, outer = clausewise.outer_candidates(bunsetsu, closes, inner_heads, WINDOW)
    usable = (gold.heads > rows) & (gold.probabilities > 0)
    contexts, linked = [], []
    for stage, dependents, heads in (
        (Stage.SENTENCE, whole.dependents, whole.heads),
        (Stage.WITHIN_CLAUSE, inner.dependents, inner.heads),
        (Stage.BETWEEN_CLAUSES, exposed[outer.dependents], exposed[outer.heads]),
    ):
        dependents, heads = dependents[usable[dependents]], heads[usable[dependents]]
        contexts.append(_contexts(stage, traits, closes, dependents, heads))
        linked.append(gold.heads[dependents] == heads)
    return ContextCounts.of(np.hstack(contexts), np.concatenate(linked))


def _contexts(stage: Stage, traits: Traits, closes: Bools, dependents: Ints, heads: Ints) -> Ints:
    ends_unit = closes[heads] & (stage != Stage.SENTENCE)
    ends_sentence = traits.last[heads] & (stage != Stage.WITHIN_CLAUSE)
    position = mix(stage, heads - dependents > 1, ends_unit, ends_sentence)
    relation = mix(10, position, traits.relation[dependents])
    head_tag = mix(11, relation, traits.tag[heads])
    tags = mix(12, head_tag, traits.tag[dependents])  # equation 3
    commas = mix(13, head_tag, traits.pause[dependents], traits.pause[heads])
    words = mix(14, tags, traits.word[dependents], traits.word[heads])  # equations 2 and 5
    # Where a sentence has no comma at all, the lack of one says nothing.
    commas = np.where(traits.has_pauses[dependents], commas, ABSENT)
    return np.stack((position, relation, head_tag, tags, commas, words))
