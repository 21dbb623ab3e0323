"""How well a model restores what was taken out of a corpus."""

from sbd.evaluation.mistakes import Mistake
from sbd.evaluation.report import CorpusReport, Measure, Report, TalkReport
from sbd.evaluation.trials import evaluate

__all__ = ["CorpusReport", "Measure", "Mistake", "Report", "TalkReport", "evaluate"]
