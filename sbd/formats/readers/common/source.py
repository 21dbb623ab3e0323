"""A file or standard input as text: unzipped, decoded and held to the limits."""

import gzip
import io
import os
import re
import sys
import warnings
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import PurePath
from typing import IO, Any

from features.support.errors import KugiriError, KugiriWarning
from sbd.formats.readers.common import limits
from sbd.formats.readers.common.encoding import (
    BAD_BYTE,
    CONTROL,
    KEEP_BAD_BYTES,
    decode_start,
    detect_encoding,
)
from sbd.formats.readers.common.selection import Selection
from sbd.formats.readers.common.split_characters import mend_split_characters

STANDARD_INPUT = "-"
_HEAD_BYTES = 1 << 16
_BYTE_ORDER_MARK = "\ufeff"


class Source:
    """Text to be read once, whole or by line. `head`, its start, is there to tell formats by.

    A zip archive has no text, and its bytes are `zipped`. `notes` say how the file was understood.
    """

    def __init__(self, path: str, stream: IO[bytes], selection: Selection) -> None:
        self.selection = selection
        self.name = display_name(path)
        self.stem = file_name(path).stem
        self.suffix = file_name(path).suffix.lower()
        self.notes: dict[str, str] = {}
        self._tallies: dict[str, tuple[str, int]] = {}

        head, stream = _peek(stream)
        if head.startswith(b"\x1f\x8b"):
            head, stream = _peek(_gunzip(stream))
        self.zipped = None
        if head.startswith(b"PK\x03\x04"):
            head, self.zipped = b"", stream.read(limits.DOCUMENT_CHARACTERS + 1)
            limits.enforce(len(self.zipped), limits.DOCUMENT_CHARACTERS, "bytes in a zip")
        self.encoding, guessed = detect_encoding(head)
        if guessed:
            self.warn(f"read as {self.encoding}, which is a guess; save it as UTF-8 to be sure")
        self.head = decode_start(head, self.encoding).lstrip(_BYTE_ORDER_MARK)
        self.is_blank = len(head) < _HEAD_BYTES and not self.head.strip() and not self.zipped
        self._text = io.TextIOWrapper(stream, self.encoding, KEEP_BAD_BYTES, newline="")

    def text(self, limit: int | None = None, *, checked: bool = True) -> str:
        """All of the text, with its own line endings."""
        limit = limit or limits.DOCUMENT_CHARACTERS
        pieces, size = [], 0
        while piece := self._text.read(_HEAD_BYTES):
            pieces.append(piece)
            size += len(piece)
            limits.enforce(size, limit, "characters in a file of this format")
        text = "".join(pieces).lstrip(_BYTE_ORDER_MARK)
        if checked:
            self.check(text)
        return text

    def mended_lines(self) -> list[str]:
        """All of the lines, in a format whose cues may hold part of a character's bytes."""
        text, lost = self.text(checked=False), 0
        if self.encoding == "utf-8" and BAD_BYTE.search(text):
            text, lost = mend_split_characters(text)
        self.check(text)
        if lost:
            self.warn_of_incomplete_characters(lost)
        return [line.lstrip(_BYTE_ORDER_MARK) for line in split_lines(text)]

    def lines(self, *, checked: bool = True) -> Iterator[tuple[int, str]]:
        """Each line with its number and without its ending."""
        number = 0
        while line := self._text.readline(limits.DOCUMENT_CHARACTERS + 1):
            number += 1
            limits.enforce(len(line), limits.DOCUMENT_CHARACTERS, f"characters on line {number}")
            if checked:
                self.check(line, number)
            # Files joined with `cat` have byte-order marks in the middle.
            line = line.rstrip("\r\n").lstrip(_BYTE_ORDER_MARK)
            yield number, line

    def check(self, text: str, first_line: int = 1) -> None:
        """Refuse bytes that did not decode, and the NULs of binary data."""
        if found := BAD_BYTE.search(text):
            cut_short = len(text) - found.start() <= 3 and not text.endswith(("\n", "\r"))
            offset, cause = (
                found.start(),
                f"bytes that are not {self.encoding}; "
                + (
                    "the file is truncated in the middle of a character"
                    if cut_short
                    else "the file is damaged, or mixes encodings"
                ),
            )
        elif "\0" in text and (found := CONTROL.search(text)):
            offset, cause = found.start(), "binary data in the middle of the text"
        else:
            return
        raise KugiriError(f"line {first_line + line_breaks(text, 0, offset)}: {cause}")

    def warn(self, message: str) -> None:
        """Tell the user something about this file."""
        warnings.warn(f"{self.name}: {message}", KugiriWarning, stacklevel=2)

    def warn_of_incomplete_characters(self, count: int) -> None:
        self.warn(f"the recogniser wrote {count} incomplete characters; they are shown as \ufffd")

    def tally(self, kind: str, message: str) -> None:
        """Count a warning that each of many talks may earn. Only the first of a `kind` is told."""
        first, count = self._tallies.get(kind, (message, 0))
        self._tallies[kind] = first, count + 1

    def warn_of_tallies(self) -> None:
        for message, count in self._tallies.values():
            self.warn(f"{message} ({count:,} talks are like this)" if count > 1 else message)

    def note(self, topic: str, finding: str) -> None:
        """Record a finding that is no cause for a warning, for `kugiri inspect` to show."""
        self.notes.setdefault(topic, finding)


