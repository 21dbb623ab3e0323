"""How well a model, or any other system, finds the sentences and trees of a corpus."""

from sbd.evaluation.comparison import Comparison, compare
from sbd.evaluation.mistakes import Mistake
from sbd.evaluation.report import CorpusReport, Measure, Report, TalkReport
from sbd.evaluation.trials import evaluate

__all__ = [
    "Comparison",
    "CorpusReport",
    "Measure",
    "Mistake",
    "Report",
    "TalkReport",
    "compare",
    "evaluate",
]
