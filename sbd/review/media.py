"""A talk's recording: finding it beside the transcript, and keeping a copy of a chosen one."""

import shutil
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

from sbd.corpus.review import durable
from sbd.corpus.review.folder import Folder
from sbd.corpus.review.names import composed, safe_file_name
from sbd.corpus.review.talk_file import TalkFile
from sbd.review.refusals import Refusal

# What browsers can play, in order of preference. No file of any other kind is ever served.
MEDIA_TYPES = {
    ".mp4": "video/mp4",
    ".m4v": "video/mp4",
    ".webm": "video/webm",
    ".mov": "video/quicktime",
    ".m4a": "audio/mp4",
    ".wav": "audio/wav",
    ".flac": "audio/flac",
    ".mp3": "audio/mpeg",
    ".ogg": "audio/ogg",
    ".oga": "audio/ogg",
    ".opus": "audio/ogg",
    ".aac": "audio/aac",
    ".mkv": "video/x-matroska",
}


def media_type(path: Path) -> str | None:
    return MEDIA_TYPES.get(path.suffix.lower())


def by_name(paths: Iterable[Path]) -> dict[str, Path]:
    """The recordings among `paths`, by their names without the suffix."""
    preference = list(MEDIA_TYPES)
    recordings = [path for path in paths if media_type(path) and path.is_file()]
    recordings.sort(key=lambda path: preference.index(path.suffix.lower()), reverse=True)
    return {composed(path.stem): path.absolute() for path in recordings}


def recordings_in(folder: Path) -> dict[str, Path]:
    with suppress(OSError):
        return by_name(folder.iterdir())
    return {}


def recording_named(name: str, recordings: dict[str, Path]) -> Path | None:
    """talk.mp4 is the recording of talk.srt, and also of talk.ja.vtt and talk.mp4.json."""
    name = composed(name)
    while name and name not in recordings:
        name, _, suffix = name.rpartition(".")
        if suffix.isdecimal():  # part of the name, as in talk.2.srt
            return None
    return recordings.get(name)


def attached(folder: Folder, file: TalkFile) -> Path | None:
    """The talk's recording, if it has one and that is still in its place."""
    if file.header.media is None:
        return None
    path = (folder.path / file.header.media).absolute()
    return path if media_type(path) and path.is_file() else None


@contextmanager
def received(folder: Folder, name: str, content: IO[bytes]) -> Iterator[Path]:
    """An uploaded recording, on disk among the folder's working files."""
    name = safe_file_name(name)
    if not media_type(Path(name)):
        raise Refusal(
            "{name} is not a recording that a browser plays; these are: {suffixes}",
            name=name,
            suffixes=" ".join(MEDIA_TYPES),
        )
    with tempfile.TemporaryDirectory(dir=folder.scratch) as scratch:
        path = Path(scratch, name)
        durable.write_stream(path, content)
        if not path.stat().st_size:
            raise Refusal("{name} is empty", name=name)
        yield path


def keep_copy(folder: Folder, file: TalkFile, upload: Path) -> None:
    """Attach an upload in place of any earlier recording. The path is relative, to move along."""
    path = durable.make_folder(folder.media_folder(file)) / upload.name
    durable.move(upload, path)
    file.attach(path.relative_to(folder.path).as_posix())
    for earlier in path.parent.iterdir():
        if not earlier.samefile(path):
            with suppress(OSError):  # Windows cannot delete a file that is being played
                earlier.unlink()


def detach(folder: Folder, file: TalkFile) -> None:
    """Only the folder's own copy is deleted, never a recording found elsewhere."""
    file.attach(None)
    shutil.rmtree(folder.media_folder(file), ignore_errors=True)
