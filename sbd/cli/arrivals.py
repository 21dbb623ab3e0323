"""Reading a pipe without waiting for it: on Windows, only a thread can do that."""

import codecs
from collections.abc import Iterator
from queue import Empty, Queue
from threading import Thread
from typing import BinaryIO

from features.support.errors import KugiriError

_READ_BYTES = 1 << 16
_READS_AHEAD = 16
_POLL_SECONDS = 0.05


def arriving_text(source: BinaryIO) -> Iterator[str | None]:
    """Whatever has arrived, as soon as it has, and None whenever there is nothing more for now."""
    decoder = codecs.getincrementaldecoder("utf-8-sig")()  # a character may come in two pieces
    try:
        for data in _arriving_bytes(source):
            yield None if data is None else decoder.decode(data)
        yield decoder.decode(b"", final=True)
    except UnicodeDecodeError as error:
        yield error.object[: error.start].decode("utf-8-sig")
        raise KugiriError(
            f"standard input: --stream reads UTF-8, and this is not ({error.reason})"
        ) from None


def _arriving_bytes(source: BinaryIO) -> Iterator[bytes | None]:
    # Python cannot exit while a thread waits inside a buffered reader, so read beneath it.
    unbuffered = getattr(source, "raw", source)
    arrived: Queue[bytes | OSError] = Queue(_READS_AHEAD)

    def read() -> None:
        try:
            while data := unbuffered.read(_READ_BYTES):
                arrived.put(data)
            arrived.put(b"")
        except OSError as error:
            arrived.put(error)

    Thread(target=read, daemon=True).start()
    while True:
        if arrived.empty():
            yield None
        try:
            item = arrived.get(timeout=_POLL_SECONDS)
        except Empty:
            continue
        if isinstance(item, OSError):
            raise item
        if not item:
            return
        yield item
