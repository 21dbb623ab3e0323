"""The network that reads the words around a gap and says which mark belongs there."""

from dataclasses import dataclass, field
from pathlib import Path
from weakref import WeakKeyDictionary

from features.arrays import Bools, Floats
from features.learning.tagger import Tagger
from features.storage import load_arrays, save_arrays
from features.words import Words

# The tagger's questions: does a sentence end here; if so, is it a question; if not, is it a comma?
END, QUESTION, COMMA = range(3)
# F is best a little below even odds.
_QUESTION_LOGIT, _COMMA_LOGIT = -0.2, -0.5


@dataclass(frozen=True, eq=False)
class Punctuator:
    tagger: Tagger
    _known: WeakKeyDictionary[Words, Floats] = field(default_factory=WeakKeyDictionary)

    def logits(self, words: Words) -> Floats:
        """Kept for as long as `words` is, since both the detector and the marks need them."""
        if words not in self._known:
            self._known[words] = self.tagger.logits(words)
        return self._known[words]

    def questions(self, words: Words) -> Bools:
        return self.logits(words)[:, QUESTION] > _QUESTION_LOGIT

    def commas(self, words: Words) -> Bools:
        return self.logits(words)[:, COMMA] > _COMMA_LOGIT

    def save(self, folder: Path) -> None:
        save_arrays(folder / "network.npz", self.tagger.to_arrays())

    @classmethod
    def load(cls, folder: Path) -> "Punctuator":
        return cls(Tagger.from_arrays(load_arrays(folder / "network.npz")))
