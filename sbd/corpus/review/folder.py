"""The layout of a review folder, and reading it as a corpus. Reading needs no lock or model."""

import json
import os
import re
import shutil
from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

from features.support.errors import KugiriError
from sbd.analysis import Analysis
from sbd.corpus.review import durable
from sbd.corpus.review.names import composed, unused_name
from sbd.corpus.review.talk_file import TalkFile

if TYPE_CHECKING:
    from features.user_dictionary import UserDictionary

FORMAT, VERSION = "kugiri-review", 1
MANIFEST = "review.json"

_LONGEST_NAME = 40


@dataclass(frozen=True)
class Settings:
    """`base` is the model that the folder started from, or None for the packaged one.

    With `sentences_only`, the page shows no trees. With `commas`, the model also places 、.
    """

    base: str | None = None
    sentences_only: bool = False
    commas: bool = False


def is_review_folder(path: str | os.PathLike[str]) -> bool:
    """By its manifest's content: a folder of transcripts may hold a `review.json` too."""
    try:
        manifest = json.loads(Path(path, MANIFEST).read_bytes())
    except (OSError, ValueError):
        return False
    return isinstance(manifest, dict) and manifest.get("format") == FORMAT


def finished_talks(path: str | os.PathLike[str]) -> list[Analysis]:
    """The talks that are marked as done, with their corrections, in the order they were added."""
    return [file.gold() for file in Folder(Path(path)).finished()]


class Folder:
    def __init__(self, path: Path) -> None:
        if not is_review_folder(path):
            raise KugiriError(f"{path}: not a review folder: {MANIFEST} is missing or damaged")
        manifest = json.loads((path / MANIFEST).read_bytes())
        if manifest.get("version") != VERSION:
            raise KugiriError(f"{path}: written by a newer Kugiri; upgrade Kugiri to read it")
        self.path = path
        self.settings = Settings(
            manifest.get("base"), bool(manifest.get("sentences_only")), bool(manifest.get("commas"))
        )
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
            _write_manifest(path, Settings())
            durable.sync_folder(path.resolve().parent)
        return cls(path)

    @property
    def name(self) -> str:
        return composed(self.path.resolve().name)

    @property
    def base(self) -> Path | None:
        return Path(self.settings.base) if self.settings.base else None

    def holds(self, path: Path) -> bool:
        """Whether writing at `path` could damage the talks or the manifest."""
        own = self._talks, self.model, self.path / MANIFEST
        return any(path.resolve().is_relative_to(each.resolve()) for each in own)

    def remember(self, settings: Settings) -> None:
        if settings != self.settings:
            _write_manifest(self.path, settings)
            self.settings = settings

    def start_from(self, base: Path) -> None:
        if base.resolve() == self.model.resolve():
            raise KugiriError(f"{base}: the folder uses its own model anyway; leave out --model")
        self.remember(replace(self.settings, base=str(base.resolve())))

    def dictionary(self) -> "UserDictionary":
        from features.user_dictionary import FILE_NAME, UserDictionary  # brings MeCab

        has_words = (self.path / FILE_NAME).exists()
        return UserDictionary.load(self.path) if has_words else UserDictionary()

    def talks(self) -> list[TalkFile]:
        files = []
        for path in sorted(self._talks.glob("[0-9]*.jsonl"), key=lambda p: (number_of(p), p)):
            with suppress(FileNotFoundError):  # it was removed on the page just now
                files.append(TalkFile(path))
        return files

    def finished(self) -> list[TalkFile]:
        if files := [file for file in self.talks() if file.done]:
            return files
        raise KugiriError(
            f"{self.path}: no talk is finished yet; mark one as done on the review page"
        )

    def path_for(self, number: int, talk_id: str) -> Path:
        """Where to keep a new talk. Its id comes from an input, so only its letters are used."""
        name = "-".join(re.findall(r"\w+", talk_id))[:_LONGEST_NAME]
        return durable.make_folder(self._talks) / f"{number:04}-{name or 'talk'}.jsonl"

    def media_folder(self, file: TalkFile) -> Path:
        """Where the copy of a recording that was chosen on the page is kept."""
        return self.path / "media" / file.key

    def remove(self, file: TalkFile) -> None:
        """The talk's file is only moved aside, since it may hold hours of work."""
        removed = durable.make_folder(self.path / "removed")
        name = unused_name(file.key, lambda name: (removed / f"{name}.jsonl").exists())
        durable.move(file.path, removed / f"{name}.jsonl")
        shutil.rmtree(self.media_folder(file), ignore_errors=True)


def number_of(talk_path: Path) -> int:
    return int(re.split("[^0-9]", talk_path.name)[0])


def _write_manifest(path: Path, settings: Settings) -> None:
    manifest = {"format": FORMAT, "version": VERSION, **asdict(settings)}
    durable.replace_file(path / MANIFEST, json.dumps(manifest, indent=1).encode() + b"\n")
