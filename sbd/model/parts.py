"""The parts of a model: each is a subfolder, and is declared here once."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Generic, Protocol, TypeVar

from depparse.chunker import NetworkChunker
from depparse.cooccurrence.model import CooccurrenceModel
from depparse.maxent.model import MaxentModel
from depparse.splitter.splitter import SentenceSplitter
from depparse.spoken.chunker import CountChunker
from depparse.spoken.parser import SpokenParser
from features.encoder.encoder import Encoder
from features.user_dictionary import UserDictionary
from sbd.detectors.boosted.detector import Forests
from sbd.detectors.boosted.pauses import PauseModel
from sbd.detectors.ngram.detector import Thresholds
from sbd.detectors.ngram.trigram import Trigram
from sbd.detectors.punctuator import Punctuator
from sbd.detectors.readout import Readout
from sbd.detectors.svm.detector import SvmDetector
from sbd.model.fingerprints import Fingerprints


class Saveable(Protocol):
    def save(self, folder: Path) -> None: ...


T_co = TypeVar("T_co", bound=Saveable, covariant=True)
T = TypeVar("T", bound=Saveable)


@dataclass(frozen=True)
class Part(Generic[T_co]):
    """`name` is the subfolder's, and `description` is what the user is told."""

    name: str
    description: str
    load: Callable[[Path], T_co]


class Parts(Protocol):
    """Where parts come from: a model folder, or the stages of a training run."""

    def __getitem__(self, part: Part[T]) -> T: ...

    def get(self, part: Part[T]) -> T | None: ...


# A model of version 1 has no encoder and no readout, and most models have no dictionary.
ENCODER = Part("encoder", "encoder", Encoder.load)
READOUT = Part("readout", "encoder's output layer", Readout.load)
PUNCTUATOR = Part("punctuator", "boundary network", Punctuator.load)
OPEN_PARSER = Part("open-parser", "boundary parser", MaxentModel.load)
FORESTS = Part("forests", "boosted trees", Forests.load)
PAUSES = Part("pauses", "pause model", PauseModel.load)
TRIGRAM = Part("trigram", "trigram", Trigram.load)
NGRAM_THRESHOLDS = Part("ngram-dep", "ngram-dep thresholds", Thresholds.load)
SVM = Part("svm", "svm detector", SvmDetector.load)
CHUNKER = Part("chunker", "bunsetsu chunker", NetworkChunker.load)
MAXENT = Part("maxent", "maxent parser", MaxentModel.load)
COUNT_CHUNKER = Part("count-chunker", "count-based chunker", CountChunker.load)
COOCCURRENCE = Part("cooccurrence", "clause and cooccurrence parsers", CooccurrenceModel.load)
SPOKEN = Part("spoken", "spoken parser", SpokenParser.load)
SPLITTER = Part("splitter", "long-sentence tree", SentenceSplitter.load)
DICTIONARY = Part("dictionary", "user dictionary", UserDictionary.load)
FINGERPRINTS = Part("fingerprints", "record of the training talks", Fingerprints.load)

# The parts that training makes, in the order in which the user is told of them.
LEARNED: tuple[Part[Saveable], ...] = (
    *(ENCODER, READOUT, PUNCTUATOR, OPEN_PARSER, FORESTS, PAUSES, TRIGRAM, NGRAM_THRESHOLDS, SVM),
    *(CHUNKER, MAXENT, COUNT_CHUNKER, COOCCURRENCE, SPOKEN, SPLITTER),
)
