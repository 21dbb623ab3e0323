"""Writes that are on disk when they return, and whole or absent if the process dies first."""

import os
import shutil
import sys
from pathlib import Path
from typing import IO, BinaryIO

from features.support.errors import writing


def replace_file(path: Path, content: bytes) -> None:
    unfinished = path.with_name(f".{path.name}.part")
    with writing(path), unfinished.open("wb") as file:
        _write_through(file, content)
    unfinished.replace(path)
    sync_folder(path.parent)


def append_at(path: Path, size: int, content: bytes) -> None:
    """Write after the first `size` bytes. Anything beyond them is the stump of a failed write."""
    with writing(path), path.open("r+b") as file:
        file.truncate(size)
        file.seek(size)
        _write_through(file, content)


def write_stream(path: Path, source: IO[bytes]) -> None:
    with path.open("wb") as file:
        shutil.copyfileobj(source, file)
        _write_through(file, b"")


def move(source: Path, target: Path) -> None:
    source.replace(target)
    sync_folder(target.parent)
    sync_folder(source.parent)


def make_folder(folder: Path) -> Path:
    if not folder.exists():
        make_folder(folder.parent)
        folder.mkdir()
        sync_folder(folder.parent)
    return folder


def sync_tree(folder: Path) -> None:
    for path in [*folder.rglob("*"), folder]:
        if path.is_dir():
            sync_folder(path)
        else:
            with path.open("r+b") as file:
                os.fsync(file.fileno())


def sync_folder(folder: Path) -> None:
    """A new name lasts only once its folder is synced, which Windows neither needs nor allows."""
    if sys.platform != "win32":
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


def try_lock(path: Path) -> BinaryIO | None:
    """Hold `path` until the file returned is closed or the process ends, however it ends."""
    file = path.open("ab")
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except (BlockingIOError, PermissionError):
        file.close()
        return None
    return file


def _write_through(file: BinaryIO, content: bytes) -> None:
    file.write(content)
    file.flush()
    os.fsync(file.fileno())
