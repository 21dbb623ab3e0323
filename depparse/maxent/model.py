"""The dependency model, and the parser that decodes it."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from depparse import backward
from depparse.candidates import Candidates
from depparse.maxent.network import ArcNetwork
from depparse.maxent.pairs import Pairs
from features.bunsetsu import BunsetsuTable, Parse
from features.learning.hashed import HashedWeights
from features.support.arrays import Bools, Floats, blocks, lengths_of, margins, ranges, starts_of
from features.support.storage import load_arrays, save_arrays

# Bunsetsu scored at a time, so that memory is bounded and their pairs stay in the cache.
_BLOCK = 1024


@dataclass(frozen=True, eq=False)
class MaxentModel:
    """Weighs each head against all the other candidates to the right (Uchimoto et al., 2000).

    The score is a weighted sum of hashed feature conjunctions and of learned features. A model
    that is `open_ended` reads text whose sentence ends are unknown, and may choose no head.
    """

    network: ArcNetwork
    linear: HashedWeights
    window: int
    open_ended: bool

    def candidates(self, bunsetsu: BunsetsuTable) -> Candidates:
        choose = Candidates.or_none if self.open_ended else Candidates.within_sentences
        return choose(bunsetsu, self.window)

    def distribution(self, bunsetsu: BunsetsuTable) -> tuple[Candidates, Floats]:
        """Every candidate arc, and its probability."""
        pieces, wanted = _overlapping_pieces(bunsetsu, self.window, sum(self.network.dilations) + 1)
        scores: list[Floats] = [np.zeros(0, dtype=np.float32)]
        for first, last in blocks(pieces.sentence_ends, _BLOCK):
            sentences = np.arange(first, last)
            block = pieces.select(sentences)
            pairs = Pairs.describe(block, self.candidates(block))
            linear = self.linear.score(self.linear.slots(pairs.codes()))
            combined = (self.network.scores(block, pairs) + linear) / 2
            scores.append(combined[wanted[pieces.rows_of(sentences)][pairs.candidates.dependents]])
        candidates = self.candidates(bunsetsu)
        return candidates, candidates.softmax(np.concatenate(scores))

    def save(self, folder: Path) -> None:
        save_arrays(folder / "network.npz", self.network.to_arrays())
        settings = {"window": np.array(self.window), "open_ended": np.array(self.open_ended)}
        save_arrays(folder / "linear.npz", self.linear.to_arrays() | settings)

    @classmethod
    def load(cls, folder: Path) -> "MaxentModel":
        network = ArcNetwork.from_arrays(load_arrays(folder / "network.npz"))
        arrays = load_arrays(folder / "linear.npz")
        linear = HashedWeights.from_arrays(arrays)
        return cls(network, linear, int(arrays["window"]), bool(arrays["open_ended"]))


@dataclass(frozen=True)
class MaxentParser:
    """A `beam` of 1 is the deterministic analysis of the paper."""

    model: MaxentModel
    beam: int = 1

    def parse(self, bunsetsu: BunsetsuTable) -> Parse:
        return backward.decode(bunsetsu, *self.model.distribution(bunsetsu), self.beam)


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
