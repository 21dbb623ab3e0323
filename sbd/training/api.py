"""`sbd.train`: training from files."""

import os
from collections.abc import Collection, Iterable, Mapping
from pathlib import Path

from features.support.progress import Progress, quiet
from sbd.corpus.reading import read_corpora
from sbd.detectors.svm.groups import ALL_GROUPS, checked_groups
from sbd.model.store import check_replaceable
from sbd.training import train as training

_Path = str | os.PathLike[str]


def train(
    corpora: _Path | Iterable[_Path],
    out: _Path,
    *,
    adapt: bool = False,
    base: _Path | None = None,
    seed: int = 0,
    svm_without: Collection[str] = (),
    format: str | None = None,
    tier: str | None = None,
    fields: Mapping[str, str] | None = None,
    progress: Progress = quiet,
) -> training.TrainingReport:
    """Learn what the `corpora` (files, folders or globs) can teach, and save a model in `out`.

    The other parts come from `base`, by default the packaged model. With `adapt`, that model is
    fitted to the corpora instead. `progress` is called with a stage's name and its share done.
    If training fails, a model already in `out` is untouched.
    """
    groups = svm_groups(svm_without)
    check_replaceable(Path(out))  # before the corpora, which may take minutes to read
    paths = [corpora] if isinstance(corpora, str | os.PathLike) else corpora
    return training.train(
        read_corpora(paths, format=format, tier=tier, fields=fields),
        Path(out),
        adapt=adapt,
        base=None if base is None else Path(base),
        seed=seed,
        svm_groups=groups,
        progress=progress,
    )


def svm_groups(without: Collection[str]) -> tuple[str, ...]:
    omitted = checked_groups(without) if without else ()
    return checked_groups([group for group in ALL_GROUPS if group not in omitted])
