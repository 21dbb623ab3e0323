"""The detectors, chunkers and parsers by name. The first of each kind is the default.

The command line lists these names before it loads anything, so each method imports what it needs.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Generic, TypeVar

from features.support.errors import KugiriError
from sbd.options import Options

if TYPE_CHECKING:
    from depparse.protocols import Chunker, Parser
    from sbd.detectors import Detector
    from sbd.model.components import Components

_Built = TypeVar("_Built")
_Build = Callable[["Components", Options], _Built]


@dataclass(frozen=True)
class Method(Generic[_Built]):
    """How to `build` a component. `reads_states` says that it needs the model's encoder, if any."""

    build: _Build[_Built]
    reads_states: bool = False
    weighs_marks: bool = False  # see `Pipeline`
    takes_language_model: bool = False


class Registry(dict[str, Method[_Built]]):
    def __init__(self, kind: str) -> None:
        super().__init__()
        self._kind = kind

    def __missing__(self, name: str) -> Method[_Built]:
        raise KugiriError(f"there is no {self._kind} {name!r}: choose from {', '.join(self)}")

    def register(self, name: str, **traits: bool) -> Callable[[_Build[_Built]], _Build[_Built]]:
        def add(build: _Build[_Built]) -> _Build[_Built]:
            self[name] = Method(build, **traits)
            return build

        return add


DETECTORS: Registry[Detector] = Registry("detector")
CHUNKERS: Registry[Chunker] = Registry("chunker")
PARSERS: Registry[Parser] = Registry("parser")


def methods_of(options: Options) -> tuple[Method[Detector], Method[Chunker], Method[Parser]]:
    """The methods that `options` names. An unknown name is an error."""
    return DETECTORS[options.detector], CHUNKERS[options.chunker], PARSERS[options.parser]


@DETECTORS.register("boosted", reads_states=True, weighs_marks=True)
def _boosted(model: Components, options: Options) -> Detector:
    from sbd.detectors.boosted.detector import BoostedDetector
    from sbd.model.parts import FORESTS

    return BoostedDetector(model.base_models(), model.parts[FORESTS])


@DETECTORS.register("fast", weighs_marks=True)
def _fast(model: Components, options: Options) -> Detector:
    from sbd.detectors.fast import FastDetector
    from sbd.model.parts import PAUSES, PUNCTUATOR

    return FastDetector(model.parts[PUNCTUATOR], model.parts[PAUSES])


@DETECTORS.register("svm")
def _svm(model: Components, options: Options) -> Detector:
    from sbd.model.parts import SVM

    return model.parts[SVM]


@DETECTORS.register("ngram", takes_language_model=True)
def _ngram(model: Components, options: Options) -> Detector:
    from sbd.detectors.ngram.detector import NgramDetector

    return NgramDetector(model.trigram)


@DETECTORS.register("ngram-dep", takes_language_model=True)
def _ngram_dep(model: Components, options: Options) -> Detector:
    from sbd.detectors.ngram.detector import NgramDependencyDetector
    from sbd.model.parts import NGRAM_THRESHOLDS

    return NgramDependencyDetector(model.trigram, model.parts[NGRAM_THRESHOLDS])


@DETECTORS.register("ngram-all", takes_language_model=True)
def _ngram_all(model: Components, options: Options) -> Detector:
    from sbd.detectors.ngram.detector import EveryGapDetector

    return EveryGapDetector(model.trigram)


@DETECTORS.register("rules")
def _rules(model: Components, options: Options) -> Detector:
    from sbd.detectors.rules import RuleDetector

    return RuleDetector()


@CHUNKERS.register("network", reads_states=True)
def _network(model: Components, options: Options) -> Chunker:
    from sbd.model.parts import CHUNKER

    return model.parts[CHUNKER]


@CHUNKERS.register("counts")
def _counts(model: Components, options: Options) -> Chunker:
    from sbd.model.parts import COUNT_CHUNKER

    return model.parts[COUNT_CHUNKER]


@PARSERS.register("maxent", reads_states=True)
def _maxent(model: Components, options: Options) -> Parser:
    from depparse.maxent.parser import MaxentParser
    from sbd.model.parts import MAXENT

    return MaxentParser(model.parts[MAXENT], options.beam)


@PARSERS.register("clause")
def _clause(model: Components, options: Options) -> Parser:
    from depparse.cooccurrence.parsers import ClauseParser
    from sbd.model.parts import COOCCURRENCE

    return ClauseParser(model.parts[COOCCURRENCE])


@PARSERS.register("cooccurrence")
def _cooccurrence(model: Components, options: Options) -> Parser:
    from depparse.cooccurrence.parsers import CooccurrenceParser
    from sbd.model.parts import COOCCURRENCE

    return CooccurrenceParser(model.parts[COOCCURRENCE])


@PARSERS.register("spoken")
def _spoken(model: Components, options: Options) -> Parser:
    from sbd.model.parts import SPOKEN

    return model.parts[SPOKEN]
