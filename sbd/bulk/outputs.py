"""Outputs being written: a stream, or a file that appears whole or not at all."""

import hashlib
import json
import os
import sys
from contextlib import suppress
from functools import cached_property
from itertools import takewhile
from pathlib import Path
from typing import BinaryIO

from features.support.errors import KugiriError
from sbd.bulk.job import Job, Outcome, encode
from sbd.bulk.plan import Target
from sbd.corpus.files import is_descriptor
from sbd.formats.writers.ids import UniqueIds


class Output:
    """Talks going to standard output, a pipe or a device, with their format's header and footer."""

    def __init__(self, target: Target, job: Job, ids: UniqueIds) -> None:
        self.target = target
        self.name = target.path or "standard output"
        self.had_errors = False
        self._writer = job.writer
        self._ids = ids if job.writer.has_sentence_ids else None
        self._size = 0
        self._stream: BinaryIO | None = None

    def add(self, outcome: Outcome) -> None:
        self.had_errors |= bool(outcome.errors)
        for body in filter(None, outcome.bodies):
            self._write(encode(self._writer.separator if self._size else self._writer.header))
            self._write(self._ids.renamed(body) if self._ids else body)

    def checkpoint(self) -> None:
        """Called between batches, to make safe what has been added."""
        if self._stream:
            self._stream.flush()

    def finish(self) -> None:
        if self._size or (self._writer.empty and not self.had_errors):
            self._write(self._ending())
        if self._stream:
            self._stream.flush()
        self.close()

    def close(self) -> None:
        if self._stream and self.target.path:
            self._stream.close()

    def is_finished(self) -> bool:
        """Whether an earlier run left nothing to do."""
        return False

    def resume(self) -> int:
        """Take up where an earlier run stopped, and return how many outcomes it had added."""
        return 0

    def _ending(self) -> bytes:
        return encode(self._writer.footer if self._size else self._writer.empty)

    def _open(self) -> BinaryIO:
        return self.target.path.open("ab") if self.target.path else sys.stdout.buffer

    def _write(self, content: bytes) -> None:
        self._stream = self._stream or self._open()
        # A large write to a pipe whose reader has gone can return short without an error.
        remaining = memoryview(content)
        while remaining:
            remaining = remaining[self._stream.write(remaining) :]
        self._size += len(content)


class FileOutput(Output):
    """Grows as `.NAME.part`, and is renamed when whole.

    `.NAME.progress` records how much of the part is sound. While it exists the output is not
    finished, so it is also left beside one that lacks some talks because of errors.
    """

    def __init__(self, target: Target, job: Job, ids: UniqueIds, path: Path) -> None:
        super().__init__(target, job, ids)
        self._path = path.resolve() if path.is_symlink() else path
        self._part = self._path.with_name(f".{self._path.name}.part")
        self._progress = self._path.with_name(f".{self._path.name}.progress")
        self._job = job
        self._outcomes = 0
        self._can_checkpoint = True

    def is_finished(self) -> bool:
        with suppress(OSError):
            newest_input = max(path.stat().st_mtime_ns for path in self.target.inputs)
            if self._path.stat().st_mtime_ns >= newest_input and not self._progress.exists():
                self._remember_ids(self._path, self._path.stat().st_size)
                return True
        return False

    def resume(self) -> int:
        with suppress(OSError, ValueError, TypeError):
            fingerprint, outcomes, size = json.loads(self._progress.read_bytes())
            if fingerprint == self._fingerprint and self._part.stat().st_size >= size:
                self._remember_ids(self._part, size)
                self._outcomes, self._size = outcomes, size
        return self._outcomes

    def add(self, outcome: Outcome) -> None:
        super().add(outcome)
        self._outcomes += 1
        # A resumed run has to meet these errors again, or it would claim success in spite of them.
        self._can_checkpoint &= not outcome.errors

    def checkpoint(self) -> None:
        super().checkpoint()
        if self._stream and self._can_checkpoint:
            self._record_progress(self._outcomes, self._size)

    def finish(self) -> None:
        if self.had_errors and not self._size:
            return
        self._write(self._ending())
        super().close()
        if self.had_errors:
            self._record_progress(0, 0)
        self._part.replace(self._path)
        if not self.had_errors:
            self._progress.unlink(missing_ok=True)

    def close(self) -> None:
        """Give up, keeping the part only if another run could continue it."""
        with suppress(OSError):
            super().close()
        if self._stream and not self._progress.exists():
            self._part.unlink(missing_ok=True)

    def _open(self) -> BinaryIO:
        self._path.parent.mkdir(parents=True, exist_ok=True)
        stream = self._part.open("ab")
        if not _lock(stream):
            stream.close()
            raise KugiriError(f"{self.target.path}: another run is writing this file")
        if not self._size and self._progress.exists():
            self._record_progress(0, 0)
        stream.truncate(self._size)
        return stream

    def _remember_ids(self, path: Path, size: int) -> None:
        if self._ids:
            with path.open("rb") as lines:
                self._ids.remember(takewhile(lambda _: lines.tell() <= size, lines))

    @cached_property
    def _fingerprint(self) -> str:
        """Changes with the settings or the inputs, when a part is no longer worth continuing."""
        facts: list[object] = [self._job]
        for path in self.target.inputs:
            with suppress(OSError):
                status = path.stat()
                facts += os.fspath(path.resolve()), status.st_size, status.st_mtime_ns
        return hashlib.sha256(ascii(facts).encode()).hexdigest()

    def _record_progress(self, outcomes: int, size: int) -> None:
        fresh = self._progress.with_suffix(".new")
        fresh.write_text(json.dumps([self._fingerprint, outcomes, size]), encoding="ascii")
        fresh.replace(self._progress)


def output_for(target: Target, job: Job, ids: UniqueIds) -> Output:
    path = target.path
    # Renaming a file onto a device, a named pipe or a redirection would replace it.
    if path is None or is_descriptor(path) or (path.exists() and not path.is_file()):
        return Output(target, job, ids)
    return FileOutput(target, job, ids, path)


def _lock(stream: BinaryIO) -> bool:
    """False if another process holds the file. Where there are no locks, hope for the best."""
    if sys.platform != "win32":
        import fcntl

        try:
            fcntl.flock(stream, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except OSError as error:
            return not isinstance(error, BlockingIOError)
    return True
