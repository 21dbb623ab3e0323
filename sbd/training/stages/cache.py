"""Stages' results on disk, each in a folder named for everything that it was made from."""

import json
import shutil
import tempfile
import time
from collections.abc import Iterable
from dataclasses import dataclass
from hashlib import blake2b
from pathlib import Path
from typing import Any

from threadpoolctl import threadpool_limits

from features.support.errors import KugiriError
from sbd.model.store import VERSION, checksum
from sbd.training.stages.stage import Run, Stage

_PART, _RECORD = "part", "stage.json"


@dataclass(frozen=True)
class Result:
    """`folder` holds the part, or is None if nothing was learned. `digest` is of its files."""

    folder: Path | None
    digest: str
    notes: tuple[str, ...] = ()
    seconds: float = 0.0

    @classmethod
    def read(cls, entry: Path) -> "Result":
        record = json.loads((entry / _RECORD).read_bytes())
        folder = entry / _PART if record["digest"] else None
        return cls(folder, record["digest"], tuple(record["notes"]), record["seconds"])


def entry_name(stage: Stage[Any, Any], seed: int, inputs: Iterable[str]) -> str:
    """`inputs` are digests. The code is not among them: after changing it, redo the stage."""
    described = repr((VERSION, stage.settings, seed, list(inputs)))
    return f"{stage.name}-{blake2b(described.encode(), digest_size=8).hexdigest()}"


def digest_of(folder: Path) -> str:
    return " ".join(f"{checksum(file):08x}" for file in sorted(folder.iterdir()))


def fill(entry: Path, stage: Stage[Any, Any], run: Run) -> None:
    """Run the stage. Its entry appears whole or not at all, so a killed run can resume."""
    started = time.process_time()
    # One thread is as fast on matrices this small, and gives the same sums on every run.
    with threadpool_limits(1):
        try:
            part = stage.train(run, stage.settings)
        except KugiriError as error:
            if not stage.optional:
                raise
            part = None
            run.notes.append(str(error))
    with tempfile.TemporaryDirectory(prefix=".", dir=entry.parent) as scratch:
        new, digest = Path(scratch, "entry"), ""
        (new / _PART).mkdir(parents=True)
        if part is not None:
            part.save(new / _PART)
            digest = digest_of(new / _PART)
        record = {"digest": digest, "notes": run.notes, "seconds": time.process_time() - started}
        (new / _RECORD).write_text(json.dumps(record), encoding="utf-8")
        shutil.rmtree(entry, ignore_errors=True)
        new.rename(entry)
