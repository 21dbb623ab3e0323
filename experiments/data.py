"""The public corpora, laid out as their README describes."""

import os
from functools import cache
from pathlib import Path

from features.support.errors import KugiriError
from sbd.analysis import Analysis
from sbd.formats.readers import read_corpus

DATA = Path(os.environ.get("KUGIRI_DATA", Path(__file__).parents[2] / "shared" / "data"))
TREEBANKS = ("knbc", "wikipedia", "jcre3")
BOUNDARY_SETS = ("diet", "chat", *TREEBANKS)


def path_of(name: str, split: str) -> Path:
    for path in DATA.glob(f"*/{name}.{split}.jsonl.gz"):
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
