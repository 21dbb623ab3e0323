"""Growing a tree by the Gini index, and pruning it on other data, in turn (Gelfand et al.)."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import cycle, islice
from typing import NamedTuple

import numpy as np

from depparse.splitter.patterns import Pattern, Sequences
from depparse.splitter.tree import Branch, Leaf, Tree
from features.support.arrays import Array, Bools, Floats, Ints

MOST_STEPS = 6
# Trees are walked recursively, so their depth must stay well inside Python's limit.
_DEEPEST = 150
_LEAST_GAIN = 1e-9


class Step(NamedTuple):
    grown: Tree
    pruned: Tree


@dataclass(frozen=True, eq=False)
class Grower:
    """`answers` says of each sequence whether to cut. Methods take the `rows` to learn from."""

    sequences: Sequences
    answers: Bools

    def alternate(self, first_half: Ints, second_half: Ints) -> Iterator[Step]:
        """Grow on one half and prune on the other, swapping them until a tree comes again."""
        halves = cycle([(first_half, second_half), (second_half, first_half)])
        trees: list[Tree] = [Leaf(False)]
        for growing, pruning in islice(halves, MOST_STEPS):
            grown = self.grow(trees[-1], growing)
            pruned = self.prune(grown, pruning)[0]
            yield Step(grown, pruned)
            if pruned in trees[1:]:
                return
            trees.append(pruned)

    def grow(
        self, tree: Tree, rows: Ints, known: Pattern | None = None, depth: int = _DEEPEST
    ) -> Tree:
        """Extend the leaves until no test lowers the impurity, by `depth` levels from the root.

        Every node takes the answer of the majority. `known` is the last test that `rows` passed.
        """
        known = known or Pattern()
        margin = 2 * int(self.answers[rows].sum()) - len(rows)
        cut = margin > 0 if margin else tree.cut
        if isinstance(tree, Leaf):
            mixed = abs(margin) < len(rows)
            test = self._best_test(known, rows) if mixed and depth > 0 else None
            if test is None:
                return Leaf(cut)
            tree = Branch(cut, test, Leaf(cut), Leaf(cut))
        passed, failed = tree.divide(self.sequences, rows)
        yes = self.grow(tree.yes, passed, tree.test, depth - 1)
        return Branch(cut, tree.test, yes, self.grow(tree.no, failed, known, depth - 1))

    def prune(self, tree: Tree, rows: Ints) -> tuple[Tree, int]:
        """The smallest subtree with the fewest errors on `rows`, and their number."""
        as_leaf = int((self.answers[rows] != tree.cut).sum())
        if isinstance(tree, Branch) and as_leaf:
            passed, failed = tree.divide(self.sequences, rows)
            yes, yes_errors = self.prune(tree.yes, passed)
            no, no_errors = self.prune(tree.no, failed)
            if yes_errors + no_errors < as_leaf:
                return Branch(tree.cut, tree.test, yes, no), yes_errors + no_errors
        return Leaf(tree.cut), as_leaf

    def _best_test(self, known: Pattern, rows: Ints) -> Pattern | None:
        answers = self.answers[rows]
        openings, passes = zip(*known.refinements(self.sequences, rows), strict=True)
        passed = np.hstack(passes)
        total, cuts = passed.sum(axis=0), passed[answers].sum(axis=0)
        after = _impurity(cuts, total) + _impurity(answers.sum() - cuts, len(rows) - total)
        best = int(after.argmin())
        if after[best] > _impurity(answers.sum(), np.array(len(rows))) - _LEAST_GAIN:
            return None
        opening, element = divmod(best, passes[0].shape[1])
        return openings[opening].filled(element)


def _impurity(cuts: Array, total: Array) -> Floats:
    """The Gini index 2p(1 - p), weighted by the number of cases."""
    return 2 * cuts * (total - cuts) / np.maximum(total, 1)
