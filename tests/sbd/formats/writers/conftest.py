import warnings

import pytest

from features.support.errors import KugiriWarning
from sbd.formats.readers import read_corpus
from sbd.formats.writers import WRITERS, write


@pytest.fixture(scope="session")
def round_trip(tmp_path_factory):
    """Write analyses to a file, and read them back with no hint of the format but its suffix."""
    folder = tmp_path_factory.mktemp("round-trip")

    def through(analyses, to, **style):
        path = folder / f"demo{WRITERS[to].suffix}"
        path.write_bytes(write(analyses, to, **style).encode())
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", KugiriWarning)  # samples are not all Japanese
            return list(read_corpus(path))

    return through
