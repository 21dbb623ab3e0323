"""`kugiri segment --stream`: sentences out while text is still coming in."""

import codecs
import io
import sys
from collections.abc import Iterable, Iterator, Sequence
from typing import cast

from features.support.errors import KugiriError
from sbd.analysis import Sentence
from sbd.bulk.job import Job
from sbd.formats.writers.json import sentence_line
from sbd.formats.writers.lines import punctuated

_READ_BYTES = 1 << 16


def check_streamable(job: Job, inputs: Sequence[str] | None, *, bulk_options: bool) -> None:
    if inputs and list(inputs) != ["-"]:
        raise KugiriError("--stream reads standard input, not files")
    if bulk_options:
        raise KugiriError("--stream does not go with --out, --resume or --scheduler")
    if job.to not in ("text", "json") or job.format not in (None, "text"):
        raise KugiriError("--stream reads plain text, and writes text or json")
    if job.style.drop_fillers or job.options.get("keep_sentences"):
        raise KugiriError("--stream does not go with --drop-fillers or --keep-sentences")


def segment_stream(job: Job) -> None:
    job.rehearse()  # so that the first sentence is as prompt as the rest
    stream = job.load_model().stream(**job.options)
    try:
        for text in _arriving_text(cast(io.BufferedReader, sys.stdin.buffer)):
            _print(stream.feed(text), job.to)
    except (KugiriError, KeyboardInterrupt):
        # Ctrl-C is how a live session ends, and its last words should not be lost.
        _print(stream.close(), job.to)
        raise
    _print(stream.close(), job.to)


def _arriving_text(source: io.BufferedReader) -> Iterator[str]:
    """Whatever has arrived, as soon as it has. A character may come in two pieces."""
    decoder = codecs.getincrementaldecoder("utf-8-sig")()
    try:
        while data := source.read1(_READ_BYTES):
            yield decoder.decode(data)
        yield decoder.decode(b"", final=True)
    except UnicodeDecodeError as error:
        yield error.object[: error.start].decode("utf-8-sig")
        raise KugiriError(
            f"standard input: --stream reads UTF-8, and this is not ({error.reason})"
        ) from None


def _print(sentences: Iterable[Sentence], to: str) -> None:
    for sentence in sentences:
        if to == "json":
            print(sentence_line(sentence), end="", flush=True)
        elif line := punctuated(sentence):
            print(line, flush=True)
