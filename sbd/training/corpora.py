"""A training corpus, and what it is to teach."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import Flag, auto
from functools import cached_property
from hashlib import blake2b
from zlib import crc32

from sbd.analysis import Analysis
from sbd.training.passages import has_trees, passages_of, with_boundaries

# The share of a corpus that is held out, and the most letters that it may come to.
_HELD_OUT_SHARE, _MOST_HELD_OUT = 1 / 8, 85_000
# With this many talks, whole talks are held out.
_ENOUGH_TALKS = 40


class Use(Flag):
    BOUNDARIES = auto()
    TREES = auto()
    PAUSES = auto()
    SELF_TRAINING = auto()  # unlabelled talks, which the encoder labels for itself
    LATER = auto()  # like BOUNDARIES, but the encoder reads them in its last round only
    ANY_LABELS = BOUNDARIES | TREES | PAUSES


@dataclass(frozen=True, eq=False)
class Corpus:
    """Talks that are `read` only if some stage is not in the cache.

    `weight` multiplies the corpus's share of the training text. The marks in the text of a
    `recognised` corpus are a recogniser's: they are input, and the answers are in its sentences.
    `long_units` says that its bunsetsu follow UniDic's long units and not the Kyoto convention.
    `version` is anything that changes when the talks do; without it, they are read and hashed.
    """

    name: str
    read: Callable[[], Sequence[Analysis]]
    use: Use = Use.ANY_LABELS
    weight: float = 1.0
    recognised: bool = False
    long_units: bool = False
    version: str = ""

    @classmethod
    def of(cls, name: str, talks: Sequence[Analysis], cached: bool = True) -> "Corpus":
        """Hashing the talks is worth its time only if results are to be `cached`."""
        return cls(name, lambda: talks, version="" if cached else "any")

    @cached_property
    def talks(self) -> Sequence[Analysis]:
        return self.read()

    @cached_property
    def passages(self) -> list[Analysis]:
        return passages_of(self.talks)

    @cached_property
    def text(self) -> list[Analysis]:
        """The passages from which boundaries are learned."""
        if Use.SELF_TRAINING in self.use:
            return self.passages
        return with_boundaries(self.passages) if self.use & (Use.BOUNDARIES | Use.LATER) else []

    @cached_property
    def trees(self) -> list[Analysis]:
        return [gold for gold in self.passages if has_trees(gold) and Use.TREES in self.use]

    @cached_property
    def split(self) -> tuple[list[Analysis], list[Analysis]]:
        """`text` as the passages to train on, and those held out for fitting the trees.

        The choice follows a talk's id, so two corpora of the same talks hold out the same ones.
        """
        if Use.BOUNDARIES not in self.use:
            return self.text, []
        size = sum(sum(map(str.isalnum, gold.talk.text)) for gold in self.text)
        share = min(_HELD_OUT_SHARE, _MOST_HELD_OUT / max(size, 1))
        ids = [gold.talk.id for gold in self.text]
        if len(set(ids)) >= _ENOUGH_TALKS:
            held = [crc32(name.encode(errors="replace")) < share * 2**32 for name in ids]
        else:
            held = [place % round(1 / share) == 0 for place in range(1, len(ids) + 1)]
        marked = list(zip(self.text, held, strict=True))
        return [gold for gold, out in marked if not out], [gold for gold, out in marked if out]

    @cached_property
    def cache_key(self) -> str:
        digest = blake2b(self.version.encode())
        for gold in () if self.version else self.talks:
            digest.update(repr(gold).encode())
        roles = (self.use.value, self.weight, self.recognised, self.long_units)
        return f"{self.name} {roles} {digest.hexdigest()}"
