"""Transcripts on their way into a review folder."""

import tempfile
import threading
import warnings
from dataclasses import replace
from hashlib import sha256
from pathlib import Path, PurePosixPath

from features.support.errors import KugiriError, KugiriWarning
from features.talk import Talk
from sbd.analysis import Analysis
from sbd.corpus.files import stem_of
from sbd.corpus.review.names import composed, safe_file_name
from sbd.formats.readers import read_with_annotation

# A talk, with its sentences if its file has them.
Input = Talk | Analysis

_CATCHING_WARNINGS = threading.Lock()


def talk_of(item: Input) -> Talk:
    return item if isinstance(item, Talk) else item.talk


def digests_of(talk: Talk) -> list[str]:
    """What tells whether a talk was added before: with its name composed, and as it is given."""
    contents = (f"{name}\n{talk.text}" for name in (composed(talk.id), talk.id))
    return [sha256(each.encode("utf-8", "surrogatepass")).hexdigest()[:32] for each in contents]


def read_upload(name: str, content: bytes, scratch: Path) -> tuple[list[Input], list[str]]:
    """The talks of a file sent by the page, and the readers' warnings, under the file's own name.

    The name matters: it gives the talk its id, and hints at the format.
    """
    name = composed(PurePosixPath(name).name) or "talk.txt"
    with (
        tempfile.TemporaryDirectory(dir=scratch) as folder,
        _CATCHING_WARNINGS,
        warnings.catch_warnings(record=True, action="always", category=KugiriWarning) as caught,
    ):
        path = Path(folder, safe_file_name(name))
        path.write_bytes(content)
        try:
            items = list(read_with_annotation(path))
        except KugiriError as error:
            raise KugiriError(str(error).replace(str(path), name)) from None
    notes = [str(each.message) for each in caught if each.category is KugiriWarning]
    named = [_renamed(item, stem_of(path), stem_of(Path(name))) for item in items]
    return named, [note.replace(str(path), name) for note in notes]


def _renamed(item: Input, stored_stem: str, own_stem: str) -> Input:
    talk = talk_of(item)
    if talk.id.startswith(stored_stem):
        talk = replace(talk, id=own_stem + talk.id.removeprefix(stored_stem))
    return talk if isinstance(item, Talk) else replace(item, talk=talk)
