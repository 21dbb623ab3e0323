"""Which stored parts make up each detector, chunker and parser."""

from dataclasses import dataclass
from pathlib import Path

from depparse.chunker import NetworkChunker
from depparse.maxent.model import MaxentModel, MaxentParser
from depparse.protocols import Chunker, Parser
from sbd.detectors import Detector
from sbd.detectors.punctuator import Punctuator
from sbd.detectors.rules import RuleDetector
from sbd.store import ModelFolder


@dataclass(frozen=True)
class Components:
    """`language_model` is a user's ARPA or KenLM file, for the two `ngram` detectors."""

    folder: ModelFolder
    language_model: Path | None = None

    def detector(self, name: str) -> Detector:
        return RuleDetector()

    def chunker(self, name: str) -> Chunker:
        return self.folder.open("chunker", NetworkChunker.load)

    def parser(self, name: str, beam: int = 1) -> Parser:
        return MaxentParser(self.maxent(), beam)

    def maxent(self) -> MaxentModel:
        return self.folder.open("maxent", MaxentModel.load)

    def punctuator(self) -> Punctuator:
        return self.folder.open("punctuator", Punctuator.load)
