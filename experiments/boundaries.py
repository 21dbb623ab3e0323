"""Sentence boundaries and dependencies: Tables 1 to 3 of Shitaoka et al. (2004), and more.

Every talk is analysed from its letters and digits alone. As in the paper, a detector that uses
dependencies gets one round of the loop, except in the table of rounds.
"""

import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from experiments.boundaries_pauses import pauses
from experiments.boundaries_plot import plot_precision_and_recall
from experiments.boundaries_setup import SMALL_CAP, Syntax, Systems, treebank_talks
from experiments.cells import difference, f_measure, recall_precision_f
from experiments.data import corpus
from experiments.markdown import print_table
from experiments.parsing_setup import chosen_split
from sbd.analysis import Analysis
from sbd.corpus.stripping import strip
from sbd.detectors import Detector
from sbd.detectors.ngram.detector import Thresholds
from sbd.detectors.rules import RuleDetector
from sbd.detectors.svm.detector import SvmDetector
from sbd.detectors.svm.groups import ALL_GROUPS, PARSE_GROUPS, PAUSE
from sbd.evaluation.scoring import Counts, Scores
from sbd.options import Options
from sbd.training.svm import fit_svm

TREEBANKS = "treebanks"
MOST_ROUNDS = 3


@dataclass(frozen=True)
class Trial:
    """One system's scores on each talk of each test set."""

    scores: Mapping[str, Sequence[Scores]]

    def boundaries(self, name: str) -> list[Counts]:
        return [talk.boundaries for talk in self.scores[name]]

    @property
    def arcs(self) -> list[Counts]:
        return [talk.arcs for talk in self.scores[TREEBANKS]]


class Bench:
    def __init__(self, systems: Systems, split: str) -> None:
        self.systems = systems
        self.sets: dict[str, list[Analysis]] = {
            TREEBANKS: treebank_talks(split),
            "diet": corpus("diet", split),
            "chat": corpus("chat", split),
        }
        self._trials: dict[tuple[Detector, Options, bool], Trial] = {}

    def run(
        self, detector: Detector, rounds: int = 1, *, closed: bool = False, given: bool = False
    ) -> Trial:
        """Only the treebanks have a `closed` test, or any use for sentences that are `given`."""
        options = Options(rounds=rounds, keep_sentences=given)
        key = (detector, options, closed)
        if key not in self._trials:
            syntax = self.systems.closed if closed else self.systems.open
            names = [TREEBANKS] if closed or given else self.sets
            scores = {name: syntax.score(self.sets[name], detector, options) for name in names}
            self._trials[key] = Trial(scores)
        return self._trials[key]


def compare(title: str, rows: Mapping[str, tuple[Trial, str]], baseline: Trial) -> None:
    """`rows` give each system's trial, and the paper's recall, precision and F on CSJ."""
    cells = [
        [
            name,
            system,
            *recall_precision_f(trial.boundaries(name)),
            ""
            if trial is baseline
            else difference(trial.boundaries(name), baseline.boundaries(name)),
            paper if name == TREEBANKS else "",
        ]
        for name in baseline.scores
        for system, (trial, paper) in rows.items()
        if name in trial.scores
    ]
    print_table(title, ["Set", "System", "Recall", "Precision", "F", "Gain in F", "Paper"], cells)


def table_1(bench: Bench) -> None:
    systems = bench.systems
    baseline = bench.run(systems.ngram)
    untuned = replace(systems.ngram_dep, thresholds=Thresholds())
    rows = {
        "`ngram`": (baseline, "64.5 / 94.2 / 76.6"),
        "`ngram-dep`, open": (bench.run(systems.ngram_dep), "74.1 / 82.5 / 78.0"),
        "`ngram-dep`, closed": (
            bench.run(systems.ngram_dep_closed, closed=True),
            "74.2 / 83.5 / 78.6",
        ),
        "`ngram-dep`, paper's p and q": (bench.run(untuned), ""),
        "`rules`": (bench.run(RuleDetector()), ""),
    }
    compare("Table 1: the trigram, with and without dependencies", rows, baseline)
    print(f"\nOpen: {systems.ngram_dep.thresholds}. Closed: {systems.ngram_dep_closed.thresholds}.")


