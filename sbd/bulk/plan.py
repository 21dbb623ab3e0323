"""Which inputs go to which output. It is settled before any work, so a clash costs nothing."""

import os
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from unicodedata import normalize

from features.support.errors import KugiriError
from sbd.corpus.files import STANDARD_INPUT, InputFile, names_one_file, without_gz
from sbd.formats.writers import WRITERS

FORMAT_OF_SUFFIX = {writer.suffix: name for name, writer in WRITERS.items()} | {".json": "json"}


@dataclass(frozen=True, slots=True)
class Target:
    """A file to write, or None for standard output, and the inputs whose results go in it."""

    path: Path | None
    inputs: tuple[Path, ...]


def means_folder(out: str, arguments: Sequence[str]) -> bool:
    """Whether `--out` names a folder to mirror the inputs into, rather than one file."""
    path = Path(out)
    if path.exists():
        return path.is_dir()
    if out.endswith(("/", os.sep)):
        return True
    several = len(arguments) > 1 or not names_one_file(arguments[0])
    return several and path.suffix.lower() not in FORMAT_OF_SUFFIX


def combine(files: Sequence[InputFile], out: Path | None) -> list[Target]:
    """Everything into one file, or to standard output."""
    targets = [Target(out, tuple(file.path for file in files))] if files else []
    _refuse_overwriting([out] if out else [], files)
    return targets


def mirror(files: Sequence[InputFile], folder: Path, suffix: str) -> list[Target]:
    """A file for each input, at its path below the folder that all the arguments share.

    Inputs that differ only in suffix keep it: talk.srt.txt beside talk.vtt.txt.
    """
    if not files:
        return []
    root = os.path.commonpath({_absolute(file.root) for file in files})
    sources = {
        Path("stdin")
        if file.path == STANDARD_INPUT
        else _absolute(file.path).relative_to(root): file.path
        for file in files
    }
    plain = {name: folder / without_gz(name).with_suffix(suffix) for name in sources}
    uses = Counter(map(_folded, plain.values()))
    targets: dict[str, Target] = {}
    for name, source in sources.items():
        path = plain[name] if uses[_folded(plain[name])] == 1 else folder / f"{name}{suffix}"
        if rival := targets.get(_folded(path)):
            raise KugiriError(f"{rival.inputs[0]} and {source} would both be written to {path}")
        targets[_folded(path)] = Target(path, (source,))
    paths = [target.path for target in targets.values() if target.path]
    _refuse_overwriting([*plain.values(), *paths], files)
    return list(targets.values())


def _refuse_overwriting(outputs: Sequence[Path], files: Sequence[InputFile]) -> None:
    inputs = {_identity(file.path) for file in files} - {None}
    for output in outputs:
        if _identity(output) in inputs and output.is_file():
            raise KugiriError(
                f"{output} is an input and would be overwritten; choose another --out"
            )


def _identity(path: Path) -> tuple[int, int] | None:
    """The same for every name and link of one file."""
    with suppress(OSError):
        status = os.fstat(0) if path == STANDARD_INPUT else path.stat()
        return status.st_dev, status.st_ino
    return None


def _absolute(path: Path) -> Path:
    # Unlike `resolve`, this keeps a link's own name; unlike `absolute`, it removes any `..`.
    return Path(os.path.abspath(path))  # noqa: PTH100


def _folded(path: Path) -> str:
    """The name as macOS and Windows compare it."""
    return normalize("NFC", str(path)).casefold()
