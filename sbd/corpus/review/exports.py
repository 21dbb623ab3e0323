"""The corrected talks of a review folder, in the output formats."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from sbd.corpus.review.conversion import without_trees
from sbd.corpus.review.names import safe_file_name, unused_name
from sbd.corpus.review.talk_file import TalkFile
from sbd.formats.writers import WRITERS, write

_TREEBANKS = ("json", "cabocha", "knp", "conllu")
EXPORT_FORMATS = ("text", "srt", "vtt", "html", *_TREEBANKS)


def export(files: Sequence[TalkFile], to: str, **style: Any) -> bytes:
    """The talks as one file. `style` is passed on to `write`.

    Trees that nobody has looked at still serve to break subtitles, but stay out of treebanks.
    """
    analyses = (
        without_trees(file.analysis())
        if to in _TREEBANKS and file.sentences_only
        else file.analysis()
        for file in files
    )
    return write(analyses, to, **style).encode("utf-8", "backslashreplace")


def with_file_names(files: Sequence[TalkFile], to: str) -> Iterator[tuple[TalkFile, Path]]:
    """A name for each talk's own export, different even where upper and lower case are alike."""
    taken: set[str] = set()
    for file in files:
        name = unused_name(safe_file_name(file.header.id), lambda name: name.casefold() in taken)
        taken.add(name.casefold())
        yield file, Path(name + WRITERS[to].suffix)
