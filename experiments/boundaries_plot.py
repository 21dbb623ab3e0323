"""Precision against recall, as each detector's threshold moves."""

from collections.abc import Mapping

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from experiments.boundaries_setup import System, talks_of
from experiments.parsing_setup import IMAGES

THRESHOLDS = (0.02, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95)
SETS = ("yodas", "treebanks")


def plot_precision_and_recall(systems: Mapping[str, System], split: str) -> None:
    figure = Figure(figsize=(9, 4), layout="constrained")
    for axes, name in zip(figure.subplots(1, len(SETS)), SETS, strict=True):
        for label, system in systems.items():
            _draw_curve(axes, label, system, name, split)
        axes.set(title=name, xlabel="recall (%)", ylabel="precision (%)")
        axes.grid(alpha=0.3)
    figure.axes[-1].legend(loc="lower left")
    figure.savefig(IMAGES / "boundary-precision-recall.png", dpi=110)


def _draw_curve(axes: Axes, label: str, system: System, name: str, split: str) -> None:
    """A threshold moves no confidence, so the cuts at the lowest give the whole curve."""
    cuts, wanted = [], 0
    analyses = system.analyse(name, split, THRESHOLDS[0])
    for gold, found in zip(talks_of(name, split), analyses, strict=True):
        ends = {sentence.end for sentence in gold.sentences[:-1]}
        cuts += [(sentence.confidence, sentence.end in ends) for sentence in found.sentences[:-1]]
        wanted += len(ends)
    confidences, right = np.array(cuts).T
    chosen = [right[confidences >= threshold] for threshold in THRESHOLDS]
    recalls = [100 * each.sum() / wanted for each in chosen]
    precisions = [100 * each.mean() for each in chosen]
    own = THRESHOLDS.index(system.detector.threshold)
    axes.plot(recalls, precisions, marker="o", markevery=[own], label=label)
