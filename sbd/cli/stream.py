"""`kugiri segment --stream`: sentences out while text is still coming in."""

import math
import sys
import time
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

import typer

from features.support.errors import KugiriError
from sbd.analysis import Sentence
from sbd.bulk.job import Job, encode
from sbd.cli.arrivals import arriving_text
from sbd.cli.messages import FAILED, report_error, say
from sbd.formats.readers.common.selection import Selection
from sbd.formats.readers.live import LIVE_FORMATS, LiveItem, LiveReader
from sbd.formats.writers.json import sentence_line
from sbd.formats.writers.text import LiveText

if TYPE_CHECKING:
    from sbd.pipeline.stream import Stream

SILENCE_SECONDS = 2.0
# A sentence that seems to break off waits this many times as long.
_PATIENCE = 3


def check_streamable(
    job: Job, inputs: Sequence[str] | None, silence: float, *, bulk_options: bool
) -> None:
    if inputs and list(inputs) != ["-"]:
        raise KugiriError("--stream reads standard input, not files")
    if bulk_options:
        raise KugiriError("--stream does not go with --out, --resume or --scheduler")
    if job.to not in ("text", "json"):
        raise KugiriError("--stream writes text or json")
    if job.format not in (None, *LIVE_FORMATS):
        raise KugiriError(f"--stream cannot read {job.format}: it reads {', '.join(LIVE_FORMATS)}")
    if job.style.drop_fillers or job.options.get("keep_sentences"):
        raise KugiriError("--stream does not go with --drop-fillers or --keep-sentences")
    if not silence > 0:
        raise KugiriError(f"silence must be more than 0 seconds, not {silence}")


def segment_stream(job: Job, silence: float) -> None:
    job.rehearse()  # so that the first sentence is as prompt as the rest
    reader = LiveReader(job.format, Selection(fields=job.fields or {}))
    session = _Session(job, job.load_model().stream(**job.options), silence)
    try:
        for text in arriving_text(sys.stdin.buffer):
            if text is None:
                session.wait()
            else:
                session.take(reader.feed(text))
    except (KugiriError, KeyboardInterrupt):
        # Ctrl-C is how a live session ends, and its last words should not be lost.
        session.close(reader.close())
        raise
    session.close(reader.close())
    if session.errors:
        raise typer.Exit(FAILED)


class _Session:
    """Prints a stream's sentences as they become certain, or as the speaker falls silent."""

    def __init__(self, job: Job, stream: "Stream", silence: float) -> None:
        self._stream, self._silence = stream, silence
        self._line = sentence_line if job.to == "json" else LiveText(job.style).line
        self._last_heard = math.inf
        self._is_flushed = False
        self.errors = 0

    def take(self, items: Iterable[LiveItem]) -> None:
        for item in items:
            if isinstance(item, KugiriError):
                self.errors += 1
                if self.errors == 1:
                    report_error(item)
            else:
                self._print(self._stream.feed(item))
                self._last_heard, self._is_flushed = time.monotonic(), False

    def wait(self) -> None:
        """Called whenever all that has arrived has been taken."""
        silent = time.monotonic() - self._last_heard
        if silent >= _PATIENCE * self._silence:
            self._print(self._stream.flush())
            self._last_heard = math.inf
        elif silent >= self._silence and not self._is_flushed:
            self._print(self._stream.flush(unfinished=False))
            self._is_flushed = True

    def close(self, last_items: Iterable[LiveItem]) -> None:
        self.take(last_items)
        self._print(self._stream.close())
        if self.errors > 1:
            say(f"error: standard input: {self.errors:,} records in all could not be read")

    def _print(self, sentences: Iterable[Sentence]) -> None:
        # As bytes, so that lines end in \n on Windows too.
        for sentence in sentences:
            sys.stdout.buffer.write(encode(self._line(sentence)))
        sys.stdout.buffer.flush()
