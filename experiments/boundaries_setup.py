"""The systems and test sets of the boundary experiments. Every model comes from the stages."""

import random
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

import numpy as np

from depparse.maxent.model import MaxentModel
from depparse.maxent.parser import MaxentParser
from depparse.maxent.training import fit_maxent
from experiments.data import TREEBANKS, YODAS_TREES, corpus, timed_talks
from experiments.parsing_setup import encoded_treebank, packaged, stages
from features.pauses import AUDIBLE_PAUSE
from features.support.arrays import sigmoid
from features.words import Words
from sbd.analysis import Analysis
from sbd.corpus.stripping import strip
from sbd.detectors import Detector, Scorer
from sbd.detectors.svm.candidates import LinearFilter
from sbd.detectors.svm.detector import SvmDetector
from sbd.detectors.svm.groups import ALL_GROUPS
from sbd.evaluation.scoring import Scores, score_talk
from sbd.evaluation.trials import without_times
from sbd.model import parts
from sbd.model.parts import Part, T
from sbd.options import Options
from sbd.pipeline.batch import Pipeline
from sbd.training.stages.published import svm_stage
from sbd.training.stages.stage import Run, Stage
from sbd.training.stages.syntax import ParserSettings
from sbd.training.svm_filter import END_WEIGHT

# The characters taken from each of the two largest test sets.
SAMPLE = 80_000
UNTIMED = ", no times"
_CLOSED_MAXENT = Part("closed-maxent", "parser that has read the test trees", MaxentModel.load)


@cache
def talks_of(name: str, split: str) -> list[Analysis]:
    """The talks with only their letters and digits, and any times and speakers."""
    if name.endswith(UNTIMED):
        timed = talks_of(name.removesuffix(UNTIMED), split)
        return [replace(gold, talk=without_times(gold.talk)) for gold in timed]
    match name:
        case "treebanks":
            talks = [talk for each in TREEBANKS for talk in corpus(each, split)]
        case "diet" | "chat":
            talks = _sample(corpus(name, split))
        case "koniwa":
            talks = timed_talks(name)
        case "timed/jcre3":
            talks = timed_talks(f"jcre3/{split}")
        case _:
            talks = corpus(name, split)
    return list(map(strip, talks))


def has_real_gaps(gold: Analysis) -> bool:
    """Whether a quarter of the captions are followed by an audible pause."""
    times = np.array([(s.start_time, s.end_time) for s in gold.talk.segments], dtype=float)
    return len(times) > 1 and np.mean(times[1:, 0] - times[:-1, 1] >= AUDIBLE_PAUSE) >= 0.25


@dataclass(frozen=True, eq=False)
class System:
    """A detector in the loop. A `closed` one has a parser that has read the test trees."""

    detector: Detector
    rounds: int = 1
    closed: bool = False
    sentences_given: bool = False

    def analyse(self, name: str, split: str, threshold: float | None = None) -> list[Analysis]:
        trees = name in ("treebanks", YODAS_TREES)
        options = Options(
            rounds=self.rounds, threshold=threshold, keep_sentences=self.sentences_given
        )
        pipeline = Pipeline(stages().sources.tokenizer, self.detector, options=options)
        if trees or (self.detector.uses_parse and self.rounds):
            pipeline = replace(
                pipeline,
                chunker=packaged(parts.CHUNKER),
                parser=MaxentParser(_closed(split) if self.closed else packaged(parts.MAXENT)),
                encoder=packaged(parts.ENCODER),
            )
        return pipeline.run([gold.talk for gold in talks_of(name, split)], trees)


@cache
def scores(system: System, name: str, split: str) -> list[Scores]:
    return list(map(score_talk, talks_of(name, split), system.analyse(name, split)))


@dataclass(frozen=True)
class FilterAlone:
    """The SVM's control: its filter as a detector, cutting at even odds."""

    gap_filter: LinearFilter
    threshold = 0.5
    uses_parse = False

    def scorer(self, words: Words) -> Scorer:
        log_odds = self.gap_filter.scores(words, use_pauses=True) - np.log(END_WEIGHT)
        return lambda parse: sigmoid(log_odds)


def svm_without(*left_out: str) -> SvmDetector:
    return _run(svm_stage([group for group in ALL_GROUPS if group not in left_out]))


@cache
def _closed(split: str) -> MaxentModel:
    return _run(Stage(_CLOSED_MAXENT, _read_test_trees, split, (parts.MAXENT, parts.ENCODER)))


def _read_test_trees(run: Run, split: str) -> MaxentModel:
    """The packaged parser, trained on those for as many epochs as it was on its own."""
    model, gold = run[parts.MAXENT], encoded_treebank(split, (YODAS_TREES, *TREEBANKS))
    fit_maxent(model, gold.parse, ParserSettings().schedule, run.random)
    return model


def _run(stage: Stage[T, Any]) -> T:
    """Run a stage after the packaged model's, or in place of the one of its name."""
    others = [each for each in stages().stages if each.name != stage.name]
    done = {name: result for name, result in stages().results.items() if name != stage.name}
    return replace(stages(), stages=[*others, stage], results=done)[stage.part]


def _sample(talks: Sequence[Analysis]) -> list[Analysis]:
    shuffled = random.Random(0).sample(talks, len(talks))
    return shuffled[: np.cumsum([len(gold.talk.text) for gold in shuffled]).searchsorted(SAMPLE)]
