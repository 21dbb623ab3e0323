"""Sentence boundaries and dependencies: Tables 1 to 3 of Shitaoka et al. (2004), and more.

Every talk is analysed from its letters, digits and times alone. As in the paper, a detector that
uses dependencies gets one round of the loop, except in the table of rounds.
"""

from collections.abc import Mapping, Sequence
from itertools import compress

import numpy as np

from experiments.boundaries_plot import plot_precision_and_recall
from experiments.boundaries_setup import (
    UNTIMED,
    FilterAlone,
    System,
    has_real_gaps,
    scores,
    svm_without,
    talks_of,
)
from experiments.cells import difference, f_measure, recall_precision_f
from experiments.data import BOUNDARY_SETS, YODAS_TREES, corpus
from experiments.markdown import print_table
from experiments.parsing_setup import chosen_split, packaged, percent, stages
from features.support.arrays import flags_at
from sbd.detectors.ngram.detector import (
    EveryGapDetector,
    NgramDependencyDetector,
    NgramDetector,
    Thresholds,
)
from sbd.detectors.rules import RuleDetector
from sbd.detectors.svm.groups import ALL_GROUPS, FILTER, PARSE_GROUPS, REGISTER
from sbd.evaluation.scoring import Counts
from sbd.model import parts
from sbd.training.examples import Examples
from sbd.training.stages.published import SVM_FILTER

SETS = ("yodas", "family", "treebanks", "diet", "chat")
FEWER_SETS = ("yodas", "treebanks", "diet")
TREE_SETS = (YODAS_TREES, "treebanks")
REAL_GAPS = "yodas, real gaps"
MOST_ROUNDS = 3


class Bench:
    """The packaged model's detectors, and their scores on one split."""

    def __init__(self, split: str) -> None:
        self.split, trigram = split, packaged(parts.TRIGRAM)
        self.ngram = System(NgramDetector(trigram))
        self.ngram_dep = System(NgramDependencyDetector(trigram, packaged(parts.NGRAM_THRESHOLDS)))
        self.ngram_all = System(EveryGapDetector(trigram))
        self.svm = System(packaged(parts.SVM))
        self.svm_alone = System(self.svm.detector, rounds=0)
        self.filter = System(FilterAlone(packaged(SVM_FILTER)))

    def boundaries(self, system: System, name: str) -> list[Counts]:
        if name.startswith(REAL_GAPS):
            every_talk = self.boundaries(system, name.replace(REAL_GAPS, "yodas"))
            return list(compress(every_talk, map(has_real_gaps, talks_of("yodas", self.split))))
        return [talk.boundaries for talk in scores(system, name, self.split)]

    def arcs(self, system: System, name: str) -> list[Counts]:
        return [talk.arcs for talk in scores(system, name, self.split)]

    def f(self, system: System, names: Sequence[str]) -> list[str]:
        return [f_measure(self.boundaries(system, name)) for name in names]

    def gains(self, system: System, baseline: System, names: Sequence[str]) -> list[str]:
        return [difference(self.boundaries(system, n), self.boundaries(baseline, n)) for n in names]

    def print_scores(self, title: str, rows: Mapping[str, tuple[System, str]]) -> None:
        """`rows` give each system, and the paper's recall, precision and F on CSJ."""
        cells = []
        for label, (system, paper) in rows.items():
            yodas = " / ".join(recall_precision_f(self.boundaries(system, SETS[0])))
            cells.append([label, paper, yodas, *self.f(system, (REAL_GAPS, *SETS[1:]))])
        print_table(title, ["System", "Paper", SETS[0], REAL_GAPS, *SETS[1:]], cells)

    def print_gains(self, rows: Mapping[str, tuple[System, System]]) -> None:
        cells = [[label, *self.gains(*pair, SETS)] for label, pair in rows.items()]
        print_table("Gains in F", ["Gain in F", *SETS], cells)


def table_1(bench: Bench) -> None:
    untuned = NgramDependencyDetector(packaged(parts.TRIGRAM), Thresholds())
    rows = {
        "`rules`": (System(RuleDetector()), ""),
        "`ngram`": (bench.ngram, "64.5 / 94.2 / 76.6"),
        "`ngram-dep`": (bench.ngram_dep, "74.1 / 82.5 / 78.0"),
        "`ngram-dep`, paper's p and q": (System(untuned), ""),
        "`ngram-all`, the control": (bench.ngram_all, ""),
    }
    bench.print_scores(f"Table 1: the trigram, with {packaged(parts.NGRAM_THRESHOLDS)}", rows)
    bench.print_gains(
        {
            "`ngram-dep` over `ngram`": (bench.ngram_dep, bench.ngram),
            "`ngram-dep` over `ngram-all`": (bench.ngram_dep, bench.ngram_all),
        }
    )


