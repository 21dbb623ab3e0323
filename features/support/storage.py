"""Named arrays on disk, without pickle."""

import io
import zipfile
from collections.abc import Mapping
from pathlib import Path

import numpy as np

from features.support.arrays import Array


def save_arrays(path: Path, arrays: Mapping[str, Array]) -> None:
    """Write an `.npz` file whose bytes depend on the arrays alone, not on the time."""
    with zipfile.ZipFile(path, "w") as archive:
        for name, array in arrays.items():
            content = io.BytesIO()
            np.save(content, array, allow_pickle=False)
            archive.writestr(
                zipfile.ZipInfo(f"{name}.npy"), content.getvalue(), zipfile.ZIP_DEFLATED
            )


def load_arrays(path: Path) -> dict[str, Array]:
    with np.load(path, allow_pickle=False) as archive:
        return dict(archive)
