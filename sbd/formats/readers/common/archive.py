"""The zip archives that Word and Excel files are, opened within the limits."""

import io
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager

from features.support.errors import KugiriError
from sbd.formats.readers.common import limits
from sbd.formats.readers.common.source import Source


@contextmanager
def open_archive(source: Source) -> Iterator[zipfile.ZipFile]:
    """The archive, refused unread if it would expand absurdly. Its damage becomes our own error."""
    if source.zipped is None:
        raise KugiriError("not a Word or Excel file; if it is text, leave out --from")
    try:
        with zipfile.ZipFile(io.BytesIO(source.zipped)) as archive:
            # zipfile reads no more of a member than its stated size, so that can be trusted.
            size = sum(member.file_size for member in archive.infolist())
            if size > max(limits.FREE_EXPANSION_BYTES, limits.ZIP_RATIO * len(source.zipped)):
                raise KugiriError(f"the zip expands over {limits.ZIP_RATIO} times, like a zip bomb")
            limits.enforce(size, limits.DOCUMENT_CHARACTERS, "bytes in an unpacked zip")
            yield archive
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, RuntimeError) as error:
        raise KugiriError(f"the zip archive is truncated or damaged ({error})") from None