def table_2(bench: Bench) -> None:
    svm = bench.systems.svm
    baseline = bench.run(svm, 0)
    rows = {
        "without dependencies": (baseline, "79.3 / 90.1 / 84.4"),
        "with, open": (bench.run(svm), "80.0 / 90.3 / 84.9"),
        "with, closed": (bench.run(svm, closed=True), "79.7 / 90.5 / 84.9"),
    }
    compare("Table 2: the SVM, with and without dependencies", rows, baseline)
    method_1 = bench.run(bench.systems.ngram_dep)
    gains = [difference(bench.run(svm).boundaries(n), method_1.boundaries(n)) for n in bench.sets]
    print_table("`svm` against `ngram-dep`", ["Paper", *bench.sets], [["+6.9", *gains]])


def table_3(bench: Bench) -> None:
    systems = bench.systems
    rows = [["`ngram`"], ["`ngram-dep`"], ["`svm`"], ["gold"]]
    for closed, ngram_dep, paper in (
        (False, systems.ngram_dep, ("75.2", "75.8", "77.2", "80.1")),
        (True, systems.ngram_dep_closed, ("80.7", "81.2", "82.5", "86.1")),
    ):
        trials = [bench.run(d, closed=closed) for d in (systems.ngram, ngram_dep, systems.svm)]
        trials.append(bench.run(systems.ngram, closed=closed, given=True))
        for row, trial, published in zip(rows, trials, paper, strict=True):
            gain = "" if trial is trials[0] else difference(trial.arcs, trials[0].arcs)
            row += [f_measure(trial.arcs), gain, published]
    header = ["Boundaries", "Open", "Gain", "Paper", "Closed", "Gain", "Paper"]
    print_table("Table 3: arc F on the treebanks, by the source of the boundaries", header, rows)


def rounds(bench: Bench) -> None:
    rows = []
    for name, detector in (("`ngram-dep`", bench.systems.ngram_dep), ("`svm`", bench.systems.svm)):
        for count in range(MOST_ROUNDS + 1):
            trial = bench.run(detector, count)
            scores = [f_measure(trial.boundaries(test)) for test in bench.sets]
            rows.append([name, count, *scores, f_measure(trial.arcs)])
    print_table("Each round of the loop", ["Detector", "Rounds", *bench.sets, "Arc F"], rows)


def ablations(bench: Bench) -> None:
    """These talks have no times, so the pause group is left to `pauses`."""

    def without(*left_out: str) -> SvmDetector:
        groups = [group for group in ALL_GROUPS if group not in left_out]
        systems = bench.systems
        return fit_svm(systems.examples, systems.parse, groups=groups, cap=SMALL_CAP)

    complete = without()
    trials = {group: bench.run(without(group)) for group in ALL_GROUPS if group != PAUSE}
    trials[" and ".join(sorted(PARSE_GROUPS))] = bench.run(replace(complete, second=None))
    baseline = bench.run(complete)
    rows = [["none (F)", *(f_measure(baseline.boundaries(name)) for name in bench.sets)]]
    for group, trial in trials.items():
        changes = [difference(trial.boundaries(n), baseline.boundaries(n)) for n in bench.sets]
        rows.append([group, *changes])
    print_table("Change in F with a feature group left out", ["Left out", *bench.sets], rows)


def speed(syntax: Syntax, detectors: Mapping[str, Detector], golds: Sequence[Analysis]) -> None:
    talks = [strip(gold).talk for gold in golds]

    def characters_a_second(detector: Detector, rounds: int) -> str:
        pipeline = syntax.pipeline(detector, Options(rounds=rounds), trees=False)
        started = time.process_time()
        pipeline.run(talks, trees=False)
        rate = sum(len(talk.text) for talk in talks) / (time.process_time() - started)
        return f"{round(rate, -3):,.0f}"

    rows = [
        [f"`{name}`", *(characters_a_second(detector, rounds) for rounds in (0, 2))]
        for name, detector in detectors.items()
    ]
    print_table("Characters a second on diet", ["Detector", "0 rounds", "2 rounds"], rows)


def report(systems: Systems, split: str) -> None:
    bench = Bench(systems, split)
    for table in (table_1, table_2, table_3, rounds, ablations):
        table(bench)
    pauses()
    detectors: dict[str, Detector] = {
        "rules": RuleDetector(),
        "ngram": systems.ngram,
        "ngram-dep": systems.ngram_dep,
        "svm": systems.svm,
    }
    speed(systems.open, detectors, bench.sets["diet"])
    plot_precision_and_recall(systems.open, detectors, split)


def main() -> None:
    split = chosen_split(__doc__)
    report(Systems.train(), split)


if __name__ == "__main__":
    main()
