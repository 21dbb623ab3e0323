"""MeCab with UniDic, on text of any length."""

import shlex
import threading
from pathlib import Path
from typing import Any
from zlib import crc32

import fugashi
import numpy as np
import unidic_lite

from features.lexicon import Lexicon, Word
from features.support.arrays import Ints

DICTIONARY = "unidic-lite 2.1.2"

# MeCab slows down on long input. Pieces overlap, as it tags the words at their edges badly.
_PIECE, _OVERLAP = 4000, 64
_LARGEST_LEXICON = 300_000
# A word's spelling, connection ids and cost. MeCab cannot tell apart two entries that share these,
# and printing them takes a quarter less time in all than printing every feature.
_KEY = r"%m\t%phl %phr %c"
# How many words on either side are enough for MeCab to choose a word again.
_NEIGHBOURS = 2


def length(word: Word) -> int:
    return len(word.surface)


class Tokenizer:
    """Turns letters into word numbers. `user_dictionary` is a compiled MeCab dictionary."""

    def __init__(self, user_dictionary: Path | None = None) -> None:
        self._brief = _tagger(_KEY, user_dictionary)
        self._full = _tagger(rf"{_KEY}\t%H", user_dictionary)
        self.user_checksum = crc32(user_dictionary.read_bytes()) if user_dictionary else None
        self._lexicon = Lexicon()
        self._numbers: dict[str, int] = {}  # in the lexicon, by key
        self._lock = threading.Lock()

    def tokenize(self, texts: list[str]) -> tuple[Lexicon, Ints]:
        """The words of all `texts`, which hold letters, and spaces where a word must end."""
        with self._lock:
            if len(self._lexicon) > _LARGEST_LEXICON:
                self._lexicon, self._numbers = Lexicon(), {}
            pieces = [piece for text in texts if text for piece in self._pieces(text)]
            return self._lexicon, np.concatenate(pieces) if pieces else np.zeros(0, dtype=np.intp)

    def _tag(self, text: str) -> Ints:
        keys = self._brief.parse(text).split("\n")
        try:
            return np.fromiter(map(self._numbers.__getitem__, keys), np.intp, len(keys))
        except KeyError:
            self._learn(text, keys)
            return np.fromiter(map(self._numbers.__getitem__, keys), np.intp, len(keys))

    def _learn(self, text: str, keys: list[str]) -> None:
        """Add the new words, from their neighbourhoods if they are few, or from the whole text."""
        new = [place for place, key in enumerate(keys) if key not in self._numbers]
        if len(new) * (2 * _NEIGHBOURS + 1) < len(keys):
            near = (keys[max(place - _NEIGHBOURS, 0) : place + _NEIGHBOURS + 1] for place in new)
            for neighbours in near:
                self._note("".join(key.partition("\t")[0] for key in neighbours))
        if any(keys[place] not in self._numbers for place in new):
            self._note(text)

    def _note(self, text: str) -> None:
        for line in self._full.parse(text).split("\n"):
            key, _, features = line.rpartition("\t")
            if key not in self._numbers:
                self._numbers[key] = self._lexicon[key.partition("\t")[0] + "\t" + features]

    def _pieces(self, text: str) -> list[Ints]:
        if len(text) <= _PIECE:
            return [self._tag(text)]
        codes = np.frombuffer(text.encode("utf-32-le"), dtype=np.uint32)
        offsets = np.append(np.flatnonzero(codes != ord(" ")), len(text))
        size = len(offsets) - 1
        pieces: list[Ints] = []
        done = context = 0  # in letters: how many are tagged, and where the next piece starts
        while done < size:
            stop = min(done + _PIECE, size)
            ids = self._tag(text[offsets[context] : offsets[stop]])
            ends = context + np.cumsum(self._lexicon.table(length)[ids])
            if context < done and done not in ends:
                context = done  # the pieces disagree about the seam: start afresh from it
                continue
            keep = ends > done
            if stop < size:
                keep &= ends <= max(stop - _OVERLAP, ends[keep][0])
            pieces.append(ids[keep])
            done = int(ends[keep][-1])
            context = int(ends[ends.searchsorted(done - _OVERLAP)])
        return pieces


def _tagger(line: str, user_dictionary: Path | None) -> Any:
    folder = Path(unidic_lite.DICDIR)
    arguments = ["-r", str(folder / "mecabrc"), "-d", str(folder), "-O", ""]
    arguments += ["-F", rf"{line}\n", "-U", rf"{line}\n", "-E", ""]
    if user_dictionary:
        arguments += ["-u", f'"{user_dictionary}"']  # a list, in which commas need quotes
    return fugashi.GenericTagger(shlex.join(arguments))
