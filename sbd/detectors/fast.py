"""The `fast` detector: the convolutional network, which learned from the encoder, by itself."""

from dataclasses import dataclass
from typing import ClassVar

from features.learning.answers import Answer
from features.support.arrays import sigmoid
from features.words import Words
from sbd.detectors import Scorer
from sbd.detectors.boosted.pauses import PauseModel
from sbd.detectors.punctuator import Punctuator


@dataclass(frozen=True)
class FastDetector:
    threshold: ClassVar[float] = 0.48
    uses_parse: ClassVar[bool] = False

    punctuator: Punctuator
    pauses: PauseModel

    def scorer(self, words: Words) -> Scorer:
        logits = self.punctuator.logits(words)
        stops, commas = logits[:, Answer.STOP], logits[:, Answer.COMMA]
        probabilities = sigmoid(stops + self.pauses.log_odds(words, stops, commas))
        return lambda parse: probabilities
