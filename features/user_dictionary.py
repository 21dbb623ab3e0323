"""Words that UniDic lacks: a plain list, compiled for MeCab whenever it is used."""

import csv
import shlex
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import unidic_lite

from features.letters import read_letters
from features.lexicon import Word
from features.morphology import Tokenizer
from features.support.errors import KugiriError

FILE_NAME = "words.tsv"
VERSION = 1
LONGEST_FIELD = 60

_SIGNATURE = "# kugiri-words "
_POS_LEVELS = 4
# UniDic tells words apart by origin too. These are an unknown word's, a name's and a native one's.
_PREFERRED_ORIGINS = ("*", "固", "和")
_COMPILE = "import sys, fugashi; fugashi.build_dictionary(sys.argv[1])"

# A part of speech, an inflection type and an inflection form.
Tag = tuple[str, str, str]


@dataclass(frozen=True)
class UserDictionary:
    """Each word matches its surface only: the forms of a verb are separate words."""

    words: tuple[Word, ...] = ()

    def adding(self, word: Word) -> "UserDictionary":
        """With `word` in place of any that is spelled the same."""
        word = _checked(word)
        return UserDictionary((*self.without(word.surface).words, word))

    def without(self, surface: str) -> "UserDictionary":
        return UserDictionary(tuple(word for word in self.words if word.surface != surface))

    def tokenizer(self) -> Tokenizer:
        if not self.words:
            return Tokenizer()
        # MeCab maps the file into memory, and needs its name no longer.
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
            return Tokenizer(user_dictionary=self._compile(Path(scratch)))

    def to_text(self) -> str:
        lines = [f"{_SIGNATURE}{VERSION}", "# " + "\t".join(Word._fields)]
        return "\n".join([*lines, *map("\t".join, self.words)]) + "\n"

    def save(self, folder: Path) -> None:
        (folder / FILE_NAME).write_bytes(self.to_text().encode())

    @classmethod
    def load(cls, folder: Path) -> "UserDictionary":
        path = folder / FILE_NAME
        try:
            first, *lines = path.read_text(encoding="utf-8-sig").split("\n")
        except UnicodeDecodeError:
            raise KugiriError(f"{path}: the word list must be saved as UTF-8") from None
        version = first.removeprefix(_SIGNATURE).strip()
        if not first.startswith(_SIGNATURE) or not version.isdecimal():
            raise KugiriError(f"{path}: a word list begins with the line {_SIGNATURE}{VERSION}")
        if int(version) > VERSION:
            raise KugiriError(f"{path}: written by a newer Kugiri; upgrade Kugiri to read it")
        words = []
        for number, line in enumerate(lines, 2):
            if line.strip() and not line.startswith("#"):
                try:
                    words.append(_from_line(line))
                except KugiriError as error:
                    raise KugiriError(f"{path}: line {number}: {error}") from None
        return cls(tuple(words))

    def _compile(self, folder: Path) -> Path:
        with (folder / "words.csv").open("w", encoding="utf-8", newline="") as source:
            csv.writer(source, lineterminator="\n").writerows(map(_mecab_row, self.words))
        command = ["index", "-d", unidic_lite.DICDIR, "-f", "utf8", "-t", "utf8"]
        command += ["-u", "words.dic", "words.csv"]
        # In a process of its own, as MeCab's compiler prints its progress and exits on an error.
        result = subprocess.run(
            [sys.executable, "-c", _COMPILE, shlex.join(command)], cwd=folder, capture_output=True
        )
        if result.returncode or not (folder / "words.dic").exists():
            cause = result.stderr.decode(errors="replace").strip().rpartition("\n")[2]
            raise KugiriError(f"MeCab could not compile the user dictionary: {cause}")
        return folder / "words.dic"


@cache
def tag_set() -> dict[Tag, int]:
    """Every tag that UniDic has, and the number under which MeCab keeps its connection costs."""

    def generality(row: list[str]) -> tuple[bool, bool]:
        return row[6] == "*", row[8] in _PREFERRED_ORIGINS  # some rows are for a single word

    definitions = Path(unidic_lite.DICDIR, "left-id.def").read_text(encoding="utf-8")
    rows = {
        int(number): description.split(",")
        for number, description in (line.split(" ", 1) for line in definitions.splitlines()[1:])
    }
    tags: dict[Tag, int] = {}
    for number in sorted(rows, key=lambda number: generality(rows[number]), reverse=True):
        word = Word.from_mecab("\t" + ",".join(rows[number][:6]))
        tags.setdefault(tag_of(word), number)
    return tags


def tag_of(word: Word) -> Tag:
    return word.pos, word.inflection_type, word.inflection_form


def check_tags(word: Word) -> None:
    """Refuse a description that UniDic has no tag for, or that a line of a file cannot hold."""
    for field in (word.pronunciation, word.lemma):
        if len(field) > LONGEST_FIELD or not field.isprintable():
            raise KugiriError(
                f"a lemma or a pronunciation is at most {LONGEST_FIELD} printable characters"
            )
    if tag_of(word) not in tag_set():
        raise KugiriError(f"UniDic has no tag {' '.join(filter(None, tag_of(word)))!r}")


def _checked(word: Word) -> Word:
    """`word`, spelled as the tokeniser will meet it."""
    check_tags(word)
    letters = read_letters([word.surface])
    if not 0 < len(letters.codes) <= LONGEST_FIELD or letters.separate[:-1].any():
        raise KugiriError(
            f"{word.surface!r} cannot go into the dictionary: a word there is 1 to "
            f"{LONGEST_FIELD} letters or digits, with no space or punctuation"
        )
    return word._replace(surface="".join(map(chr, letters.codes)))


def _from_line(line: str) -> Word:
    fields = line.rstrip().split("\t")
    missing = len(Word._fields) - len(fields)  # editors trim the tabs of empty last columns
    if missing < 0:
        raise KugiriError(f"expected {len(Word._fields)} columns, not {len(fields)}")
    return _checked(Word(*fields, *[""] * missing))


def _mecab_row(word: Word) -> list[str | int]:
    context = tag_set()[tag_of(word)]  # UniDic numbers left and right contexts alike
    # A long word has to beat several common ones; a short one must not break others up.
    cost = max(7000 - 2500 * len(word.surface), -10000)
    levels = (word.pos.split("-") + [""] * _POS_LEVELS)[:_POS_LEVELS]
    features = [*levels, word.inflection_type, word.inflection_form]
    features += ["", word.lemma, word.surface, word.pronunciation]
    return [word.surface, context, context, cost, *(field or "*" for field in features)]
