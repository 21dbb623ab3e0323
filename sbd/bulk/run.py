"""The bulk loop: hand batches to workers, and write their results in order."""

import warnings
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice
from pathlib import Path
from typing import Protocol

from features.support.errors import KugiriError, writing
from sbd.bulk.batches import Step, batches_of, steps_of
from sbd.bulk.cluster import cluster_workers
from sbd.bulk.job import Job, Rendered
from sbd.bulk.outputs import Output, output_for
from sbd.bulk.plan import Target
from sbd.bulk.workers import Workers, available_cores, local_workers
from sbd.formats.writers.ids import UniqueIds


class Observer(Protocol):
    """Told how a run is going."""

    def failed(self, error: KugiriError) -> None: ...

    def advanced(self, file: Path, characters: int, ends_file: bool) -> None: ...

    def skipped(self, target: Target) -> None: ...


def run(
    job: Job,
    targets: Sequence[Target],
    observer: Observer,
    *,
    jobs: int | None = None,
    scheduler: str | None = None,
    resume: bool = False,
) -> None:
    """Write every target, on `jobs` cores (by default all) or on the cluster at `scheduler`.

    An input that fails goes to the observer, and the rest finish. What would fail for all of
    them, such as a damaged model or a full disk, is raised.
    """
    batches = batches_of(_steps_to_do(job, targets, observer, resume))
    # A process for each of the first batches, so small input starts none.
    first = [] if scheduler else list(islice(batches, jobs or available_cores()))
    under_way: set[Output] = set()
    with (
        cluster_workers(job, scheduler) if scheduler else local_workers(job, len(first)) as workers
    ):
        try:
            for batch, rendered in _in_order(chain(first, batches), workers):
                under_way = {step.output for step in batch}
                _deliver(batch, rendered, observer)
        finally:
            for output in under_way:
                output.close()


def _steps_to_do(
    job: Job, targets: Sequence[Target], observer: Observer, resume: bool
) -> Iterator[Step]:
    ids = UniqueIds()
    for target in targets:
        output = output_for(target, job, ids)
        if resume and output.is_finished():
            observer.skipped(target)
            continue
        steps = steps_of(job, output, observer.failed)
        for done in islice(steps, output.resume() if resume else 0):
            observer.advanced(done.share.file, done.chars, done.ends_file)
        yield from steps


def _in_order(
    batches: Iterable[list[Step]], workers: Workers
) -> Iterator[tuple[list[Step], Rendered]]:
    waiting: deque[tuple[list[Step], Callable[[], Rendered]]] = deque()
    for batch in batches:
        waiting.append((batch, workers.submit([step.share for step in batch])))
        if len(waiting) > workers.backlog:
            oldest, result = waiting.popleft()
            yield oldest, result()
    for batch, result in waiting:
        yield batch, result()


def _deliver(batch: list[Step], rendered: Rendered, observer: Observer) -> None:
    for message, category in rendered.warnings:
        warnings.warn(message, category, stacklevel=3)
    for step, outcome in zip(batch, rendered.outcomes, strict=True):
        for error in outcome.errors:
            observer.failed(error)
        with writing(step.output.name):
            step.output.add(outcome)
            if step.ends_output:
                step.output.finish()
        observer.advanced(step.share.file, outcome.characters, step.ends_file)
    if not batch[-1].ends_output:
        with writing(batch[-1].output.name):
            batch[-1].output.checkpoint()
