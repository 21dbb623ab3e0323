"""Clause-based against whole-sentence parsing: Tables 3, 4 and 6 to 8 of Ohno et al. (2006).

Sentences and bunsetsu are given, and punctuation is taken out unless a column says otherwise.
"""

import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from timeit import repeat

import numpy as np
from matplotlib.figure import Figure

from depparse import backward, clausewise
from depparse.chart import best_tree
from depparse.cooccurrence.model import CooccurrenceModel
from depparse.cooccurrence.parsers import ClauseParser, CooccurrenceParser
from depparse.counts import PLAIN_BACK_OFF
from depparse.protocols import Parser
from depparse.traits import closes_clause
from experiments import parsing_setup as setup
from experiments.data import TREEBANKS, YODAS_TREES
from experiments.markdown import print_table
from experiments.parsing_setup import fraction, packaged, percent, treebank
from features.bunsetsu import NO_HEAD
from features.support.arrays import Bools, Ints, ends_of, lengths_of, owners
from sbd.evaluation.scoring import Counts, paired_bootstrap
from sbd.model import parts
from sbd.training.treebank import Treebank

LENGTHS = range(2, 31, 2)
SENTENCES_TIMED, PASSES = 500, 9


class Arcs:
    """The gold arcs, sorted into the paper's kinds."""

    def __init__(self, trees: Treebank) -> None:
        self.gold = gold = replace(trees.parse, bunsetsu=setup.as_given(trees))
        self.closes = closes_clause(gold.bunsetsu)
        self.unit = owners(ends_of(self.closes))
        self.all = gold.heads != NO_HEAD
        self.inner, self.final = self.all & ~self.closes, self.all & self.closes

    def right(self, parser: Parser) -> Bools:
        return parser.parse(self.gold.bunsetsu).heads == self.gold.heads

    def leave_their_unit(self, heads: Ints) -> Bools:
        return self.inner & (self.unit[heads] != self.unit)

    def by_talk(self, right: Bools) -> list[Counts]:
        bunsetsu = self.gold.bunsetsu
        talks = bunsetsu.words.talk_ends.searchsorted(bunsetsu.starts, side="right")[self.all]
        sizes, correct = np.bincount(talks), np.bincount(talks, right[self.all]).astype(int)
        return list(map(Counts, correct.tolist(), sizes.tolist(), sizes.tolist()))


def units(split: str) -> None:
    rows = [["paper", "93.6 (1,385/1,479)", "70.6 (522/751)", "12.2", "2.6"]]
    for names in ((YODAS_TREES,), TREEBANKS):
        arcs = Arcs(treebank(split, names))
        heads, sentences = arcs.gold.heads, len(arcs.gold.bunsetsu.sentence_ends)
        stay = fraction(~arcs.leave_their_unit(heads)[arcs.inner])
        to_final = fraction(arcs.closes[heads][arcs.final])
        sizes = f"{len(heads) / sentences:.1f}", f"{len(heads) / arcs.closes.sum():.1f}"
        rows.append([" + ".join(names), stay, to_final, *sizes])
    header = ["", "inner arcs that stay in the unit", "final to final", "a sentence", "a unit"]
    print_table("Clause units (section 2.3), and their sizes in bunsetsu", header, rows)


def accuracy(corpus: str, arcs: Arcs, model: CooccurrenceModel) -> None:
    """Table 4."""
    rows = [["paper: clause", "88.2", "65.6", "80.1", "+3.1"]]
    rows += [["paper: whole sentence", "84.7", "63.3", "76.9", ""]]
    for name, smoothing in (("plain back-off", PLAIN_BACK_OFF), ("smoothed", model.smoothing)):
        variant = replace(model, smoothing=smoothing)
        clause, whole = arcs.right(ClauseParser(variant)), arcs.right(CooccurrenceParser(variant))
        gain = paired_bootstrap(arcs.by_talk(clause), arcs.by_talk(whole))
        interval = f"{100 * gain.estimate:+.1f} ({100 * gain.low:+.1f} to {100 * gain.high:+.1f})"
        for method, right, note in (("clause", clause, interval), ("whole sentence", whole, "")):
            shares = [percent(right[kind].mean()) for kind in (arcs.inner, arcs.final, arcs.all)]
            rows.append([f"{name}: {method}", *shares, note])
    header = ["", "inside a unit", "unit-final", "all", "gain (95% interval)"]
    print_table(f"Table 4: accuracy over {arcs.all.sum():,} arcs of {corpus}", header, rows)


def overlap(arcs: Arcs, clause: Parser, whole: Parser) -> None:
    """Tables 6 and 7."""
    ours, theirs = arcs.right(clause), arcs.right(whole)
    cells = (ours & theirs, ours & ~theirs, ~ours & theirs, ~ours & ~theirs)
    rows: list[list[object]] = [
        ["paper: inside a unit", 2499, 202, 93, 267],
        ["inside a unit", *(cell[arcs.inner].sum() for cell in cells)],
        ["paper: unit-final", 1037, 103, 63, 534],
        ["unit-final", *(cell[arcs.final].sum() for cell in cells)],
    ]
    header = ["", "both", "clause only", "whole sentence only", "neither"]
    print_table("Tables 6 and 7: arcs that each method gets right", header, rows)


