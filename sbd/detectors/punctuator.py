"""The convolutional network that reads the words around a gap and says which mark belongs there."""

from dataclasses import dataclass, field
from pathlib import Path
from weakref import WeakKeyDictionary

from features import attributes
from features.learning.hashed import HashedWeights
from features.learning.tagger import Tagger
from features.learning.window import Window
from features.support.arrays import Floats, Ints
from features.support.storage import load_arrays, save_arrays
from features.words import Words

WINDOW = Window(
    {"s": attributes.SURFACE, "l": attributes.LEMMA, "t": attributes.TAG, "r": attributes.ROLE},
    """
    s0  s1  s-1  s2  t0  t1  l1  l2
    s0+s1  t0+t1  s0+t1  t0+s1  s-1+s0  s1+s2  g0+r0
    s-2+s-1+s0  s1+s2+s3  s-1+s0+s1  s0+s1+s2  r-1+r0+r1  r0+r1+r2  r1+r2+r3  s-1+s0+t1  r0+s1+r2
    r-2+r-1+r0+r1  s-3+s-2+s-1+s0
    """,
)


@dataclass(frozen=True, eq=False)
class Punctuator:
    """The `linear` model over `WINDOW` remembers set phrases that the network has no room for."""

    tagger: Tagger
    linear: HashedWeights
    _known: WeakKeyDictionary[Words, Floats] = field(default_factory=WeakKeyDictionary)

    @property
    def answers(self) -> int:
        return self.tagger.questions

    def logits(self, words: Words) -> Floats:
        """A column for each `Answer`, or in version 1 for the first three.

        They are kept for as long as `words` is, since both the detector and the marks need them.
        """
        if words not in self._known:
            self._known[words] = self.tagger.logits(words)
        return self._known[words]

    def linear_logits(self, words: Words, gaps: Ints) -> Floats:
        return WINDOW.score(words, self.linear, gaps)

    def save(self, folder: Path) -> None:
        save_arrays(folder / "network.npz", self.tagger.to_arrays())
        save_arrays(folder / "linear.npz", self.linear.to_arrays())

    @classmethod
    def load(cls, folder: Path) -> "Punctuator":
        tagger = Tagger.from_arrays(load_arrays(folder / "network.npz"))
        return cls(tagger, HashedWeights.from_arrays(load_arrays(folder / "linear.npz")))
