"""`sbd.train`: training from files."""

import os
import tempfile
from collections.abc import Collection, Iterable, Mapping
from functools import partial
from importlib.util import find_spec
from pathlib import Path

from features.support.errors import KugiriError
from features.support.progress import Progress, quiet
from sbd.corpus.reading import read_corpora
from sbd.corpus.review.folder import Folder, is_review_folder
from sbd.detectors.svm.groups import ALL_GROUPS, checked_groups
from sbd.model.model import dictionary_of
from sbd.model.store import PACKAGED, ModelFolder, check_replaceable
from sbd.training import train as training
from sbd.training.dictionary import merged, save_with_dictionary
from sbd.training.stages import recipes
from sbd.training.stages.encoder import ROUNDS
from sbd.training.stages.runner import AnyStage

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
    encoder: bool = False,
    cache: _Path | None = None,
    redo: Collection[str] = (),
    jobs: int = 1,
    progress: Progress = quiet,
) -> training.TrainingReport:
    """Learn what the `corpora` (files, folders or globs) can teach, and save a model in `out`.

    The other parts come from `base`, by default the packaged model. With `adapt`, that model is
    fitted to the corpora instead. `progress` is called with a stage's name and its share done.
    `encoder` trains a new encoder too. Stages keep their results in `cache`, and only those that
    it lacks, or that are named in `redo`, are run, up to `jobs` at a time.
    If training fails, a model already in `out` is untouched. The dictionary of a review folder
    is used to read the corpora, and is saved with the model.
    """
    stages = recipe(adapt, encoder, svm_without)
    check_replaceable(Path(out))  # before the corpora, which may take minutes to read
    paths = [corpora] if isinstance(corpora, str | os.PathLike) else list(corpora)
    learn = partial(
        training.train,
        read_corpora(paths, format=format, tier=tier, fields=fields),
        adapt=adapt,
        base=None if base is None else Path(base),
        seed=seed,
        stages=stages,
        cache=None if cache is None else Path(cache),
        redo=redo,
        jobs=jobs,
        progress=progress,
    )
    own = merged(Folder(Path(path)).dictionary() for path in paths if is_review_folder(path))
    if not own.words:
        return learn(Path(out))
    dictionary = merged([dictionary_of(ModelFolder(Path(base or PACKAGED))), own])
    with tempfile.TemporaryDirectory() as scratch:
        report = learn(Path(scratch, "model"), tokenizer=dictionary.tokenizer())
        save_with_dictionary(Path(scratch, "model"), Path(out), dictionary, {})
    return report


def recipe(adapt: bool, encoder: bool, svm_without: Collection[str]) -> list[AnyStage]:
    omitted = checked_groups(svm_without) if svm_without else ()
    groups = checked_groups([group for group in ALL_GROUPS if group not in omitted])
    if adapt and encoder:
        raise KugiriError("adapting keeps the base model's encoder: choose --adapt or --encoder")
    if encoder and not (find_spec("jax") and find_spec("onnx")):
        raise KugiriError(
            "training an encoder needs JAX and ONNX: install Kugiri's `encoder` extra"
        )
    return recipes.adapting() if adapt else recipes.from_nothing(ROUNDS if encoder else (), groups)
