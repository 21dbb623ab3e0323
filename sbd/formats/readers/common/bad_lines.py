"""Many bad lines of one kind, told as one error with a count."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from features.support.errors import KugiriError

_PLACE = re.compile(r": (lines? \d+(?:-\d+)?(?:: item \d+)?): ")
_PARTICULARS = re.compile(r"\d+|'[^']*'")
_MOST_TOLD_SINGLY = 3

OnError = Callable[[KugiriError], None]


@dataclass
class _Kind:
    first_few: list[KugiriError] = field(default_factory=list)
    count: int = 0


@contextmanager
def grouped(on_error: OnError) -> Iterator[OnError]:
    """A stand-in for `on_error` that holds one file's errors back until the end of the block."""
    kinds: dict[str, _Kind] = {}

    def hold(error: KugiriError) -> None:
        cause = _PLACE.split(str(error), maxsplit=1)[-1]
        kind = kinds.setdefault(_PARTICULARS.sub("", cause), _Kind())
        kind.count += 1
        if kind.count <= _MOST_TOLD_SINGLY:
            kind.first_few.append(error)

    try:
        yield hold
    finally:
        for kind in kinds.values():
            for error in kind.first_few if kind.count <= _MOST_TOLD_SINGLY else [_counted(kind)]:
                on_error(error)


def _counted(kind: _Kind) -> KugiriError:
    places = [found[1] for error in kind.first_few if (found := _PLACE.search(str(error)))]
    return KugiriError(
        f"{kind.first_few[0]} ({kind.count:,} are like this: {', '.join(places)} and so on)"
    )
