"""Named arrays on disk, without pickle."""

import io
import zipfile
from collections.abc import Iterable, Mapping
from pathlib import Path

import numpy as np

from features.support.arrays import Array


def save_arrays(path: Path, arrays: Mapping[str, Array], compress: bool = True) -> None:
    """Write an `.npz` file whose bytes depend on the arrays alone, not on the time."""
    with zipfile.ZipFile(path, "w") as archive:
        for name, array in arrays.items():
            content = io.BytesIO()
            np.save(content, array, allow_pickle=False)
            method = zipfile.ZIP_DEFLATED if compress else zipfile.ZIP_STORED
            archive.writestr(zipfile.ZipInfo(f"{name}.npy"), content.getvalue(), method)


def load_arrays(path: Path) -> dict[str, Array]:
    with np.load(path, allow_pickle=False) as archive:
        return dict(archive)


def pack_lines(lines: Iterable[str]) -> Array:
    return np.frombuffer("\n".join(lines).encode(), dtype=np.uint8)


def unpack_lines(array: Array) -> list[str]:
    return array.tobytes().decode().split("\n") if len(array) else []
