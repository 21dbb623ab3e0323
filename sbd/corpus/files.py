"""From what a user names (a file, a folder, a glob or `-`) to the files that it stands for."""

import os
import re
import warnings
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from itertools import takewhile
from pathlib import Path

from features.support.errors import KugiriError, KugiriWarning
from sbd.formats.readers import SUFFIXES

STANDARD_INPUT = Path("-")

_BYTES_PER_CHARACTER = 3
_GZIP_RATIO = 4
_HIDDEN = (".", "~$")  # Word and Excel keep a ~$ file beside each one that is open
_WILDCARD = re.compile(r"[*?\[]")


@dataclass(frozen=True, slots=True)
class InputFile:
    """A file to read, and the folder from which its path is mirrored into an output folder."""

    path: Path
    root: Path


def names_one_file(argument: str | os.PathLike[str]) -> bool:
    """Whether an argument is a file (even a missing one) or `-`, rather than a folder or a glob."""
    path = Path(argument)
    return not path.is_dir() if path.exists() else not _WILDCARD.search(str(path))


def find_files(
    argument: str | os.PathLike[str],
    *,
    any_suffix: bool = False,
    avoid: Path | None = None,
    expected: Collection[str] = (),
) -> list[InputFile]:
    """The files of one argument, in name order. Whether a named file exists is its reader's care.

    A folder is searched at every depth for the suffixes that Kugiri reads, or for `any_suffix`.
    Hidden files are passed over, and so is the subfolder `avoid`, where results are going.
    Files with other suffixes get a warning, unless those are `expected`.
    """
    if not os.fspath(argument):  # an unset shell variable, which Path would take for "."
        raise KugiriError("the name of an input is empty")
    path = Path(argument)
    if names_one_file(path):
        return [InputFile(path, path.parent)]

    if path.is_dir():
        root, files = path, list(_walk(path))
    else:
        root = Path(*takewhile(lambda part: not _WILDCARD.search(part), path.parts))
        files = list(_glob(root, str(path.relative_to(root))))
    if avoid is not None and root.resolve() in avoid.resolve().parents:
        avoided = root / avoid.resolve().relative_to(root.resolve())
        files = [file for file in files if not file.is_relative_to(avoided)]
    if not files:
        raise KugiriError(f"{path}: {'the folder is empty' if root == path else 'no file matches'}")
    if root == path and not any_suffix:
        others = [file for file in files if file.suffix.lower() not in expected]
        files = _transcripts_among(others or files, path)
    return [InputFile(file, root) for file in sorted(files)]


def without_gz(path: Path) -> Path:
    return path.with_suffix("") if path.suffix.lower() == ".gz" else path


def is_descriptor(path: Path) -> bool:
    """Whether a name stands for something that this process has open, whatever that is."""
    standard = ("-", "/dev/stdin", "/dev/stdout", "/dev/stderr")
    return str(path) in standard or str(path).startswith(("/dev/fd/", "/proc/self/"))


def stem_of(path: Path) -> str:
    """The id that readers give a talk when its file names none."""
    return "stdin" if path == STANDARD_INPUT else without_gz(path).stem


def estimated_characters(path: Path) -> int:
    """How long a file would be if it were all Japanese in UTF-8. 0 where there is no telling."""
    try:
        size = 0 if path == STANDARD_INPUT else path.stat().st_size
    except OSError:
        return 0
    return size * (_GZIP_RATIO if path.suffix.lower() == ".gz" else 1) // _BYTES_PER_CHARACTER


def _walk(folder: Path) -> Iterator[Path]:
    def refuse(error: OSError) -> None:
        raise error

    seen = {folder.resolve()}
    for parent, folders, files in os.walk(folder, onerror=refuse, followlinks=True):
        unseen = []
        for name in sorted(folders):
            # Corpora are often put together from links, and links can form a loop.
            if not name.startswith(".") and (real := Path(parent, name).resolve()) not in seen:
                seen.add(real)
                unseen.append(name)
        folders[:] = unseen
        yield from (Path(parent, name) for name in files if not name.startswith(_HIDDEN))


def _glob(root: Path, pattern: str) -> Iterator[Path]:
    try:
        matches = list(root.glob(pattern))
    except ValueError as error:
        raise KugiriError(f"{root / pattern}: {error}") from None
    for match in matches:
        hidden = any(part.startswith(_HIDDEN) for part in match.relative_to(root).parts)
        if not hidden and not match.is_dir():
            yield match


def _transcripts_among(files: list[Path], folder: Path) -> list[Path]:
    known = {suffix.lower() for suffix in SUFFIXES}
    transcripts = [file for file in files if without_gz(file).suffix.lower() in known]
    if others := set(files).difference(transcripts):
        kinds = ", ".join(sorted({file.suffix.lower() or "no suffix" for file in others}))
        if not transcripts:
            raise KugiriError(
                f"{folder}: no transcripts here, only other files ({kinds}); "
                "name them or use --from to read them all the same"
            )
        count = "1 file" if len(others) == 1 else f"{len(others)} files"
        warnings.warn(
            f"{folder}: passed over {count} of another kind ({kinds})", KugiriWarning, stacklevel=3
        )
    return transcripts
