"""Precision against recall, as each detector's threshold moves."""

from collections.abc import Mapping, Sequence

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from experiments.boundaries_setup import Syntax, sample, treebank_talks
from experiments.parsing_setup import IMAGES
from sbd.analysis import Analysis
from sbd.detectors import Detector
from sbd.evaluation.scoring import Counts
from sbd.options import Options

THRESHOLDS = (0.02, 0.05, 0.15, 0.3, 0.5, 0.7, 0.85, 0.95)
DIET_SAMPLE = 50_000


def plot_precision_and_recall(
    syntax: Syntax, detectors: Mapping[str, Detector], split: str
) -> None:
    panels = {
        "treebanks": treebank_talks(split),
        f"diet ({DIET_SAMPLE:,} characters)": sample("diet", split, DIET_SAMPLE),
    }
    figure = Figure(figsize=(9, 4), layout="constrained")
    for axes, (title, golds) in zip(figure.subplots(1, 2), panels.items(), strict=True):
        for name, detector in detectors.items():
            _draw_curve(axes, name, syntax, detector, golds)
        axes.set(title=title, xlabel="recall (%)", ylabel="precision (%)")
        axes.grid(alpha=0.3)
    figure.axes[-1].legend(loc="lower left")
    IMAGES.mkdir(parents=True, exist_ok=True)
    figure.savefig(IMAGES / "boundary-precision-recall.png", dpi=110)


def _draw_curve(
    axes: Axes, name: str, syntax: Syntax, detector: Detector, golds: Sequence[Analysis]
) -> None:
    """A dot marks the detector's own threshold."""
    recalls, precisions = [], []
    for threshold in THRESHOLDS:
        scores = syntax.score(golds, detector, Options(rounds=1, threshold=threshold))
        total = sum((talk.boundaries for talk in scores), Counts())
        recalls.append(100 * total.recall)
        precisions.append(100 * total.precision)
    own = THRESHOLDS.index(detector.threshold)
    axes.plot(recalls, precisions, marker="o", markevery=[own], label=name)
