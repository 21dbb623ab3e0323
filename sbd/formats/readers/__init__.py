"""Read transcripts and corpora. docs/input-formats.md describes every format."""

import os
from collections.abc import Callable, Generator, Iterator, Mapping
from contextlib import closing

from features.support.errors import KugiriError
from features.talk import Talk
from sbd.analysis import Analysis
from sbd.formats.readers.common.messages import located, quote
from sbd.formats.readers.common.selection import Selection
from sbd.formats.readers.common.source import display_name, file_name, open_source
from sbd.formats.readers.detection import SUFFIXES
from sbd.formats.readers.punctuated import split_at_marks
from sbd.formats.readers.registry import FORMATS, Item, read_source

__all__ = ["FORMATS", "SUFFIXES", "read", "read_corpus", "read_talks"]


def read(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    tier: str | None = None,
    fields: Mapping[str, str] | None = None,
) -> Talk:
    """The one talk in a file. The arguments are those of `read_talks`."""
    talks = read_talks(path, format=format, tier=tier, fields=fields)
    talk = next(talks, Talk("", file_name(os.fspath(path)).stem))
    if next(talks, None) is not None:
        name = display_name(os.fspath(path))
        raise KugiriError(f"{name}: holds more than one talk; use read_talks to go through them")
    return talk


def read_talks(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    tier: str | None = None,
    fields: Mapping[str, str] | None = None,
    on_error: Callable[[KugiriError], None] | None = None,
) -> Iterator[Talk]:
    """The talks in a file, or on standard input if `path` is "-", read as they are asked for.

    The format is told from the content unless `format` names one of `FORMATS`. `tier` chooses
    among the tiers of a TextGrid or ELAN file, and `fields` names the columns of a table or the
    keys of JSON, as in `{"text": "body", "start": "t0", "unit": "ms"}`. A bad line of JSON Lines is
    raised, or else passed to `on_error` so that the remaining lines can be read.
    """
    for item in _read(os.fspath(path), format, Selection(tier, fields or {}), on_error):
        yield item.talk if isinstance(item, Analysis) else item


def read_with_annotation(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    tier: str | None = None,
    fields: Mapping[str, str] | None = None,
    on_error: Callable[[KugiriError], None] | None = None,
) -> Iterator[Talk | Analysis]:
    """As `read_talks`, but a talk whose file gives its sentences comes as an `Analysis`."""
    return _read(os.fspath(path), format, Selection(tier, fields or {}), on_error)


def read_corpus(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    tier: str | None = None,
    fields: Mapping[str, str] | None = None,
) -> Iterator[Analysis]:
    """The talks in a file with their gold sentences, and their trees if it has them.

    A format with no sentences of its own is cut at its sentence marks and changes of speaker.
    """
    for item in _read(os.fspath(path), format, Selection(tier, fields or {}), None):
        yield item if isinstance(item, Analysis) else split_at_marks(item)


def _read(
    path: str,
    format: str | None,
    selection: Selection,
    on_error: Callable[[KugiriError], None] | None,
) -> Iterator[Talk | Analysis]:
    if format is not None and format not in FORMATS:
        raise KugiriError(f"unknown input format {quote(format)}; choose from {', '.join(FORMATS)}")
    with closing(_items(path, format, selection)) as items:
        for item in items:
            if not isinstance(item, KugiriError):
                yield item
            elif on_error:
                on_error(item)
            else:
                raise item


def _items(path: str, format: str | None, selection: Selection) -> Generator[Item, None, None]:
    """Apart from `_read`, so that what `on_error` raises is not taken for a fault of the file."""
    name = display_name(path)
    with located(name), open_source(path, selection) as source:
        for item in read_source(source, format):
            yield KugiriError(f"{name}: {item}") if isinstance(item, KugiriError) else item
