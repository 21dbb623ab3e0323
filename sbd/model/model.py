"""A loaded model, and the things that it can do."""

import os
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import accumulate
from pathlib import Path
from typing import Unpack

from threadpoolctl import ThreadpoolController

from features.morphology import Tokenizer
from features.support.errors import KugiriError
from features.talk import Talk
from features.user_dictionary import UserDictionary
from sbd.analysis import Analysis
from sbd.model import parts
from sbd.model.components import Components
from sbd.model.store import PACKAGED, ModelFolder
from sbd.options import Options, Settings
from sbd.pipeline.batch import Pipeline
from sbd.pipeline.splitting import split_clauses
from sbd.pipeline.stream import Stream

# Characters analysed at a time: enough that NumPy's cost per call does not matter.
_BATCH = 50_000


class Model:
    """Get one from `sbd.load`. Its parts are read from disk when they are first needed.

    Every method takes these keyword arguments:

    - `detector`, `parser`, `chunker`: names, as on the command line;
    - `rounds`: the most times that the parse may revise the boundaries (0 for none);
    - `threshold`: the confidence at which to cut;
    - `beam`: the beam width of the `maxent` parser;
    - `commas`: also say where 、 belongs;
    - `keep_sentences`: take each line of a string, or each unit of a talk, as one sentence;
    - `punctuation`: whether the input's marks are `complete` or `partial`, or `auto` to judge.
    """

    def __init__(self, components: Components, tokenizer: Tokenizer) -> None:
        self._components = components
        self._tokenizer = tokenizer

    def segment(self, talk: Talk | str, **options: Unpack[Settings]) -> Analysis:
        """Find the sentences of one talk."""
        return next(self.segment_all([talk], **options))

    def parse(self, talk: Talk | str, **options: Unpack[Settings]) -> Analysis:
        """Find the sentences of one talk, with their bunsetsu, tokens and arcs."""
        return next(self.parse_all([talk], **options))

    def segment_all(
        self, talks: Iterable[Talk | str], **options: Unpack[Settings]
    ) -> Iterator[Analysis]:
        """`segment` each talk, lazily and in order. Much faster than a loop on short talks."""
        return self._analyse(talks, Options(**options), trees=False)

    def parse_all(
        self, talks: Iterable[Talk | str], **options: Unpack[Settings]
    ) -> Iterator[Analysis]:
        """`parse` each talk, lazily and in order. Much faster than a loop on short talks."""
        return self._analyse(talks, Options(**options), trees=True)

    def split(self, talk: Talk | str, **options: Unpack[Settings]) -> list[str]:
        """Cut a talk into sentences, and those into coordinate clauses, which join back to it."""
        return split_clauses(self.parse(talk, **options))

    def stream(self, **options: Unpack[Settings]) -> Stream:
        """Segment one talk as its text arrives."""
        pipeline = self._pipeline(Options(**options), trees=False)
        return Stream(lambda text: _run(pipeline, [_as_talk(text)], trees=False)[0])

    def was_trained_on(self, talk: Talk) -> bool:
        """Whether this talk, give or take its punctuation, was in the training data."""
        return talk in self._components.parts[parts.FINGERPRINTS]

    def _analyse(
        self, talks: Iterable[Talk | str], options: Options, trees: bool
    ) -> Iterator[Analysis]:
        if isinstance(talks, str | Talk):
            raise TypeError("expected several talks; for one, call segment or parse")
        pipeline = self._pipeline(options, trees)
        return (result for batch in _batches(talks) for result in _run(pipeline, batch, trees))

    def _pipeline(self, options: Options, trees: bool) -> Pipeline:
        return self._components.pipeline(self._tokenizer, options, trees)


def load(
    path: str | os.PathLike[str] | None = None,
    *,
    language_model: str | os.PathLike[str] | None = None,
) -> Model:
    """Open the model folder at `path`, or the packaged model.

    `language_model` is an ARPA or binary KenLM file for the three `ngram` detectors.
    """
    own_trigram = None if language_model is None else Path(language_model)
    if own_trigram and not own_trigram.is_file():
        raise KugiriError(f"{own_trigram}: no such language model")
    folder = ModelFolder(PACKAGED if path is None else Path(path))
    return Model(Components(folder, own_trigram), dictionary_of(folder).tokenizer())


def dictionary_of(folder: ModelFolder) -> UserDictionary:
    return folder.get(parts.DICTIONARY) or UserDictionary()


def _run(pipeline: Pipeline, talks: list[Talk], trees: bool) -> list[Analysis]:
    # The matrices are small. BLAS threads only wait for each other, and on a busy machine for long.
    with _thread_pools().limit(limits=1, user_api="blas"):
        return pipeline.run(talks, trees)


@cache
def _thread_pools() -> ThreadpoolController:
    return ThreadpoolController()


def _as_talk(talk: Talk | str) -> Talk:
    if isinstance(talk, Talk):
        return talk
    if not isinstance(talk, str):
        raise TypeError(f"expected a str or a Talk (see sbd.read), not {type(talk).__name__}")
    return Talk(talk, unit_ends=tuple(accumulate(map(len, talk.splitlines(keepends=True)))))


def _batches(talks: Iterable[Talk | str]) -> Iterator[list[Talk]]:
    batch: list[Talk] = []
    size = 0
    for talk in map(_as_talk, talks):
        batch.append(talk)
        size += len(talk.text) + 1
        if size >= _BATCH:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch
