"""A binary classification tree whose tests are patterns."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from depparse.splitter.patterns import Pattern, Sequences
from features.support.arrays import Bools, Ints


@dataclass(frozen=True)
class Leaf:
    cut: bool


@dataclass(frozen=True)
class Branch:
    """`cut` is what the node would answer if it were pruned to a leaf."""

    cut: bool
    test: Pattern
    yes: "Tree"
    no: "Tree"

    def divide(self, sequences: Sequences, rows: Ints) -> tuple[Ints, Ints]:
        passed = self.test.matches(sequences, rows)
        return rows[passed], rows[~passed]


Tree = Leaf | Branch


def classify(tree: Tree, sequences: Sequences) -> Bools:
    cuts = np.zeros(len(sequences), dtype=bool)
    waiting: list[tuple[Tree, Ints]] = [(tree, np.arange(len(sequences)))]
    while waiting:
        node, rows = waiting.pop()
        if isinstance(node, Leaf):
            cuts[rows] = node.cut
        elif len(rows):
            waiting += zip((node.yes, node.no), node.divide(sequences, rows), strict=True)
    return cuts


def size(tree: Tree) -> int:
    """The number of nodes, leaves included."""
    return 1 if isinstance(tree, Leaf) else 1 + size(tree.yes) + size(tree.no)


def to_lines(tree: Tree, depth: int = 0) -> Iterator[str]:
    """The tree as a chain of `if`, `elif` and `else`, which `from_lines` reads back."""
    indent, keyword = "  " * depth, "if"
    while isinstance(tree, Branch):
        if isinstance(tree.yes, Leaf):
            yield f"{indent}{keyword} {tree.test}: {_answer(tree.yes)}"
        else:
            yield f"{indent}{keyword} {tree.test}:"
            yield from to_lines(tree.yes, depth + 1)
        tree, keyword = tree.no, "elif"
    yield f"{indent}else: {_answer(tree)}"


def from_lines(lines: Iterator[str]) -> Tree:
    """Only pruning needs a branch's own answer, so it is not kept."""
    condition, _, answer = next(lines).strip().partition(":")
    outcome = Leaf(answer.strip() == "YES") if answer else from_lines(lines)
    if condition == "else":
        return outcome
    return Branch(False, Pattern.read(condition), outcome, from_lines(lines))


def _answer(leaf: Leaf) -> str:
    return "YES" if leaf.cut else "NO"
