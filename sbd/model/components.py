"""The detectors, chunkers and parsers by name, and the parts of a model that make up each."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Generic, TypeVar

from depparse.cooccurrence.parsers import ClauseParser, CooccurrenceParser
from depparse.maxent.parser import MaxentParser
from depparse.protocols import Chunker, Parser
from features.learning.answers import Answer
from features.morphology import Tokenizer
from features.support.errors import KugiriError
from sbd.detectors import Detector, MarkScorer
from sbd.detectors.boosted.candidates import BaseModels
from sbd.detectors.boosted.detector import BoostedDetector
from sbd.detectors.fast import FastDetector
from sbd.detectors.ngram.detector import EveryGapDetector, NgramDependencyDetector, NgramDetector
from sbd.detectors.ngram.trigram import Trigram
from sbd.detectors.rules import RuleDetector
from sbd.model import parts
from sbd.model.parts import Parts
from sbd.options import Options
from sbd.pipeline.batch import Pipeline

_Built = TypeVar("_Built")


@dataclass(frozen=True)
class Components:
    """`language_model` is a user's ARPA or KenLM file, for the detectors that take one."""

    parts: Parts
    language_model: Path | None = None

    @cached_property
    def trigram(self) -> Trigram:
        own = self.language_model
        return Trigram.from_file(own) if own else self.parts[parts.TRIGRAM]

    def base_models(self) -> BaseModels:
        return BaseModels(
            self.parts.get(parts.READOUT),
            self.parts[parts.PUNCTUATOR],
            self.parts[parts.PAUSES],
            lambda: self.parts[parts.TRIGRAM],
            lambda: self.parts[parts.OPEN_PARSER],
        )

    def pipeline(self, tokenizer: Tokenizer, options: Options, trees: bool) -> Pipeline:
        detecting, chunking, parsing = methods_of(options)
        if self.language_model and not detecting.takes_language_model:
            names = ", ".join(name for name, m in DETECTORS.items() if m.takes_language_model)
            raise KugiriError(f"a language model is for these detectors only: {names}")
        detector = detecting.build(self, options)
        parses = trees or (detector.uses_parse and options.rounds > 0)
        encodes = detecting.reads_states or (
            parses and (chunking.reads_states or parsing.reads_states)
        )
        readout = self.parts.get(parts.READOUT) if detecting.reads_states else None
        marks: MarkScorer = readout or self.parts[parts.PUNCTUATOR]
        return Pipeline(
            tokenizer,
            detector,
            chunking.build(self, options) if parses else None,
            parsing.build(self, options) if parses else None,
            marks,
            options,
            self.parts.get(parts.ENCODER) if encodes else None,
            # The networks of a model of version 1 have fewer answers, and never met a run-on comma.
            detecting.weighs_marks and marks.answers == len(Answer),
        )


@dataclass(frozen=True)
class Method(Generic[_Built]):
    """How to `build` a component. `reads_states` says that it needs the model's encoder, if any."""

    build: Callable[[Components, Options], _Built]
    reads_states: bool = False
    weighs_marks: bool = False  # see `Pipeline`
    takes_language_model: bool = False


DETECTORS: dict[str, Method[Detector]] = {
    "boosted": Method(
        lambda c, _: BoostedDetector(c.base_models(), c.parts[parts.FORESTS]),
        reads_states=True,
        weighs_marks=True,
    ),
    "fast": Method(
        lambda c, _: FastDetector(c.parts[parts.PUNCTUATOR], c.parts[parts.PAUSES]),
        weighs_marks=True,
    ),
    "svm": Method(lambda c, _: c.parts[parts.SVM]),
    "ngram": Method(lambda c, _: NgramDetector(c.trigram), takes_language_model=True),
    "ngram-dep": Method(
        lambda c, _: NgramDependencyDetector(c.trigram, c.parts[parts.NGRAM_THRESHOLDS]),
        takes_language_model=True,
    ),
    "ngram-all": Method(lambda c, _: EveryGapDetector(c.trigram), takes_language_model=True),
    "rules": Method(lambda c, _: RuleDetector()),
}
CHUNKERS: dict[str, Method[Chunker]] = {
    "network": Method(lambda c, _: c.parts[parts.CHUNKER], reads_states=True),
    "counts": Method(lambda c, _: c.parts[parts.COUNT_CHUNKER]),
}
PARSERS: dict[str, Method[Parser]] = {
    "maxent": Method(lambda c, o: MaxentParser(c.parts[parts.MAXENT], o.beam), reads_states=True),
    "clause": Method(lambda c, _: ClauseParser(c.parts[parts.COOCCURRENCE])),
    "cooccurrence": Method(lambda c, _: CooccurrenceParser(c.parts[parts.COOCCURRENCE])),
    "spoken": Method(lambda c, _: c.parts[parts.SPOKEN]),
}


def methods_of(options: Options) -> tuple[Method[Detector], Method[Chunker], Method[Parser]]:
    """The methods that `options` names. An unknown name is an error."""
    return (
        _named("detector", DETECTORS, options.detector),
        _named("chunker", CHUNKERS, options.chunker),
        _named("parser", PARSERS, options.parser),
    )


def _named(kind: str, methods: Mapping[str, Method[_Built]], name: str) -> Method[_Built]:
    if name not in methods:
        raise KugiriError(f"there is no {kind} {name!r}: choose from {', '.join(methods)}")
    return methods[name]