def table_2(bench: Bench) -> None:
    published = System(svm_without(FILTER, REGISTER))
    rows = {
        "`svm`, without dependencies": (bench.svm_alone, "79.3 / 90.1 / 84.4"),
        "`svm`": (bench.svm, "80.0 / 90.3 / 84.9"),
        "`svm`, paper's groups only": (published, ""),
        "Its filter alone, the control": (bench.filter, ""),
    }
    bench.print_scores("Table 2: the SVM", rows)
    bench.print_gains(
        {
            "From dependencies": (bench.svm, bench.svm_alone),
            "`svm` over its filter": (bench.svm, bench.filter),
            "`svm` over `ngram-dep`": (bench.svm, bench.ngram_dep),
            "`svm` over `ngram-all`": (bench.svm, bench.ngram_all),
            "Paper's groups over `ngram-all`": (published, bench.ngram_all),
        }
    )


def table_3(bench: Bench) -> None:
    """Also the closed rows of Tables 1 and 2, which need test sets with trees."""
    sources = {
        "`ngram`": (bench.ngram, "75.2 / 80.7"),
        "`ngram-dep`": (bench.ngram_dep, "75.8 / 81.2"),
        "`ngram-all`": (bench.ngram_all, ""),
        "`svm`": (bench.svm, "77.2 / 82.5"),
        "gold": (System(bench.ngram.detector, sentences_given=True), "80.1 / 86.1"),
    }
    rows, closed_rows = [], []
    for label, (system, paper) in sources.items():
        closed = System(system.detector, closed=True, sentences_given=system.sentences_given)
        rows.append([label, paper])
        for name in TREE_SETS:
            found, baseline = bench.arcs(system, name), bench.arcs(bench.ngram, name)
            both = f"{f_measure(found)} / {f_measure(bench.arcs(closed, name))}"
            rows[-1] += [both, "" if system is bench.ngram else difference(found, baseline)]
        if system.detector.uses_parse:
            closed_rows.append([label, *bench.gains(closed, system, TREE_SETS)])
    header = ["Boundaries", "Paper", *(cell for name in TREE_SETS for cell in (name, "Gain, open"))]
    print_table("Table 3: arc F, open / closed", header, rows)
    print_table("Gain in boundary F from a closed parser", ["Detector", *TREE_SETS], closed_rows)


def pauses(bench: Bench) -> None:
    """Changes of speaker are known with and without times, and count as sentence ends."""
    names, rows = ("yodas", REAL_GAPS, "koniwa", "timed/jcre3"), []
    systems = {"`ngram`": bench.ngram, "`ngram-dep`": bench.ngram_dep, "`svm`": bench.svm}
    for name in names:
        for label, system in systems.items():
            untimed, timed = (bench.boundaries(system, name + end) for end in (UNTIMED, ""))
            cells = f_measure(untimed), f_measure(timed), difference(timed, untimed)
            rows.append([f"{name} ({len(timed)})", label, *cells])
    print_table("Pauses", ["Set (talks)", "Detector", "No times", "Times", "Gain in F"], rows)


def rounds(bench: Bench) -> None:
    rows = []
    for label, usual in (("`ngram-dep`", bench.ngram_dep), ("`svm`", bench.svm)):
        for count in range(MOST_ROUNDS + 1):
            system = usual if count == usual.rounds else System(usual.detector, count)
            arcs = f_measure(bench.arcs(system, "treebanks"))
            rows.append([label, count, *bench.f(system, FEWER_SETS), arcs])
    print_table("Each round of the loop", ["Detector", "Rounds", *FEWER_SETS, "Arc F"], rows)


def feature_groups(bench: Bench) -> None:
    systems = {group: System(svm_without(group)) for group in ALL_GROUPS}
    systems[" and ".join(sorted(PARSE_GROUPS))] = bench.svm_alone
    rows = [[group, *bench.gains(each, bench.svm, FEWER_SETS)] for group, each in systems.items()]
    print_table("Change in F with a feature group left out", ["Left out", *FEWER_SETS], rows)


def filter_recall(split: str) -> None:
    """On the whole of each set, without times. Ends inside a word are lost before the filter."""
    rows = [["Sentence ends kept"], ["Gaps kept"]]
    for name in BOUNDARY_SETS:
        examples = Examples.of(corpus(name, split), stages().sources.tokenizer)
        words = examples.words
        kept = flags_at(packaged(SVM_FILTER).select(words, use_pauses=False).gaps, len(words))
        ends = words.undecided & examples.ends_sentence
        for row, among in zip(rows, (ends, words.undecided), strict=True):
            row.append(percent(float(np.mean(kept[among]))))
    print_table("The SVM's candidate filter", ["%", *BOUNDARY_SETS], rows)


def main() -> None:
    bench = Bench(chosen_split(__doc__))
    filter_recall(bench.split)
    for table in (table_1, table_2, table_3, pauses, rounds, feature_groups):
        table(bench)
    curves = {"ngram": bench.ngram, "ngram-dep": bench.ngram_dep, "ngram-all": bench.ngram_all}
    plot_precision_and_recall(curves | {"svm": bench.svm}, bench.split)


if __name__ == "__main__":
    main()
