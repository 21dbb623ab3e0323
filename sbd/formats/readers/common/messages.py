"""The parts of an error message: `file: place: cause`, always on one line.

A reader raises the cause alone, and each enclosing `located` block adds the place that it knows.
"""

from collections.abc import Iterator
from contextlib import contextmanager

from features.support.errors import KugiriError

_QUOTED_CHARACTERS = 40


@contextmanager
def located(place: str) -> Iterator[None]:
    """Put `place` in front of any error raised in the block."""
    try:
        yield
    except KugiriError as error:
        raise KugiriError(f"{place}: {error}") from None


def quote(value: str) -> str:
    """A piece of the input, shortened and escaped to fit in a message."""
    return repr(value if len(value) <= _QUOTED_CHARACTERS else value[:_QUOTED_CHARACTERS] + "…")
