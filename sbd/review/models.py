"""The model that a review folder is using, and putting a retrained one in its place."""

import shutil
from collections.abc import Sequence
from pathlib import Path

from features.support.errors import KugiriError
from features.support.progress import Progress
from features.user_dictionary import UserDictionary
from sbd.corpus.review import durable
from sbd.corpus.review.folder import Folder
from sbd.corpus.review.records import Record
from sbd.model import Model
from sbd.model.components import Components
from sbd.model.model import dictionary_of
from sbd.model.store import PACKAGED, ModelFolder
from sbd.review.comparison import Finished, compare, held_out
from sbd.training.dictionary import merged, save_with_dictionary

# What a retrained model's manifest says of its place in the review folder.
_ROUND, _SOURCES, _COMPARISON = "review_round", "review_sources", "review_comparison"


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


def comparison_of(folder: Folder, model: ModelFolder) -> Record | None:
    """How the latest retraining scored, if it could be scored."""
    return model.manifest.get(_COMPARISON) if model.path == folder.model else None


def with_base_words(folder: Folder, dictionary: UserDictionary) -> UserDictionary:
    """The folder's own words, and any others that its base model came with."""
    return merged([dictionary_of(base_model(folder)), dictionary])


def stage_model(
    folder: Folder, dictionary: UserDictionary, round_number: int, progress: Progress
) -> None:
    """Train a model on the finished talks, and leave it for `promote_staged_model`."""
    talks = [Finished(file.header.source, file.gold()) for file in folder.finished()]
    training = _Training(folder, dictionary, progress)
    shutil.rmtree(training.scratch, ignore_errors=True)
    trained = training.adapt(talks, "learning from the finished talks")
    facts = {
        _ROUND: round_number,
        _SOURCES: [talk.source for talk in talks],
        _COMPARISON: training.try_on_new_talks(talks),
    }
    complete = training.scratch / "complete"
    save_with_dictionary(trained, complete, dictionary, facts)
    durable.sync_tree(complete)
    complete.rename(_staged(folder))
    shutil.rmtree(training.scratch)


class _Training:
    def __init__(self, folder: Folder, dictionary: UserDictionary, progress: Progress) -> None:
        self.scratch = folder.scratch / "training"
        self._folder = folder
        self._tokenizer = dictionary.tokenizer()
        self._progress = progress

    def adapt(self, talks: Sequence[Finished], stage: str) -> Path:
        """From the base model, never the last round's, so that withdrawn mistakes are forgotten."""
        from sbd.training.train import train  # slow to import

        out = self.scratch / f"from-{len(talks)}-talks"
        train(
            {self._folder.name: [talk.gold for talk in talks]},
            out,
            adapt=True,
            base=self._folder.base,
            tokenizer=self._tokenizer,
            progress=lambda _, finished: self._progress(stage, finished),
        )
        return out

    def try_on_new_talks(self, talks: Sequence[Finished]) -> Record | None:
        """Compare the current model with one trained like the next, but without a few talks."""
        current = current_model(self._folder)
        before, learned = self._load(current), current.manifest.get(_SOURCES, ())
        is_new = [not (t.source in learned or before.was_trained_on(t.gold.talk)) for t in talks]
        if not (test := held_out(talks, is_new)):
            return None
        others = [talk for talk in talks if talk not in test]
        try:
            trial = self.adapt(others, "checking on talks that were held out")
        except KugiriError:  # the other talks have nothing to teach
            return None
        return compare(before, self._load(ModelFolder(trial)), [talk.gold for talk in test])

    def _load(self, model: ModelFolder) -> Model:
        return Model(Components(model), self._tokenizer)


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
