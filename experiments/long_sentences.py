"""Cutting long sentences with a classification tree: Tables 2 to 4 of Zhang and Ozeki.

Sentences and bunsetsu are given. A point is a candidate that modifies the sentence's last bunsetsu.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from depparse.splitter import essential
from depparse.splitter.growing import Grower
from depparse.splitter.patterns import Sequences
from depparse.splitter.splitter import SentenceSplitter, find_candidates, modifies_last
from depparse.splitter.tree import Leaf, Tree, classify, size
from experiments import parsing_setup as setup
from experiments.markdown import print_table
from experiments.parsing_setup import agreement, packaged, percent, treebank
from features.bunsetsu import BunsetsuTable
from features.support.arrays import Bools, Ints, flags_at, owners, starts_of, totals
from sbd.evaluation.scoring import Counts, paired_bootstrap
from sbd.model import parts
from sbd.training.treebank import Treebank

# The paper's sentences have more than this many morphemes, their marks included.
LONG = 30
MEASURES = ["precision", "recall", "sentence accuracy"]


@dataclass(frozen=True)
class Sample:
    """Some sentences of a treebank, with or without their commas."""

    bunsetsu: BunsetsuTable
    symbols: Ints
    points: Bools

    @classmethod
    def of(cls, gold: Treebank, commas: bool, long_only: bool) -> "Sample":
        bunsetsu = setup.as_given(gold, commas)
        ends = bunsetsu.sentence_ends
        morphemes = totals(1 + (gold.examples.marks > 0))
        lengths = morphemes[bunsetsu.ends[ends - 1]] - morphemes[bunsetsu.starts[starts_of(ends)]]
        sentences = np.flatnonzero(lengths > (LONG if long_only else 0))
        bunsetsu = bunsetsu.select(sentences)
        symbols = essential.symbols_of(bunsetsu)
        points = find_candidates(symbols) & modifies_last(gold.parse.select(sentences))
        return cls(bunsetsu, symbols, points)

    @property
    def candidates(self) -> Ints:
        return np.flatnonzero(find_candidates(self.symbols))

    @property
    def sequences(self) -> Sequences:
        return Sequences.of(self.symbols, self.bunsetsu.sentence_ends, self.candidates)

    def cut_by(self, tree: Tree) -> Bools:
        return flags_at(self.candidates[classify(tree, self.sequences)], len(self.symbols))

    def by_sentence(self, cuts: Bools) -> list[Counts]:
        ends = self.bunsetsu.sentence_ends[:-1]
        return list(map(agreement, np.split(cuts, ends), np.split(self.points, ends)))

    def scores(self, cuts: Bools) -> list[str]:
        counts = agreement(cuts, self.points)
        faultless = [each.correct == each.predicted == each.gold for each in self.by_sentence(cuts)]
        return list(map(percent, (counts.precision, counts.recall, float(np.mean(faultless)))))

    def __str__(self) -> str:
        sentences, candidates = len(self.bunsetsu.sentence_ends), len(self.candidates)
        return f"{sentences:,} sentences, {candidates:,} candidates, {self.points.sum():,} points"


def tree_against_parser(split: str, splitter: SentenceSplitter, long_only: bool) -> None:
    """Table 2."""
    rows = [["paper: tree, with commas", "81", "84", "72", "", ""]]
    for commas in (True, False):
        sample = Sample.of(treebank(split), commas, long_only)
        candidates = find_candidates(sample.symbols)
        by_tree = splitter.points(sample.symbols, sample.bunsetsu.sentence_ends)
        by_parse = candidates & modifies_last(
            setup.EncodingParser(packaged(parts.MAXENT)).parse(sample.bunsetsu)
        )
        gain = paired_bootstrap(sample.by_sentence(by_parse), sample.by_sentence(by_tree))
        interval = f"{100 * gain.estimate:+.1f} ({100 * gain.low:+.1f} to {100 * gain.high:+.1f})"
        for name, cuts, note in (
            ("tree", by_tree, ""),
            ("maxent parse", by_parse, interval),
            ("every candidate", candidates, ""),
        ):
            label = f"{name}, {'with' if commas else 'without'} commas"
            rows.append(
                [label, *sample.scores(cuts), percent(agreement(cuts, sample.points).f), note]
            )
    title = f"Table 2, {'long' if long_only else 'all'} sentences: {sample}"
    print_table(title, ["", *MEASURES, "F", "F over the tree's (95% interval)"], rows)


def pruning_steps(training: Sample, held_out: Sample) -> Iterator[list[object]]:
    """Tables 3 and 4. Errors are on the half that a step prunes with."""
    grower = Grower(training.sequences, training.points[training.candidates])
    ends = training.bunsetsu.sentence_ends
    sides = np.random.default_rng(0).permutation(len(ends))[owners(ends)[training.candidates]] % 2
    halves = [np.flatnonzero(sides == side) for side in (0, 1)]
    for number, step in enumerate(grower.alternate(*halves), 1):
        row: list[object] = [number]
        for tree in step:
            wrong = classify(tree, grower.sequences) != grower.answers
            row += size(tree), f"{wrong[halves[number % 2]].mean():.3f}"
        yield [*row, *held_out.scores(held_out.cut_by(step.pruned))]
    full = grower.grow(Leaf(False), np.arange(len(sides)))
    yield ["unpruned", size(full), "", "", "", *held_out.scores(held_out.cut_by(full))]


def pruning(split: str, commas: bool) -> None:
    training, held_out = (Sample.of(treebank(name), commas, True) for name in ("train", split))
    rows: list[list[object]] = [
        ["paper: 1", 431, "0.283", 167, "0.214", 83, 85, 76],
        ["paper: 4", 519, "0.312", 183, "0.175", 84, 85, 76],
        ["paper: unpruned", 771, "", "", "", 84, 84, 77],
    ]
    title = f"Tables 3 and 4, {'with' if commas else 'without'} commas, learning from {training}"
    header = ["step", "nodes grown", "error", "nodes kept", "error", *MEASURES]
    print_table(title, header, [*rows, *pruning_steps(training, held_out)])


def main() -> None:
    split = setup.chosen_split(__doc__)
    splitter = packaged(parts.SPLITTER)
    for long_only in (True, False):
        tree_against_parser(split, splitter, long_only)
    for commas in (True, False):
        pruning(split, commas)


if __name__ == "__main__":
    main()
