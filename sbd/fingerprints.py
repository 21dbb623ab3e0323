"""A record of which talks a model was trained on that holds none of their text."""

from collections.abc import Iterable
from dataclasses import dataclass
from hashlib import blake2b
from pathlib import Path

import numpy as np

from features.arrays import Ints
from features.storage import load_arrays, save_arrays
from features.talk import Talk
from sbd.stripping import letters_of

# Shorter talks are stock phrases that recur word for word in unrelated data.
_SHORTEST = 20


@dataclass(frozen=True, eq=False)
class Fingerprints:
    hashes: Ints

    @classmethod
    def of(cls, talks: Iterable[Talk]) -> "Fingerprints":
        return cls(np.unique(np.array([_hash(talk) for talk in talks], dtype=np.int64)))

    def __or__(self, other: "Fingerprints") -> "Fingerprints":
        return Fingerprints(np.union1d(self.hashes, other.hashes))

    def __contains__(self, talk: Talk) -> bool:
        return _hash(talk) in self.hashes

    def save(self, folder: Path) -> None:
        save_arrays(folder / "hashes.npz", {"hashes": self.hashes})

    @classmethod
    def load(cls, folder: Path) -> "Fingerprints":
        return cls(load_arrays(folder / "hashes.npz")["hashes"])


def _hash(talk: Talk) -> int:
    letters = letters_of(talk.text)
    content = letters if len(letters) >= _SHORTEST else f"{talk.id}\n{letters}"
    return int.from_bytes(blake2b(content.encode(errors="replace"), digest_size=7).digest())
