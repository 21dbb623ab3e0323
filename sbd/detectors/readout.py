"""The linear layer from the encoder's states to marks."""

from dataclasses import dataclass
from pathlib import Path
from typing import ClassVar

import numpy as np

from features.learning import layers
from features.learning.answers import Answer
from features.learning.layers import Weights
from features.support.arrays import Floats
from features.support.storage import load_arrays, save_arrays
from features.words import Words

_BLOCK = 256


@dataclass(frozen=True, eq=False)
class Readout:
    """It is a part of its own so that it can be fine-tuned while the parser keeps its states."""

    weights: Weights
    answers: ClassVar[int] = len(Answer)

    def logits(self, words: Words) -> Floats:
        """A row for each of the encoded `words`, and a column for each `Answer`."""
        logits = np.empty((len(words), self.answers), dtype=np.float32)
        for start in range(0, len(words), _BLOCK):
            rows = slice(start, start + _BLOCK)
            logits[rows] = layers.linear(self.weights, "output", words.read_states(rows), None)
        return logits

    def save(self, folder: Path) -> None:
        save_arrays(folder / "weights.npz", self.weights)

    @classmethod
    def load(cls, folder: Path) -> "Readout":
        return cls(load_arrays(folder / "weights.npz"))