def over_boundaries(arcs: Arcs, clause: Parser, whole: Parser) -> None:
    """Table 8."""
    rows = [["paper: clause", "1.3 (2/152)", "11.8 (2/17)"]]
    rows += [["paper: whole sentence", "30.3 (46/152)", "25.3 (46/182)"]]
    for name, parser in (("clause", clause), ("whole sentence", whole)):
        heads = parser.parse(arcs.gold.bunsetsu).heads
        right = heads == arcs.gold.heads
        leaving = (arcs.leave_their_unit(which) for which in (arcs.gold.heads, heads))
        rows.append([name, *(fraction(right[flags]) for flags in leaving)])
    print_table("Table 8: arcs over clause boundaries", ["", "recall", "precision"], rows)


def seconds(work: Callable[[], object], runs: int = PASSES) -> float:
    """The best of a few runs, in processor time, which other programs disturb least."""
    return min(repeat(work, timer=time.process_time, number=1, repeat=runs))


def time_by_length(clause: Parser, whole: Parser) -> None:
    """Figure 2. Long sentences are rare, so they come from the training set, and repeat."""
    bunsetsu = treebank("train").parse.bunsetsu
    lengths = lengths_of(bunsetsu.sentence_ends)
    chosen = (np.resize(np.flatnonzero(lengths == length), SENTENCES_TIMED) for length in LENGTHS)
    batches = [bunsetsu.select(sentences).compact()[0] for sentences in chosen]
    # Whole passes are repeated, so that a busy moment cannot spoil every run of one length.
    passes = [
        [
            [seconds(partial(parser.parse, batch), 1) for batch in batches]
            for parser in (clause, whole)
        ]
        for _ in range(PASSES)
    ]
    fastest = 1e6 * np.min(passes, axis=0) / SENTENCES_TIMED
    times = dict(zip(("clause", "whole sentence"), fastest, strict=True))
    rows = [[name, *(f"{value:.0f}" for value in found)] for name, found in times.items()]
    print_table("Figure 2: microseconds a sentence", ["bunsetsu", *map(str, LENGTHS)], rows)

    figure = Figure(figsize=(6, 3.4), layout="constrained")
    axes = figure.subplots()
    for (name, found), marker in zip(times.items(), "os", strict=True):
        axes.plot(LENGTHS, found, marker=marker, markersize=4, label=name)
    axes.set(xlabel="bunsetsu in the sentence", ylabel="microseconds a sentence", ylim=(0, None))
    axes.legend(frameon=False)
    figure.savefig(setup.IMAGES / "clause-parsing-time.png", dpi=110)


def all_parsers(split: str, parsers: dict[str, Parser]) -> None:
    """Table 3, widened to every parser that Kugiri has."""

    def score(parser: Parser, gold: Treebank, commas: bool = False) -> str:
        right = parser.parse(setup.as_given(gold, commas)).heads == gold.parse.heads
        return percent(right[gold.parse.heads != NO_HEAD].mean())

    names, pooled, rows = (YODAS_TREES, *TREEBANKS), treebank(split), []
    for label, parser in parsers.items():
        bare = [score(parser, treebank(split, (name,))) for name in names]
        rows.append([label, *bare, score(parser, pooled), score(parser, pooled, commas=True)])
    print_table("Every parser", ["Parser", *names, "Last three", "With commas"], rows)


def maxent_decoders(arcs: Arcs) -> None:
    """With rightward arcs only, which is all that the two charts can find."""
    bunsetsu = setup.encoded(arcs.gold.bunsetsu)
    model = replace(packaged(parts.MAXENT), speech=False)
    pairs, probabilities, _ = model.distribution(bunsetsu)
    scorer = clausewise.scorer_of(pairs, probabilities)
    decoders: dict[str, Callable[[], Ints]] = {
        "backward": lambda: backward.decode(bunsetsu, pairs, probabilities).heads,
        "whole-sentence chart": lambda: best_tree(
            bunsetsu.sentence_ends, pairs.dependents, pairs.heads, probabilities
        )[0],
        "two-stage": lambda: (
            clausewise.decode(bunsetsu, closes_clause(bunsetsu), scorer, scorer, model.window).heads
        ),
    }
    rows = [
        [name, fraction((decode() == arcs.gold.heads)[arcs.all]), f"{1000 * seconds(decode):.1f}"]
        for name, decode in decoders.items()
    ]
    print_table("Decoders on the maxent scores", ["", "accuracy", "milliseconds to decode"], rows)


def main() -> None:
    split = setup.chosen_split(__doc__)
    model, arcs = packaged(parts.COOCCURRENCE), Arcs(treebank(split))
    clause, whole = ClauseParser(model), CooccurrenceParser(model)
    units(split)
    accuracy(YODAS_TREES, Arcs(treebank(split, (YODAS_TREES,))), model)
    accuracy(" + ".join(TREEBANKS), arcs, model)
    overlap(arcs, clause, whole)
    over_boundaries(arcs, clause, whole)
    time_by_length(clause, whole)
    maxent = packaged(parts.MAXENT)
    parsers: dict[str, Parser] = {
        "maxent": setup.EncodingParser(maxent),
        "maxent, linear half alone": setup.EncodingParser(replace(maxent, weights=(0, 1))),
        "maxent, network alone": setup.EncodingParser(replace(maxent, weights=(1, 0))),
        "clause": clause,
        "cooccurrence": whole,
        "spoken": packaged(parts.SPOKEN),
    }
    all_parsers(split, parsers)
    maxent_decoders(arcs)


if __name__ == "__main__":
    main()
