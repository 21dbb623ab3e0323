"""A word trigram in KenLM, and how much it likes a period in a gap."""

import math
import tempfile
from collections import Counter
from collections.abc import Container, Iterable
from functools import partial
from pathlib import Path

import numpy as np

from features.attributes import major_form, minor_pos
from features.lexicon import Word
from features.support.arrays import Array, Bools, Floats, Ints, lengths_of, starts_of, totals
from features.support.errors import KugiriError
from features.support.progress import Progress, quiet
from features.words import Words
from sbd.detectors.ngram.arpa import line_sizes, write_arpa
from sbd.detectors.ngram.kneser_ney import RESERVED, START, STOP, UNKNOWN, estimate
from sbd.detectors.ngram.loading import load_model
from sbd.detectors.ngram.pruning import prune

PERIOD = "。"
VOCABULARY, LARGEST_FILE = 3_000, 4_900_000
_FILE = "trigram.arpa"
_STAGE = "trigram"
_LN_10 = math.log(10)


class Trigram:
    """Any backoff model over surface forms will do; the ones that Kugiri trains are trigrams.

    A period affects the probability of `reach` words after it, and depends on as many before.
    """

    def __init__(self, path: Path, content: bytes | None = None) -> None:
        """Pass the `content` of a file that will not last."""
        self._model = load_model(path)
        self._path, self._content = path, content
        self._spelling = partial(_spell, self._model)
        self.reach: int = self._model.order - 1
        self.period, self._restart_cost = self._spell_period()

    @classmethod
    def from_file(cls, path: Path) -> "Trigram":
        if not path.is_file():
            raise KugiriError(f"{path}: no such language model")
        return cls(path)

    @classmethod
    def load(cls, folder: Path) -> "Trigram":
        return cls.from_file(folder / _FILE)

    def save(self, folder: Path) -> None:
        (folder / _FILE).write_bytes(self._content or self._path.read_bytes())

    @classmethod
    def train(
        cls,
        words: Words,
        ends_sentence: Bools,
        *,
        largest_file: int = LARGEST_FILE,
        progress: Progress = quiet,
    ) -> "Trigram":
        """Model each talk as one text, with `PERIOD` as a word, in about `largest_file` bytes."""
        if not len(words):
            raise KugiriError("the corpus has no words to train the trigram on")
        progress(_STAGE, 0.0)
        vocabulary, tokens = _tokens(words, ends_sentence)
        model = estimate(tokens, len(vocabulary))
        progress(_STAGE, 0.7)
        model = prune(model, line_sizes(model, vocabulary), largest_file)
        content = write_arpa(model, vocabulary)
        with tempfile.TemporaryDirectory() as folder:  # KenLM reads only from files
            Path(folder, _FILE).write_bytes(content)
            trigram = cls(Path(folder, _FILE), content)
        progress(_STAGE, 1.0)
        return trigram

    def gains(self, words: Words, gaps: Ints, ends_sentence: Bools | None = None) -> Floats:
        """ln P(with a period) - ln P(without) after each of the word rows `gaps`.

        The other gaps have periods at `ends_sentence`: by default, at the known ends.
        """
        ends = words.known_ends if ends_sentence is None else ends_sentence
        windows = self.windows(words, gaps, ends)
        before, after = windows[:, : self.reach].tolist(), windows[:, self.reach :].tolist()
        gains = map(self.gain, before, after)
        return np.fromiter(gains, dtype=np.float32, count=len(gaps))

    def gain(self, before: Iterable[str], after: Iterable[str]) -> float:
        """The same for one gap, given the two halves of its window."""
        # Scoring whole sentences is KenLM's fast path. The <s> and </s> that it adds cancel
        # out, or else the window is cut short by the talk's edge, which is where they belong.
        left, right, score = " ".join(before), " ".join(after), self._model.score
        gain = score(f"{left} {self.period} {right}") - score(f"{left} {right}")
        return _LN_10 * (gain - self._restart_cost)

    def windows(self, words: Words, gaps: Ints, ends_sentence: Bools) -> Array:
        """The `reach` words each side of each gap, with the periods of all gaps but that one.

        With a reach of 2, the gap after 雨 in はい。雨です has the window
        ["はい 。", "雨", "です", ""], where "" lies beyond the talk.
        """
        offsets = np.arange(1 - self.reach, 1 + self.reach)
        before, after = (margin[gaps, None] for margin in words.margins)
        inside = (-before <= offsets) & (offsets <= after)
        rows = gaps[:, None] + offsets * inside
        windows = words.lexicon.table(self._spelling)[words.ids[rows], 0]
        windows[ends_sentence[rows] & (offsets != 0)] += f" {self.period}"
        windows[~inside] = ""
        return windows

    def _spell_period(self) -> tuple[str, float]:
        """The model's own way to end a sentence, and what it charges for a <s> in that."""
        restart, cost = "</s> <s>", self._model.score("<s>", bos=False, eos=False)
        if PERIOD not in self._model:
            return restart, cost
        *_, (stops, _, _) = self._model.full_scores(PERIOD, bos=False)
        one_sentence_a_line = 10**stops > 0.5
        return (f"{PERIOD} {restart}", cost) if one_sentence_a_line else (PERIOD, 0.0)


def _word_class(word: Word) -> str:
    """What stands for a word outside the vocabulary: <名詞-固有名詞/> or <動詞-一般/連用形>."""
    return f"<{minor_pos(word)}/{major_form(word)}>"


def _spell(model: Container[str], word: Word) -> Array:
    """The model's token for a word, as a Python string. A model need not have word classes."""
    unknown = word.surface not in model and _word_class(word) in model
    return np.array([_word_class(word) if unknown else word.surface], dtype=object)


def _tokens(words: Words, ends_sentence: Bools) -> tuple[list[str], Ints]:
    """The vocabulary, and the talks in its numbers. Rare words teach the model their classes."""
    types = list(zip(words.lexicon.words, np.bincount(words.ids).tolist(), strict=False))
    counts: Counter[str] = Counter()
    for word, count in types:
        counts[word.surface] += count
    common = sorted(+counts, key=lambda surface: (-counts[surface], surface))[:VOCABULARY]
    known = set(common)
    classes = {_word_class(word) for word, count in types if count and word.surface not in known}
    vocabulary = [*RESERVED, PERIOD, *common, *sorted(classes)]
    numbers = {token: number for number, token in enumerate(vocabulary)}
    spelled = (_spell(numbers, word)[0] for word, _ in types)
    tokens = np.array([numbers.get(token, UNKNOWN) for token in spelled])[words.ids]

    tokens = np.insert(tokens, np.flatnonzero(ends_sentence) + 1, numbers[PERIOD])
    talk_ends = words.talk_ends[lengths_of(words.talk_ends) > 0]
    talk_ends = talk_ends + totals(ends_sentence)[talk_ends]
    edges = np.column_stack((starts_of(talk_ends), talk_ends)).ravel()
    return vocabulary, np.insert(tokens, edges, np.tile((START, STOP), len(talk_ends)))
