"""Model-labelled marks and trees for more of `yodas`, kept in `labels/` as offsets with no text.

A line of `marks.tsv.gz` has an unlabelled talk's id, and its opening as runs of letters and the
mark after each: `3、9。7？`. A line of `trees.tsv.gz` has a training talk's id, a sentence's number
in it, and each bunsetsu's length, label and head: `3D2 2F 4D`, where F is a filler.
"""

import gzip
import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from pathlib import Path

from features.language import letters_of
from features.talk import Talk
from sbd.analysis import Analysis, Bunsetsu, Sentence
from sbd.formats.readers.punctuated import split_at_marks

MARKS = Path(__file__).parent / "labels" / "marks.tsv.gz"
TREES = MARKS.with_name("trees.tsv.gz")


def marked_talks(unlabelled: Sequence[Talk]) -> list[Analysis]:
    texts = {talk.id: talk.text for talk in unlabelled}
    talks = []
    for name, runs in _rows(MARKS):
        letters, pieces = iter(letters_of(texts[name])), []
        for length, mark in re.findall(r"(\d+)(\D)", runs):
            pieces += [*(next(letters) for _ in range(int(length))), mark]
        talks.append(split_at_marks(Talk("".join(pieces), name)))
    return talks


def parsed_talks(training: Sequence[Analysis]) -> list[Analysis]:
    """A talk for each run of consecutive sentences."""
    sentences = {gold.talk.id: gold.sentences for gold in training}
    runs = groupby(enumerate(_rows(TREES)), lambda row: (row[1][0], int(row[1][1]) - row[0]))
    return [_parsed(name, [row for _, row in rows], sentences) for (name, _), rows in runs]


def _parsed(name: str, rows: list[list[str]], source: Mapping[str, Sequence[Sentence]]) -> Analysis:
    text = "".join(source[name][int(number)].text for _, number, _ in rows)
    sentences, end = [], 0
    for *_, tree in rows:
        start, units = end, []
        for length, label, head in re.findall(r"(\d+)([A-Z])(\d*)", tree):
            first, end, filler = end, end + int(length), label == "F"
            arc = int(head) if head else None, "D" if filler else label
            units.append(Bunsetsu(text[first:end], first, end, *arc, filler=filler))
        sentences.append(Sentence(text[start:end], start, end, bunsetsu=tuple(units)))
    return Analysis(Talk(text, name), tuple(sentences))


def _rows(path: Path) -> Iterator[list[str]]:
    with gzip.open(path, "rt", encoding="utf-8") as lines:
        yield from (line.rstrip("\n").split("\t") for line in lines)
