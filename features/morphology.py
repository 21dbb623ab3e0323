"""MeCab with UniDic, on text of any length."""

import shlex
import threading
from pathlib import Path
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


def length(word: Word) -> int:
    return len(word.surface)


class Tokenizer:
    """Turns letters into word numbers. `user_dictionary` is a compiled MeCab dictionary."""

    def __init__(self, user_dictionary: Path | None = None) -> None:
        folder = Path(unidic_lite.DICDIR)
        line = r"%m\t%H\n"
        arguments = ["-r", str(folder / "mecabrc"), "-d", str(folder), "-O", ""]
        arguments += ["-F", line, "-U", line, "-E", ""]
        if user_dictionary:
            arguments += ["-u", f'"{user_dictionary}"']  # a list, in which commas need quotes
        self._tagger = fugashi.GenericTagger(shlex.join(arguments))
        self.user_checksum = crc32(user_dictionary.read_bytes()) if user_dictionary else None
        self._lexicon = Lexicon()
        self._lock = threading.Lock()

    def tokenize(self, texts: list[str]) -> tuple[Lexicon, Ints]:
        """The words of all `texts`, which hold letters, and spaces where a word must end."""
        with self._lock:
            if len(self._lexicon) > _LARGEST_LEXICON:
                self._lexicon = Lexicon()
            pieces = [piece for text in texts if text for piece in self._pieces(text)]
            return self._lexicon, np.concatenate(pieces) if pieces else np.zeros(0, dtype=np.intp)

    def _tag(self, text: str) -> Ints:
        return self._lexicon.intern(self._tagger.parse(text).split("\n"))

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
