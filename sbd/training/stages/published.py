"""The stages that make the published detectors and the count-based parsers."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

from depparse.cooccurrence.model import CooccurrenceModel
from depparse.splitter.splitter import SentenceSplitter
from depparse.spoken.chunker import CountChunker
from depparse.spoken.parser import SpokenParser
from sbd.detectors.ngram.detector import NgramDetector, Thresholds
from sbd.detectors.ngram.trigram import Trigram
from sbd.detectors.svm.detector import SvmDetector
from sbd.model import parts
from sbd.pipeline.loop import first_guess
from sbd.training.examples import Examples
from sbd.training.ngram import tune_thresholds
from sbd.training.stages.stage import Run, Stage
from sbd.training.stages.syntax import STAND_IN_SYNTAX, TREES, stand_in_syntax
from sbd.training.stages.text import HELD_OUT, TEXT
from sbd.training.svm import train_svm


@dataclass(frozen=True)
class SvmSettings:
    """Its cases are drawn from so many `sentences` of each corpus."""

    groups: tuple[str, ...]
    sentences: int = 6000


def _train_trigram(run: Run, sentences: int) -> Trigram:
    text = Examples.hiding_fillers(run[TEXT].originals(run.random, sentences))
    return Trigram.train(text.words, text.ends_sentence, progress=run.progress)


def _tune_thresholds(run: Run, sentences: int) -> Thresholds:
    text = run[HELD_OUT].originals(run.random, sentences).encoded(run.get(parts.ENCODER))
    tuning, trigram = Examples.hiding_fillers(text), run[parts.TRIGRAM]
    ends = first_guess(NgramDetector(trigram), tuning.words)
    return tune_thresholds(trigram, tuning, stand_in_syntax(run).parse(tuning.words, ends))


def _train_svm(run: Run, settings: SvmSettings) -> SvmDetector:
    text = run[TEXT].originals(run.random, settings.sentences).encoded(run.get(parts.ENCODER))
    examples = Examples.hiding_fillers(text)
    return train_svm(examples, stand_in_syntax(run), settings.groups, run.seed, run.progress)


def _train_count_chunker(run: Run, settings: None) -> CountChunker:
    gold = run[TREES].originals()
    return CountChunker.train(gold.examples.words, gold.ends_bunsetsu)


def _train_cooccurrence(run: Run, settings: None) -> CooccurrenceModel:
    gold = run[TREES].originals()
    return CooccurrenceModel.train(gold.parse, gold.examples.marks)


def _train_spoken(run: Run, settings: None) -> SpokenParser:
    gold = run[TREES].originals()
    return SpokenParser.train(gold.parse, marks=gold.examples.marks, seed=run.seed)


def _train_splitter(run: Run, settings: None) -> SentenceSplitter:
    gold = run[TREES].originals()
    return SentenceSplitter.train(gold.parse, gold.examples.marks, seed=run.seed)


TRIGRAM = Stage(parts.TRIGRAM, _train_trigram, 60_000, (TEXT,))
COUNTING = (
    Stage(parts.COUNT_CHUNKER, _train_count_chunker, None, (TREES,), optional=True),
    Stage(parts.COOCCURRENCE, _train_cooccurrence, None, (TREES,), optional=True),
    Stage(parts.SPOKEN, _train_spoken, None, (TREES,), optional=True),
    Stage(parts.SPLITTER, _train_splitter, None, (TREES,), optional=True),
)


def detector_stages(svm_groups: Collection[str]) -> list[Stage[Any, Any]]:
    tuning = (HELD_OUT, parts.TRIGRAM, *STAND_IN_SYNTAX)
    svm = SvmSettings(tuple(svm_groups))
    return [
        Stage(parts.NGRAM_THRESHOLDS, _tune_thresholds, 600, tuning, (parts.ENCODER,)),
        Stage(
            parts.SVM, _train_svm, svm, (TEXT, *STAND_IN_SYNTAX), (parts.ENCODER,), optional=True
        ),
    ]
