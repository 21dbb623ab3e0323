"""Stages that run side by side, each in a process of its own."""

import multiprocessing
from dataclasses import replace
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess
from pathlib import Path
from typing import Any, Self

from features.support.errors import KugiriError
from features.support.progress import Progress
from sbd.training.stages.cache import fill
from sbd.training.stages.stage import Run, Stage


class Workers:
    """A new process for each stage returns its memory, and can be stopped at once."""

    def __init__(self, progress: Progress) -> None:
        self._progress = progress
        self._running: dict[Any, tuple[str, BaseProcess]] = {}

    def __len__(self) -> int:
        return len(self._running)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        for _, process in self._running.values():
            process.terminate()
            process.join()

    def start(self, entry: Path, stage: Stage[Any, Any], run: Run) -> None:
        context = multiprocessing.get_context("spawn")
        ours, theirs = context.Pipe(duplex=False)
        process = context.Process(target=_work, args=(entry, stage, run, theirs), daemon=True)
        process.start()
        theirs.close()
        self._running[ours] = stage.name, process

    def wait(self) -> str:
        """Pass on progress until a stage has finished, and return its name."""
        while True:
            pipe: Any = wait(list(self._running))[0]
            try:
                message = pipe.recv()
            except EOFError:
                name, process = self._running.pop(pipe)
                process.join()
                if process.exitcode:
                    cause = f"its process ended with status {process.exitcode}"
                    raise KugiriError(f"the stage {name} failed: {cause}") from None
                return name
            if isinstance(message, Exception):
                raise message
            self._progress(*message)


def _work(entry: Path, stage: Stage[Any, Any], run: Run, pipe: Connection) -> None:
    try:
        fill(entry, stage, replace(run, progress=lambda *report: pipe.send(report)))
    except (KugiriError, OSError) as error:
        pipe.send(error)
    except KeyboardInterrupt:  # the parent has it too, and reports it
        raise SystemExit(1) from None
