"""What a stage is, and what it may use while it runs."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, Generic, TypeVar
from zlib import crc32

import numpy as np

from features.morphology import Tokenizer
from features.support.progress import Progress, quiet
from sbd.model.parts import Part, T
from sbd.training.corpora import Corpus, Use

Settings = TypeVar("Settings")


@dataclass(frozen=True)
class Sources:
    """The corpora, and the tokeniser with which to read them."""

    corpora: Sequence[Corpus]
    tokenizer: Tokenizer

    def of_use(self, use: Use) -> "Sources":
        return Sources([corpus for corpus in self.corpora if corpus.use & use], self.tokenizer)

    def cache_keys(self) -> list[str]:
        words = self.tokenizer.user_checksum
        return [corpus.cache_key for corpus in self.corpora] + ([str(words)] if words else [])


@dataclass
class Run:
    """One stage's view of a training run. `folders` has the parts that the stage declared."""

    name: str
    seed: int
    folders: Mapping[str, Path | None]
    progress: Progress = quiet
    given: Sources | None = None
    notes: list[str] = field(default_factory=list)
    _loaded: dict[str, Any] = field(default_factory=dict)

    def get(self, part: Part[T]) -> T | None:
        """A copy of the part that is this stage's own, to change as it likes."""
        if part.name not in self._loaded:
            folder = self.folders[part.name]
            self._loaded[part.name] = part.load(folder) if folder else None
        return self._loaded[part.name]

    def __getitem__(self, part: Part[T]) -> T:
        found = self.get(part)
        assert found is not None, f"{self.name} needs {part.name}, and must say so"
        return found

    @property
    def sources(self) -> Sources:
        assert self.given, f"{self.name} reads the corpora, and must say so"
        return self.given

    @cached_property
    def random(self) -> np.random.Generator:
        """Its numbers do not depend on which other stages ran."""
        return np.random.default_rng([self.seed, crc32(self.name.encode())])


@dataclass(frozen=True)
class Stage(Generic[T, Settings]):
    """`train` makes `part`, or gives None if its inputs cannot teach it.

    A stage is skipped without all that it `needs`, but can do without what it only `uses`. Such a
    part comes from an earlier stage or, failing that, from the base model. The result depends on
    nothing but those parts, the `settings`, the seed and, the corpora of the uses that it `reads`.
    """

    part: Part[T]
    train: Callable[[Run, Settings], T | None]
    settings: Settings
    needs: tuple[Part[Any], ...] = ()
    uses: tuple[Part[Any], ...] = ()
    reads: Use | None = None
    optional: bool = False  # a corpus that lacks what this one needs still serves the others
    fallback: Part[T] | None = None  # what to take from the base model, if not `part` itself

    @property
    def name(self) -> str:
        return self.part.name

    @property
    def inputs(self) -> list[str]:
        return [part.name for part in (*self.needs, *self.uses)]
