"""What Kugiri raises and warns with."""

import os
from collections.abc import Iterator
from contextlib import contextmanager


class KugiriError(Exception):
    """Something the user can put right. The message is one line: file, place and cause."""


class KugiriWarning(UserWarning):
    """The work went ahead, but the user should know about its input."""


@contextmanager
def writing(path: str | os.PathLike[str]) -> Iterator[None]:
    """Name `path` in a failure to write, such as a full disk, which has no file name of its own."""
    try:
        yield
    except OSError as error:
        error.filename = error.filename or os.fspath(path)
        raise
