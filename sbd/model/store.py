"""A model on disk: a folder of plain data, with a versioned manifest and a subfolder a part."""

import json
import shutil
import tempfile
import threading
import zlib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from features.support.errors import KugiriError, writing
from sbd.model.parts import Part, Saveable, T

FORMAT, VERSION = "kugiri-model", 2
MANIFEST = "manifest.json"
PACKAGED = Path(__file__).parents[1] / "packaged"


class ModelFolder:
    """Checks the manifest at once, and each part when it is first needed."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.manifest = _read_manifest(path)
        self._loaded: dict[str, Any] = {}
        self._lock = threading.Lock()
        try:
            self._files: dict[str, tuple[int, int]] = {
                name: (int(entry["bytes"]), int(entry["crc32"]))
                for name, entry in self.manifest["files"].items()
            }
        except (KeyError, TypeError, ValueError, AttributeError):
            raise self._damaged(f"{MANIFEST} does not list its files") from None
        for name, (size, _) in self._files.items():
            if not (path / name).is_file():
                raise self._damaged(f"{name} is missing")
            if (path / name).stat().st_size != size:
                raise self._damaged(f"{name} is not the size that it was saved at")

    @property
    def parts(self) -> list[str]:
        return sorted({name.partition("/")[0] for name in self._files})

    def __getitem__(self, part: Part[T]) -> T:
        with self._lock:
            if part.name not in self._loaded:
                self._loaded[part.name] = part.load(self.checked(part.name))
            return self._loaded[part.name]

    def get(self, part: Part[T]) -> T | None:
        return self[part] if part.name in self.parts else None

    def checked(self, part: str) -> Path:
        """The part's folder, once its files have passed their checksums."""
        if part not in self.parts:
            raise self._damaged(f"it has no {part}")
        for name, (_, saved) in self._files.items():
            if name.startswith(f"{part}/") and checksum(self.path / name) != saved:
                raise self._damaged(f"{name} has changed since it was saved")
        return self.path / part

    def _damaged(self, cause: str) -> KugiriError:
        return KugiriError(f"{self.path}: the model is damaged: {cause}")


def check_replaceable(path: Path) -> None:
    """Refuse to save over anything but a model or an empty folder."""
    if not path.exists() or (path.is_dir() and not any(path.iterdir())):
        return
    try:
        files = _read_manifest(path)["files"]
    except (KugiriError, KeyError):
        cause = "is not a model folder that this Kugiri can read"
        raise KugiriError(f"{path}: exists and {cause}; remove it or choose another") from None
    for file in path.rglob("*"):
        name = file.relative_to(path).as_posix()
        if file.is_file() and name not in (MANIFEST, *files) and file.name != ".DS_Store":
            raise KugiriError(f"{path}: holds {name}, which saving a model here would delete")


def save_model(path: Path, parts: Mapping[str, Saveable | Path], facts: Mapping[str, Any]) -> None:
    """Write a model beside `path` and move it into place. A part given as a folder is copied."""
    check_replaceable(path)
    path = path.resolve()
    path.parent.mkdir(parents=True, exist_ok=True)
    with (
        writing(path),
        tempfile.TemporaryDirectory(prefix=f".{path.name}-", dir=path.parent) as scratch,
    ):
        new, old = Path(scratch, "new"), Path(scratch, "old")
        for name, part in parts.items():
            (new / name).mkdir(parents=True)
            if isinstance(part, Path):
                for file in part.iterdir():
                    shutil.copyfile(file, new / name / file.name)
            else:
                part.save(new / name)
        files = {
            file.relative_to(new).as_posix(): {
                "bytes": file.stat().st_size,
                "crc32": checksum(file),
            }
            for file in sorted(new.glob("*/*"))
        }
        manifest = {"format": FORMAT, "version": VERSION, **facts, "files": files}
        text = json.dumps(manifest, ensure_ascii=False, indent=1) + "\n"
        (new / MANIFEST).write_text(text, encoding="utf-8")
        try:
            if path.exists():
                path.rename(old)
            new.rename(path)
        finally:
            if old.exists() and not path.exists():
                old.rename(path)


def _read_manifest(path: Path) -> dict[str, Any]:
    if not path.is_dir():
        raise KugiriError(f"{path}: no such model folder")
    try:
        manifest = json.loads((path / MANIFEST).read_bytes())
    except FileNotFoundError:
        raise KugiriError(f"{path}: not a model folder: it has no {MANIFEST}") from None
    except (OSError, ValueError, RecursionError) as error:
        raise KugiriError(f"{path}: the model is damaged: {MANIFEST}: {error}") from None
    version = manifest.get("version") if isinstance(manifest, dict) else None
    if not isinstance(version, int) or manifest.get("format") != FORMAT:
        raise KugiriError(f"{path}: {MANIFEST} is not the manifest of a Kugiri model")
    if version > VERSION:
        raise KugiriError(
            f"{path}: the model's format is version {version}, newer than the {VERSION} that this "
            "Kugiri reads; upgrade Kugiri"
        )
    return manifest


def checksum(file: Path) -> int:
    return zlib.crc32(file.read_bytes())
