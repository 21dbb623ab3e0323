"""Corpora as a user names them, read for training or evaluation."""

import os
from collections.abc import Iterable, Mapping

from sbd.analysis import Analysis
from sbd.corpus.files import find_files
from sbd.corpus.review.folder import finished_talks, is_review_folder
from sbd.formats.readers import read_corpus


def read_corpora(
    paths: Iterable[str | os.PathLike[str]],
    *,
    format: str | None = None,
    tier: str | None = None,
    fields: Mapping[str, str] | None = None,
) -> dict[str, list[Analysis]]:
    """The talks of each file, folder or glob, under the name by which it was given.

    One unreadable file is an error: a model or a score from part of a corpus would mislead.
    Of a review folder, only the finished talks are read.
    """
    return {
        os.fspath(path): finished_talks(path)
        if is_review_folder(path)
        else [
            analysis
            for file in find_files(path, any_suffix=format is not None)
            for analysis in read_corpus(file.path, format=format, tier=tier, fields=fields)
        ]
        for path in paths
    }