def file_name(path: str) -> PurePath:
    """The name that gives a talk its id and hints at its format: the file's, less any .gz."""
    name = PurePath("stdin" if path == STANDARD_INPUT else BAD_BYTE.sub("\ufffd", path))
    return PurePath(name.stem) if name.suffix.lower() == ".gz" else name


def display_name(path: str) -> str:
    """What messages call the input at `path`."""
    if path == STANDARD_INPUT:
        return "standard input"
    return repr(path) if not path or "\n" in path or BAD_BYTE.search(path) else path


def split_lines(text: str) -> list[str]:
    """The lines, whatever their endings. `str.splitlines` would also cut at form feeds."""
    return re.split(r"\r\n?|\n", text)


def line_breaks(text: str, start: int, end: int) -> int:
    """How many lines end in `text[start:end]`, whatever their endings."""
    lf, cr, crlf = (text.count(ending, start, end) for ending in ("\n", "\r", "\r\n"))
    return lf + cr - crlf


@contextmanager
def open_source(path: str, selection: Selection) -> Iterator[Source]:
    """Open `path`, and turn failures to open, read or unzip it into our own errors."""
    try:
        with ExitStack() as stack:
            if path == STANDARD_INPUT:
                yield Source(path, sys.stdin.buffer, selection)
            else:
                file = stack.enter_context(open(path, "rb"))  # noqa: PTH123
                yield Source(path, file, selection)
    except EOFError:
        raise KugiriError("the gzip data is truncated") from None
    except (gzip.BadGzipFile, zlib.error) as error:
        raise KugiriError(f"the gzip data is damaged ({error})") from None
    except OSError as error:
        cause = os.strerror(error.errno) if error.errno else str(error)
        raise KugiriError(cause[:1].lower() + cause[1:]) from None


class _Stream(io.RawIOBase):
    """A binary stream over a `read` function. Closing it leaves what is underneath open."""

    def __init__(self, read: Callable[[int], bytes]) -> None:
        self._read = read
        self.bytes_read = 0

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data = self._read(len(buffer))
        buffer[: len(data)] = data
        self.bytes_read += len(data)
        return len(data)


def _peek(stream: IO[bytes]) -> tuple[bytes, IO[bytes]]:
    """The start of `stream`, and a stream that still has it. Pipes cannot seek back."""
    head = stream.read(_HEAD_BYTES)
    replay = io.BytesIO(head)
    if len(head) < _HEAD_BYTES:
        return head, replay  # reading on would make a terminal wait for a second Ctrl-D
    return head, io.BufferedReader(_Stream(lambda size: replay.read(size) or stream.read(size)))


def _gunzip(stream: IO[bytes]) -> IO[bytes]:
    packed = _Stream(stream.read)
    archive = gzip.GzipFile(fileobj=packed)

    def read(size: int) -> bytes:
        if archive.tell() > max(limits.FREE_EXPANSION_BYTES, limits.GZIP_RATIO * packed.bytes_read):
            raise KugiriError(
                f"the gzip data expands over {limits.GZIP_RATIO} times, like a gzip bomb; "
                "if it is a transcript, unpack it first"
            )
        return archive.read(size)

    return io.BufferedReader(_Stream(read))
