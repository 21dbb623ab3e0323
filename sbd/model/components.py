"""Putting a model's parts together as the pipeline that some options ask for."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from features.learning.answers import Answer
from features.morphology import Tokenizer
from features.support.errors import KugiriError
from sbd.detectors import MarkScorer
from sbd.detectors.boosted.candidates import BaseModels
from sbd.detectors.ngram.trigram import Trigram
from sbd.model import parts
from sbd.model.methods import DETECTORS, methods_of
from sbd.model.parts import Parts
from sbd.options import Options
from sbd.pipeline.batch import Pipeline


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
