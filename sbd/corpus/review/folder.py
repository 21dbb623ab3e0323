"""The layout of a review folder, and reading it as a corpus. Reading needs no lock or model."""

import json
import os
import re
from pathlib import Path

from features.support.errors import KugiriError
from sbd.analysis import Analysis
from sbd.corpus.review import durable
from sbd.corpus.review.talk_file import TalkFile

FORMAT, VERSION = "kugiri-review", 1
MANIFEST = "review.json"
EXPORT_FORMATS = ("json", "cabocha", "knp", "conllu")

_LONGEST_NAME = 40


def is_review_folder(path: str | os.PathLike[str]) -> bool:
    """By its manifest's content: a folder of transcripts may hold a `review.json` too."""
    try:
        manifest = json.loads(Path(path, MANIFEST).read_bytes())
    except (OSError, ValueError):
        return False
    return isinstance(manifest, dict) and manifest.get("format") == FORMAT


def finished_talks(path: str | os.PathLike[str]) -> list[Analysis]:
    """The talks that are marked as done, with their corrections, in the order they were added."""
    talks = [file.analysis() for file in Folder(Path(path)).talks() if file.done]
    if not talks:
        raise KugiriError(f"{path}: no talk is finished yet; mark one as done on the review page")
    return talks


def all_talks(path: str | os.PathLike[str]) -> list[Analysis]:
    return [file.analysis() for file in Folder(Path(path)).talks()]


class Folder:
    """`base` is the model that the folder started from, or None for the packaged one."""

    def __init__(self, path: Path) -> None:
        if not is_review_folder(path):
            raise KugiriError(f"{path}: not a review folder: {MANIFEST} is missing or damaged")
        manifest = json.loads((path / MANIFEST).read_bytes())
        if manifest.get("version") != VERSION:
            raise KugiriError(f"{path}: written by a newer Kugiri; upgrade Kugiri to read it")
        self.path = path
        self.base = Path(manifest["base"]) if manifest.get("base") else None
        self.model = path / "model"
        self.scratch = path / ".scratch"
        self.lock = path / ".lock"
        self._talks = path / "talks"

    @classmethod
    def open_or_create(cls, path: Path) -> "Folder":
        if not (path / MANIFEST).exists():
            if path.exists() and (path.is_file() or any(path.glob("[!.]*"))):
                raise KugiriError(
                    f"{path}: exists and is not a review folder; name a new or empty one first, "
                    "then the transcripts"
                )
            path.mkdir(parents=True, exist_ok=True)
            _write_manifest(path, base=None)
            durable.sync_folder(path.resolve().parent)
        return cls(path)

    def start_from(self, base: Path) -> None:
        if base.resolve() == self.model.resolve():
            raise KugiriError(f"{base}: the folder uses its own model anyway; leave out --model")
        self.base = base.resolve()
        _write_manifest(self.path, self.base)

    def talks(self) -> list[TalkFile]:
        paths = self._talks.glob("[0-9]*.jsonl")
        return [TalkFile(path) for path in sorted(paths, key=lambda path: (number_of(path), path))]

    def path_for(self, number: int, talk_id: str) -> Path:
        """Where to keep a new talk. Its id comes from an input, so only its letters are used."""
        if not self._talks.exists():
            self._talks.mkdir()
            durable.sync_folder(self.path)
        name = "-".join(re.findall(r"\w+", talk_id))[:_LONGEST_NAME]
        return self._talks / f"{number:04}-{name or 'talk'}.jsonl"


def number_of(talk_path: Path) -> int:
    return int(re.split("[^0-9]", talk_path.name)[0])


def _write_manifest(path: Path, base: Path | None) -> None:
    manifest = {"format": FORMAT, "version": VERSION, "base": base and str(base)}
    durable.replace_file(path / MANIFEST, json.dumps(manifest, indent=1).encode() + b"\n")
