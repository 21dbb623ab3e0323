"""Base forms as they are written.

UniDic's lemma is a headword that stands for every spelling: 為る for する, and トウキョウ for
the name 東京. The dictionary also has each word's base form in the word's own spelling.
"""

import csv
import shlex
import threading
from functools import cache, lru_cache
from pathlib import Path
from typing import Any
from unicodedata import normalize

from sbd.analysis import Token

_WRITTEN_BASE_FORM = 10  # its place among UniDic's features
_ONE_AT_A_TIME = threading.Lock()


def written_base_form(token: Token) -> str:
    """する for し, and 東京 for 東京. A lemma that is not the dictionary's own is kept."""
    if token.lemma in ("", token.surface):
        return token.lemma
    return _look_up(token.surface, token.lemma, token.pos, token.inflection_type) or token.lemma


@lru_cache(maxsize=50_000)
def _look_up(surface: str, lemma: str, pos: str, inflection_type: str) -> str | None:
    from features.lexicon import Word

    spelling = normalize("NFKC", surface)
    with _ONE_AT_A_TIME:
        entries = _dictionary().parse(spelling).splitlines()
    for entry in entries:
        word = Word.from_mecab(entry)
        found = word.surface, word.lemma, word.pos, word.inflection_type
        if found == (spelling, lemma, pos, inflection_type):
            features = next(csv.reader([entry.partition("\t")[2]]))
            return features[_WRITTEN_BASE_FORM] if len(features) > _WRITTEN_BASE_FORM else None
    return None


@cache
def _dictionary() -> Any:
    """A MeCab that lists every entry found in its input."""
    import fugashi
    import unidic_lite

    folder = Path(unidic_lite.DICDIR)
    arguments = ["-r", str(folder / "mecabrc"), "-d", str(folder), "--all-morphs", "-O", ""]
    return fugashi.GenericTagger(shlex.join([*arguments, "-F", r"%m\t%H\n", "-U", r"\n", "-E", ""]))
