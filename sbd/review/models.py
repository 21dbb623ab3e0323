"""The model that a review folder is using, and putting a retrained one in its place."""

import shutil
from collections.abc import Sequence
from pathlib import Path

from features.support.errors import KugiriError
from features.support.progress import Progress
from features.user_dictionary import UserDictionary
from sbd.analysis import Analysis
from sbd.corpus.review import durable
from sbd.corpus.review.folder import Folder
from sbd.model.model import dictionary_of
from sbd.model.parts import DICTIONARY, Saveable
from sbd.model.store import PACKAGED, ModelFolder, save_model

_ROUND = "review_round"
_WRITTEN_BY_STORE = ("format", "version", "files")


def current_model(folder: Folder) -> ModelFolder:
    return ModelFolder(folder.model) if folder.model.exists() else base_model(folder)


def base_model(folder: Folder) -> ModelFolder:
    try:
        return ModelFolder(folder.base or PACKAGED)
    except KugiriError as error:
        raise KugiriError(f"{error}; give the model to start from with --model") from None


def round_of(folder: Folder, model: ModelFolder) -> int:
    """The base model does round 1, and each retraining starts another."""
    return int(model.manifest.get(_ROUND, 1)) if model.path == folder.model else 1


def with_base_words(folder: Folder, dictionary: UserDictionary) -> UserDictionary:
    """The folder's own words, after any that its base model came with."""
    own = {word.surface for word in dictionary.words}
    inherited = dictionary_of(base_model(folder)).words
    return UserDictionary((*(w for w in inherited if w.surface not in own), *dictionary.words))


def stage_model(
    folder: Folder,
    talks: Sequence[Analysis],
    dictionary: UserDictionary,
    round_number: int,
    progress: Progress,
) -> None:
    """Adapt the base model, never the last round's, so that withdrawn mistakes are forgotten."""
    from sbd.training.train import train  # slow to import

    scratch = folder.scratch / "training"
    shutil.rmtree(scratch, ignore_errors=True)
    train(
        {folder.path.resolve().name: talks},
        scratch / "trained",
        adapt=True,
        base=folder.base,
        tokenizer=dictionary.tokenizer(),
        progress=progress,
    )
    trained = ModelFolder(scratch / "trained")
    parts: dict[str, Saveable | Path] = {name: trained.checked(name) for name in trained.parts}
    if dictionary.words:
        parts[DICTIONARY.name] = dictionary
    facts = {key: fact for key, fact in trained.manifest.items() if key not in _WRITTEN_BY_STORE}
    save_model(scratch / "complete", parts, {**facts, _ROUND: round_number})
    durable.sync_tree(scratch / "complete")
    (scratch / "complete").rename(_staged(folder))
    shutil.rmtree(scratch)


def promote_staged_model(folder: Folder) -> None:
    """Move a staged model into place. If this is interrupted, calling it again finishes it."""
    if _staged(folder).exists():
        retired = folder.scratch / "retired"
        if folder.model.exists():
            shutil.rmtree(retired, ignore_errors=True)
            folder.model.rename(retired)
        _staged(folder).rename(folder.model)
        durable.sync_folder(folder.path)
        shutil.rmtree(retired, ignore_errors=True)


def _staged(folder: Folder) -> Path:
    return folder.scratch / "staged"
