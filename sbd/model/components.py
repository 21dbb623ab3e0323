"""Which stored parts make up each detector, chunker and parser."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from depparse.chunker import NetworkChunker
from depparse.cooccurrence.model import CooccurrenceModel
from depparse.cooccurrence.parsers import ClauseParser, CooccurrenceParser
from depparse.maxent.model import MaxentModel, MaxentParser
from depparse.protocols import Chunker, Parser
from depparse.spoken.chunker import CountChunker
from depparse.spoken.parser import SpokenParser
from sbd.detectors import Detector
from sbd.detectors.boosted.detector import BaseModels, BoostedDetector, Forests
from sbd.detectors.boosted.pauses import PauseModel
from sbd.detectors.ngram.detector import NgramDependencyDetector, NgramDetector, Thresholds
from sbd.detectors.ngram.trigram import Trigram
from sbd.detectors.punctuator import Punctuator
from sbd.detectors.rules import RuleDetector
from sbd.detectors.svm.detector import SvmDetector
from sbd.model.fingerprints import Fingerprints
from sbd.model.store import ModelFolder


@dataclass(frozen=True)
class Components:
    """`language_model` is a user's ARPA or KenLM file, for the two `ngram` detectors."""

    folder: ModelFolder
    language_model: Path | None = None

    def detector(self, name: str) -> Detector:
        part = self.folder.open
        match name:
            case "rules":
                return RuleDetector()
            case "ngram":
                return NgramDetector(self._chosen_trigram)
            case "ngram-dep":
                return NgramDependencyDetector(self._chosen_trigram, part(name, Thresholds.load))
            case "svm":
                return part(name, SvmDetector.load)
        return self.boosted()

    def boosted(self) -> BoostedDetector:
        base_models = BaseModels(self.punctuator(), self.trigram, self.open_parser)
        return BoostedDetector(
            base_models, self.folder.open("forests", Forests.load), self.pauses()
        )

    def chunker(self, name: str) -> Chunker:
        return self.count_chunker() if name == "counts" else self.network_chunker()

    def parser(self, name: str, beam: int = 1) -> Parser:
        match name:
            case "clause" | "cooccurrence":
                counts = self.folder.open("cooccurrence", CooccurrenceModel.load)
                return ClauseParser(counts) if name == "clause" else CooccurrenceParser(counts)
            case "spoken":
                return self.spoken()
        return MaxentParser(self.maxent(), beam)

    def punctuator(self) -> Punctuator:
        return self.folder.open("punctuator", Punctuator.load)

    def pauses(self) -> PauseModel:
        return self.folder.open("pauses", PauseModel.load)

    def fingerprints(self) -> Fingerprints:
        return self.folder.open("fingerprints", Fingerprints.load)

    def trigram(self) -> Trigram:
        return self.folder.open("trigram", Trigram.load)

    def open_parser(self) -> MaxentModel:
        return self.folder.open("open-parser", MaxentModel.load)

    def network_chunker(self) -> NetworkChunker:
        return self.folder.open("chunker", NetworkChunker.load)

    def count_chunker(self) -> CountChunker:
        return self.folder.open("count-chunker", CountChunker.load)

    def maxent(self) -> MaxentModel:
        return self.folder.open("maxent", MaxentModel.load)

    def spoken(self) -> SpokenParser:
        return self.folder.open("spoken", SpokenParser.load)

    @cached_property
    def _chosen_trigram(self) -> Trigram:
        return Trigram.from_file(self.language_model) if self.language_model else self.trigram()
