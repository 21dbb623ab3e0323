"""The dependency model: a probability for every candidate arc."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

import numpy as np

from depparse.candidates import LEFT_WINDOW, Candidates
from depparse.maxent.network import ArcNetwork
from depparse.maxent.pairs import Pairs
from features.bunsetsu import BunsetsuTable
from features.learning.hashed import HashedWeights
from features.support.arrays import (
    Bools,
    Floats,
    Ints,
    blocks,
    lengths_of,
    margins,
    ranges,
    starts_of,
)
from features.support.storage import load_arrays, save_arrays

# Bunsetsu scored at a time, so that memory is bounded and their pairs stay in the cache.
_BLOCK = 1024


class Distribution(NamedTuple):
    """Every candidate arc, its probability, and its likeliest label if the model has labels."""

    candidates: Candidates
    probabilities: Floats
    labels: Ints | None


@dataclass(frozen=True, eq=False)
class MaxentModel:
    """Weighs each head against all the other candidates (Uchimoto et al., 2000).

    P(head | dependent) ∝ exp(score), where the score adds the network's and the linear half's with
    the two `weights`. A model that is `open_ended` reads text whose sentence ends are unknown, and
    may choose no head. One for `speech` may do that inside a sentence, or choose an earlier head.
    """

    network: ArcNetwork
    linear: HashedWeights
    window: int
    open_ended: bool
    speech: bool = False
    weights: tuple[float, float] = (0.5, 0.5)

    def candidates(self, bunsetsu: BunsetsuTable) -> Candidates:
        if self.open_ended:
            return Candidates.or_none(bunsetsu, self.window)
        choose = Candidates.spoken if self.speech else Candidates.within_sentences
        return choose(bunsetsu, self.window)

    def distribution(self, bunsetsu: BunsetsuTable) -> Distribution:
        context = sum(self.network.dilations) + 1 + LEFT_WINDOW * self.speech
        pieces, wanted = _overlapping_pieces(bunsetsu, self.window, context)
        scores: list[Floats] = [np.zeros(0, dtype=np.float32)]
        labels: list[Ints] = [np.zeros(0, dtype=np.uint8)]
        for first, last in blocks(pieces.sentence_ends, _BLOCK):
            sentences = np.arange(first, last)
            block = pieces.select(sentences)
            pairs = Pairs.describe(block, self.candidates(block))
            linear = self.linear.score(self.linear.slots(pairs.codes()))
            network = self.network.scores(block, pairs)
            own = wanted[pieces.rows_of(sentences)][pairs.candidates.dependents]
            scores.append((self.weights[0] * network[:, 0] + self.weights[1] * linear)[own])
            if self.network.labelled:
                labels.append(network[own, 1:].argmax(axis=1).astype(np.uint8))
        candidates = self.candidates(bunsetsu)
        probabilities = candidates.softmax(np.concatenate(scores))
        return Distribution(
            candidates, probabilities, np.concatenate(labels) if self.network.labelled else None
        )

    def save(self, folder: Path) -> None:
        save_arrays(folder / "network.npz", self.network.to_arrays())
        settings = {
            name: np.array(getattr(self, name)) for name in ("window", "open_ended", "speech")
        }
        settings["mixture"] = np.array(self.weights)
        save_arrays(folder / "linear.npz", self.linear.to_arrays() | settings)

    @classmethod
    def load(cls, folder: Path) -> "MaxentModel":
        network = ArcNetwork.from_arrays(load_arrays(folder / "network.npz"))
        arrays = load_arrays(folder / "linear.npz")
        linear = HashedWeights.from_arrays(arrays)
        model = cls(network, linear, int(arrays["window"]), bool(arrays["open_ended"]))
        if "mixture" not in arrays:  # version 1
            return model
        return replace(
            model, speech=bool(arrays["speech"]), weights=tuple(arrays["mixture"].tolist())
        )


def _overlapping_pieces(
    bunsetsu: BunsetsuTable, window: int, context: int
) -> tuple[BunsetsuTable, Bools]:
    """Cut sentences longer than a block into pieces, and flag each bunsetsu's own copy."""
    starts, ends = starts_of(bunsetsu.sentence_ends), bunsetsu.sentence_ends
    counts = -(-lengths_of(ends) // _BLOCK)
    starts, ends = np.repeat(starts, counts), np.repeat(ends, counts)
    cores = starts + _BLOCK * margins(np.cumsum(counts))[0]
    firsts = np.maximum(cores - context, starts)
    lengths = np.minimum(cores + _BLOCK + window + context, ends) - firsts
    rows = ranges(firsts, lengths)
    within_core = rows - np.repeat(cores, lengths)
    pieces = BunsetsuTable(
        bunsetsu.words, bunsetsu.starts[rows], bunsetsu.ends[rows], np.cumsum(lengths)
    )
    return pieces, (within_core >= 0) & (within_core < _BLOCK)
