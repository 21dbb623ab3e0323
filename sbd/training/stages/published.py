"""The stages that make the published detectors and the count-based parsers."""

from collections.abc import Collection
from dataclasses import replace
from typing import Any

import numpy as np

from depparse.cooccurrence.model import CooccurrenceModel
from depparse.splitter.splitter import SentenceSplitter
from depparse.spoken.chunker import CountChunker
from depparse.spoken.parser import SpokenParser
from features.learning.schedule import draw
from sbd.detectors.ngram.detector import NgramDetector, Thresholds
from sbd.detectors.ngram.trigram import Trigram
from sbd.detectors.svm.candidates import LinearFilter
from sbd.detectors.svm.detector import SvmDetector
from sbd.model import parts
from sbd.model.parts import Part
from sbd.pipeline.loop import first_guess
from sbd.training.examples import Examples
from sbd.training.ngram import tune_thresholds
from sbd.training.stages.stage import Run, Stage
from sbd.training.stages.syntax import STAND_IN_SYNTAX, TREES, stand_in_syntax
from sbd.training.stages.text import HELD_OUT, MORE_TEXT, SELF_LABELS, TEXT, all_text
from sbd.training.svm import SvmSettings, train_svm
from sbd.training.svm_filter import fit_filter, with_recall

SVM_FILTER = Part("svm-filter", "svm's candidate filter", LinearFilter.load)
_WORDS = 8_000_000


def _bare_text(run: Run, words: int) -> Examples:
    """Original talks with no marks. Each corpus may give a share of `words`, by its weight."""
    text = all_text(run)
    wanted = text.original & (~text.recognised | ~text.labelled & bool(run.get(SELF_LABELS)))
    firsts = np.unique(text.corpora[wanted], return_index=True)[1]
    shares = text.weights / text.weights[wanted][firsts].sum()
    chances = np.minimum(words * shares / text.corpus_sizes, 1) * wanted
    chosen = text.text.select(draw(chances, run.random))
    return Examples.hiding_fillers(replace(chosen, words=chosen.words.bare()))


def _train_trigram(run: Run, words: int) -> Trigram:
    text = _bare_text(run, words)
    return Trigram.train(text.words, text.ends_sentence, progress=run.progress)


def _held_out_text(run: Run) -> Examples:
    """A share of each corpus's held-out talks, in proportion to the corpus's weight."""
    held_out = run[HELD_OUT]
    weights = held_out.weights * (held_out.original & ~held_out.recognised)
    text = held_out.text.select(draw(weights / weights.max(), run.random))
    return Examples.hiding_fillers(text.encoded(run.get(parts.ENCODER)))


def _tune_thresholds(run: Run, settings: None) -> Thresholds:
    run.progress("ngram-dep thresholds", 0)
    tuning, trigram = _held_out_text(run), run[parts.TRIGRAM]
    ends = first_guess(NgramDetector(trigram), tuning.words)
    return tune_thresholds(trigram, tuning, stand_in_syntax(run).parse(tuning.words, ends))


def _train_svm_filter(run: Run, words: int) -> LinearFilter:
    run.progress("boundary SVM", 0)
    held_out = run[HELD_OUT]
    talks = np.flatnonzero(held_out.original & ~held_out.recognised)
    examples = Examples.hiding_fillers(held_out.text.select(talks))
    unlimited = fit_filter(_bare_text(run, words), run.random)
    return with_recall(unlimited, examples, held_out.corpora[talks])


def _train_svm(run: Run, settings: SvmSettings) -> SvmDetector:
    run.progress("boundary SVM", 0.5)
    parse = stand_in_syntax(run).parse
    return train_svm(_held_out_text(run), run[SVM_FILTER], parse, settings, run.random)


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


TRIGRAM = Stage(parts.TRIGRAM, _train_trigram, _WORDS, (TEXT,), MORE_TEXT)
COUNTING = (
    Stage(parts.COUNT_CHUNKER, _train_count_chunker, None, (TREES,), optional=True),
    Stage(parts.COOCCURRENCE, _train_cooccurrence, None, (TREES,), optional=True),
    Stage(parts.SPOKEN, _train_spoken, None, (TREES,), optional=True),
    Stage(parts.SPLITTER, _train_splitter, None, (TREES,), optional=True),
)


def svm_stage(groups: Collection[str]) -> Stage[SvmDetector, SvmSettings]:
    needs, settings = (HELD_OUT, SVM_FILTER, *STAND_IN_SYNTAX), SvmSettings(tuple(groups))
    return Stage(parts.SVM, _train_svm, settings, needs, (parts.ENCODER,), optional=True)


def detector_stages(svm_groups: Collection[str]) -> list[Stage[Any, Any]]:
    tuning = (HELD_OUT, parts.TRIGRAM, *STAND_IN_SYNTAX)
    return [
        Stage(parts.NGRAM_THRESHOLDS, _tune_thresholds, None, tuning, (parts.ENCODER,)),
        Stage(SVM_FILTER, _train_svm_filter, _WORDS, (TEXT, HELD_OUT), MORE_TEXT),
        svm_stage(svm_groups),
    ]
