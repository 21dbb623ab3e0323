"""Limits on input, each far above anything real. docs/input-formats.md lists them for users."""

from features.support.errors import KugiriError

TALK_CHARACTERS = 20_000_000  # over 600 hours of speech
DOCUMENT_CHARACTERS = 500_000_000  # what is read at once: a file, or a line of a streamed one
NODES = 8_000_000  # objects and arrays of one JSON value; elements of one XML file
NESTING = 100
TIERS = 500
SECONDS = 1e10  # leaves room for Unix timestamps
TIME_COUNT = 1e19  # the same in nanoseconds, for times whose unit is not yet known

# Transcripts compress 3 to 30 times, one line repeated about 300 times, a bomb 1,000 times.
GZIP_RATIO = 500
ZIP_RATIO = 100  # Word's and Excel's XML compresses 5 to 40 times
FREE_EXPANSION_BYTES = 16_000_000


def enforce(amount: int, limit: int, unit: str) -> None:
    """Refuse an `amount` of `unit` that is over the `limit`."""
    if amount > limit:
        raise KugiriError(f"over the limit of {limit:,} {unit}")
