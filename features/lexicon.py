"""Word types, interned once so that a talk is an array of integers."""

import csv
import threading
from collections.abc import Callable, Sequence
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import ArrayLike

from features.support.arrays import Array, Ints


class Word(NamedTuple):
    """A UniDic short unit. `pos` and the inflections join their levels with hyphens."""

    surface: str
    pronunciation: str
    lemma: str
    pos: str
    inflection_type: str
    inflection_form: str

    @classmethod
    def from_mecab(cls, line: str) -> "Word":
        surface, _, features = line.partition("\t")
        fields = next(csv.reader([features])) if '"' in features else features.split(",")
        fields = ["" if field == "*" else field for field in fields[:10]] + [""] * 10
        pos = "-".join(filter(None, fields[:4]))
        lemma = fields[7].partition("-")[0]  # UniDic appends a gloss to loanwords
        return cls(surface, fields[9], lemma or surface, pos, fields[4], fields[5])


Attribute = Callable[[Word], ArrayLike]


class Lexicon(dict[str, int]):
    """Numbers the lines that MeCab prints, and computes each attribute once per word type."""

    def __init__(self) -> None:
        super().__init__()
        self.words: list[Word] = []
        self._tables: WeakKeyDictionary[Attribute, Array] = WeakKeyDictionary()
        self._lock = threading.Lock()
        self["\t"]  # tables take their shape from the first word

    def __missing__(self, line: str) -> int:
        with self._lock:
            self.words.append(Word.from_mecab(line))
            self[line] = number = len(self.words) - 1
        return number

    def intern(self, lines: Sequence[str]) -> Ints:
        return np.fromiter(map(self.__getitem__, lines), dtype=np.intp, count=len(lines))

    def table(self, attribute: Attribute) -> Array:
        """`attribute` of every word so far. Pass a lasting function: it is the cache's key."""
        table = self._tables.get(attribute)
        known = 0 if table is None else len(table)
        if table is None or known < len(self.words):
            values = np.array([attribute(word) for word in self.words[known:]])
            table = values if table is None else np.concatenate((table, values))
            self._tables[attribute] = table
        return table
