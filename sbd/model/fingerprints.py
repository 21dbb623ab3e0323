"""A record of which talks a model was trained on that holds none of their text."""

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from hashlib import blake2b
from pathlib import Path

import numpy as np

from features.language import letters_of
from features.support.arrays import Ints
from features.support.storage import load_arrays, save_arrays
from features.talk import Talk
from sbd.analysis import Analysis

# Shorter talks are stock phrases that recur word for word in unrelated data.
_SHORTEST = 20


@dataclass(frozen=True, eq=False)
class Fingerprints:
    """`trees` are those of the `talks` that the parser learned from."""

    talks: Ints
    trees: Ints

    @classmethod
    def of(cls, talks: Sequence[Analysis]) -> "Fingerprints":
        hashes = np.array([_hash(gold.talk) for gold in talks], dtype=np.int64)
        parsed = np.array([any(s.bunsetsu for s in gold.sentences) for gold in talks], dtype=bool)
        return cls(np.unique(hashes), np.unique(hashes[parsed]))

    def only_trees(self) -> "Fingerprints":
        return Fingerprints(self.trees, self.trees)

    def __or__(self, other: "Fingerprints") -> "Fingerprints":
        return Fingerprints(
            np.union1d(self.talks, other.talks), np.union1d(self.trees, other.trees)
        )

    def __contains__(self, talk: Talk) -> bool:
        return _hash(talk) in self.talks

    def save(self, folder: Path) -> None:
        save_arrays(folder / "hashes.npz", {"talks": self.talks, "trees": self.trees})

    @classmethod
    def load(cls, folder: Path) -> "Fingerprints":
        return cls(**load_arrays(folder / "hashes.npz"))


def _hash(talk: Talk) -> int:
    letters = unicodedata.normalize("NFKC", letters_of(talk.text))
    content = letters if len(letters) >= _SHORTEST else f"{talk.id}\n{letters}"
    return int.from_bytes(blake2b(content.encode(errors="replace"), digest_size=7).digest())
