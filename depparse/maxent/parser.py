"""The default parser: it decodes the dependency model's probabilities into trees."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from depparse import backward, constrained
from depparse.candidates import Candidates
from depparse.maxent.model import Distribution, MaxentModel
from features.bunsetsu import NO_HEAD, BunsetsuTable, Parse
from features.support.arrays import Floats, Ints, lengths_of, owners

# Decoding around fixed arcs is not linear, so a longer sentence gets rightward arcs only.
_LONGEST_IRREGULAR = 200


@dataclass(frozen=True)
class MaxentParser:
    """A `beam` of 1 is the deterministic analysis of the paper.

    A bunsetsu that more likely than not has no head, or an earlier one, is settled first. The
    others then choose from the right without crossing.
    """

    model: MaxentModel
    beam: int = 1

    def parse(self, bunsetsu: BunsetsuTable) -> Parse:
        found = self.model.distribution(bunsetsu)
        rightward = _rightward(found)
        heads = backward.decode(bunsetsu, *rightward, self.beam).heads
        irregular = _irregular_arcs(bunsetsu, found)
        sentences = np.unique(owners(bunsetsu.sentence_ends)[list(irregular)])
        lengths = lengths_of(bunsetsu.sentence_ends)[sentences]
        for end, length in zip(bunsetsu.sentence_ends[sentences], lengths, strict=True):
            if length <= _LONGEST_IRREGULAR:
                rows = range(end - length, end)
                heads[rows] = constrained.decode(rows, *rightward, irregular)
        return _described(bunsetsu, heads, found)

    def parse_around(self, bunsetsu: BunsetsuTable, fixed: Mapping[int, int]) -> Parse:
        """Parse one sentence in which a person has `fixed` some heads."""
        found = self.model.distribution(bunsetsu)
        settled = dict(fixed)
        for dependent, head in _irregular_arcs(bunsetsu, found).items():
            if dependent not in fixed and not constrained.descends(settled, head, dependent):
                settled[dependent] = head
        heads = constrained.decode(range(len(bunsetsu)), *_rightward(found), settled)
        parse = _described(bunsetsu, np.array(heads, dtype=np.intp), found)
        parse.probabilities[list(fixed)] = 1
        return parse


def _rightward(found: Distribution) -> tuple[Candidates, Floats]:
    kept = found.candidates.heads > found.candidates.dependents
    return found.candidates.only(kept), found.probabilities[kept]


def _irregular_arcs(bunsetsu: BunsetsuTable, found: Distribution) -> dict[int, int]:
    """The heads that are not to the right, leaving out that a sentence's last has none."""
    dependents, heads = found.candidates.dependents, found.candidates.heads
    last = bunsetsu.margins[1][dependents] == 0
    pairs = np.flatnonzero((found.probabilities > 0.5) & (heads <= dependents - last))
    chosen = np.where(heads[pairs] == dependents[pairs], NO_HEAD, heads[pairs])
    return dict(zip(dependents[pairs].tolist(), chosen.tolist(), strict=True))


def _described(bunsetsu: BunsetsuTable, heads: Ints, found: Distribution) -> Parse:
    """The chosen arcs with their probabilities and labels. A forced root is certain."""
    pairs = found.candidates.pairs_of(heads)
    probabilities = np.append(found.probabilities, np.float32(1))[pairs]
    if found.labels is None:
        return Parse(bunsetsu, heads, probabilities)
    labels = np.append(found.labels, np.uint8(0))[np.where(heads == NO_HEAD, -1, pairs)]
    return Parse(bunsetsu, heads, probabilities, labels)
