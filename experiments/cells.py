"""Table cells. Each takes the counts of every talk."""

from collections.abc import Sequence

from experiments.parsing_setup import percent
from sbd.evaluation.scoring import Counts, paired_bootstrap


def f_measure(talks: Sequence[Counts]) -> str:
    return percent(sum(talks, Counts()).f)


def recall_precision_f(talks: Sequence[Counts]) -> list[str]:
    total = sum(talks, Counts())
    return [percent(total.recall), percent(total.precision), percent(total.f)]


def difference(system: Sequence[Counts], baseline: Sequence[Counts]) -> str:
    """The gain in F, with its 95% paired bootstrap interval."""
    gain = paired_bootstrap(system, baseline)
    return f"{100 * gain.estimate:+.1f} ({100 * gain.low:+.1f}, {100 * gain.high:+.1f})"
