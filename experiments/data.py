"""The public corpora, laid out as their README describes."""

import gzip
import json
import os
from collections.abc import Callable, Sequence
from functools import cache, partial
from itertools import accumulate, pairwise
from pathlib import Path
from typing import Any

from experiments import own_labels
from features.marks import cut_after, is_question
from features.support.errors import KugiriError
from features.talk import Segment, Talk
from sbd.analysis import Analysis, Sentence
from sbd.formats.readers import read_corpus
from sbd.model.store import checksum
from sbd.training.corpora import Corpus, Use

DATA = Path(os.environ.get("KUGIRI_DATA", Path(__file__).parents[2] / "shared" / "data"))
TREEBANKS = ("knbc", "wikipedia", "jcre3")
BOUNDARY_SETS = ("yodas", "family", "diet", "chat", *TREEBANKS)
# `yodas` is the timed talks with their marks. Some of them have trees too.
YODAS_TREES = "treebank/yodas"


def path_of(name: str, split: str) -> Path:
    pattern = name if "/" in name else f"*/{name}"
    for path in sorted(DATA.glob(f"{pattern}.{split}.jsonl.gz")):
        return path
    raise KugiriError(f"{DATA}: no {name}.{split} here; set KUGIRI_DATA to the data folder")


@cache
def corpus(name: str, split: str) -> list[Analysis]:
    return list(read_corpus(path_of(name, split)))


@cache
def timed_talks(folder: str) -> list[Analysis]:
    """`folder` is `koniwa`, or `jcre3/` and a split."""
    paths = sorted((DATA / "timed" / folder).glob("*.json"))
    return [talk for path in paths for talk in read_corpus(path)]


@cache
def heard(split: str) -> list[Analysis]:
    """`yodas` as the recogniser wrote it, with the labelled sentences laid over that text."""
    talks = _talks(path_of("yodas", split), "heard")
    return [_laid_over(*pair) for pair in zip(corpus("yodas", split), talks, strict=True)]


def training_corpora() -> list[Corpus]:
    """What the packaged model learns from."""

    def source(
        name: str, path: Path, read: Callable[[], Sequence[Analysis]], **roles: Any
    ) -> Corpus:
        files = sorted(path.iterdir()) if path.is_dir() else [path]
        return Corpus(name, read, version=str([checksum(file) for file in files]), **roles)

    def labelled(name: str, **roles: Any) -> Corpus:
        return source(name, path_of(name, "train"), partial(corpus, name, "train"), **roles)

    unlabelled = DATA / "unlabelled" / "yodas.jsonl.gz"
    return [
        labelled("yodas", weight=3),
        source(
            "yodas as heard",
            path_of("yodas", "train"),
            partial(heard, "train"),
            use=Use.BOUNDARIES,
            weight=0.7,
            recognised=True,
        ),
        source(
            "unlabelled/yodas",
            unlabelled,
            lambda: [Analysis(talk, ()) for talk in _talks(unlabelled, "text")],
            use=Use.SELF_TRAINING,
            weight=3.2,
            recognised=True,
        ),
        source(
            "yodas, more marks",
            own_labels.MARKS,
            lambda: own_labels.marked_talks(_talks(unlabelled, "text")),
            use=Use.LATER,
            weight=3.8,
        ),
        labelled("family", weight=1.8),
        labelled("diet", weight=0.9),
        labelled("aozora", weight=0.9),
        *map(labelled, ("chat", "jaquad", *TREEBANKS)),
        labelled("meetings", weight=0.5),
        labelled("gsd", weight=0.7, long_units=True),
        # These repeat talks from above: as text, they would leak into the held-out part.
        labelled(YODAS_TREES, use=Use.TREES, weight=1.2),
        source(
            "yodas, more trees",
            own_labels.TREES,
            lambda: own_labels.parsed_talks(corpus("yodas", "train")),
            use=Use.TREES,
        ),
        source(
            "timed/jcre3",
            DATA / "timed" / "jcre3" / "train",
            partial(timed_talks, "jcre3/train"),
            use=Use.PAUSES,
        ),
    ]


def _talks(path: Path, field: str) -> list[Talk]:
    talks = []
    with gzip.open(path) as lines:
        for record in map(json.loads, lines):
            texts = [segment[field] for segment in record["segments"]]
            if field == "heard":  # the labelled text has a letter for this sign
                texts = [text.replace("℃", "C") for text in texts]
            spans = pairwise(accumulate(map(len, texts), initial=0))
            segments = (
                Segment(*span, segment["start"], segment["end"])
                for span, segment in zip(spans, record["segments"], strict=True)
            )
            talks.append(Talk("".join(texts), record["id"], tuple(segments)))
    return talks


def _laid_over(gold: Analysis, talk: Talk) -> Analysis:
    """The sentences of `gold` in `talk`, which has the same letters."""
    letters = list(accumulate(map(str.isalnum, gold.talk.text), initial=0))
    after_letter = [0, *(at for at, letter in enumerate(talk.text, 1) if letter.isalnum())]
    sentences, start = [], 0
    for each in gold.sentences:
        end = cut_after(talk.text, after_letter[letters[each.end]])
        commas = (at for at, mark in enumerate(each.text, each.start) if mark == "、")
        moved = tuple(after_letter[letters[at]] for at in commas)
        mark = "？" if is_question(each.text) else "。"
        sentences.append(Sentence(talk.text[start:end], start, end, mark, commas=moved))
        start = end
    return Analysis(talk, tuple(sentences))
