"""The bulk loop: read talks, batch them, have workers render them, write the results in order."""

import warnings
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice
from pathlib import Path
from typing import Protocol

from features.errors import KugiriError
from features.talk import Talk
from sbd.bulk.cluster import cluster_workers
from sbd.bulk.inputs import stem_of
from sbd.bulk.job import Job, Rendered
from sbd.bulk.outputs import Output, output_for
from sbd.bulk.plan import Target
from sbd.bulk.workers import Workers, available_cores, local_workers
from sbd.formats.readers import read_talks
from sbd.formats.readers.source import display_name

# Batches depend on the input alone, so the results do not depend on who renders them.
BATCH_CHARS = 50_000
# What a talk costs apart from its text. It also bounds a batch of empty talks or files.
_CHARS_PER_TALK = 50


class Observer(Protocol):
    """Told how a run is going."""

    def failed(self, error: KugiriError) -> None: ...

    def finished_talk(self, file: Path, talk: Talk) -> None: ...

    def finished_file(self, file: Path) -> None: ...

    def skipped(self, target: Target) -> None: ...


@dataclass(frozen=True, slots=True)
class _Step:
    """A talk on its way to an output or, with no talk, the end of one of the output's inputs."""

    output: Output
    file: Path
    talk: Talk | None = None
    is_last: bool = False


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
    batches = _batches(_steps(job, targets, observer, resume))
    # A process for each of the first batches: small input starts none.
    first = [] if scheduler else list(islice(batches, jobs or available_cores()))
    processes = sum(1 for batch in first if _talks(batch)) or 1
    under_way: set[Output] = set()
    with cluster_workers(job, scheduler) if scheduler else local_workers(job, processes) as workers:
        try:
            for batch, rendered in _in_order(chain(first, batches), workers):
                under_way = {step.output for step in batch}
                _deliver(batch, rendered, observer)
        finally:
            for output in under_way:
                output.close()


def _steps(
    job: Job, targets: Sequence[Target], observer: Observer, resume: bool
) -> Iterator[_Step]:
    for target in targets:
        output = output_for(target, job)
        if resume and output.is_finished():
            observer.skipped(target)
            continue
        if resume:
            output.resume()
        already_written = output.talks
        for number, file in enumerate(target.inputs, 1):
            for talk in _read(job, file, output, observer):
                if already_written:
                    already_written -= 1
                    observer.finished_talk(file, talk)
                else:
                    yield _Step(output, file, talk)
            yield _Step(output, file, is_last=number == len(target.inputs))


def _read(job: Job, file: Path, output: Output, observer: Observer) -> Iterator[Talk]:
    name = display_name(str(file))

    def fail(error: KugiriError) -> None:
        output.had_errors = True
        observer.failed(error)

    try:
        found = read_talks(file, format=job.format, tier=job.tier, on_error=fail)
        # An empty file gives no output, but an empty talk among others keeps its line of JSON.
        talks = (talk for talk in found if talk.text or talk.id != stem_of(file))
        if not job.writer.holds_one_talk:
            yield from talks
        elif len(first_two := list(islice(talks, 2))) < 2:
            yield from first_two
        else:
            fail(KugiriError(f"{name}: holds several talks, and a subtitle file can hold only one"))
    except KugiriError as error:
        fail(error)
    except Exception as error:
        fail(KugiriError(f"{name}: reading failed unexpectedly with {error!r}"))


def _batches(steps: Iterable[_Step]) -> Iterator[list[_Step]]:
    batch: list[_Step] = []
    chars = 0
    for step in steps:
        # The end of a file stays with its last talk, so its output need not wait a batch more.
        if chars >= BATCH_CHARS and (step.talk or not batch[-1].talk):
            yield batch
            batch, chars = [], 0
        batch.append(step)
        chars += _CHARS_PER_TALK + (len(step.talk.text) if step.talk else 0)
    if batch:
        yield batch


def _talks(batch: list[_Step]) -> list[Talk]:
    return [step.talk for step in batch if step.talk]


def _in_order(
    batches: Iterable[list[_Step]], workers: Workers
) -> Iterator[tuple[list[_Step], Rendered]]:
    waiting: deque[tuple[list[_Step], Callable[[], Rendered]]] = deque()
    for batch in batches:
        waiting.append((batch, workers.submit(_talks(batch))))
        if len(waiting) > workers.backlog:
            oldest, result = waiting.popleft()
            yield oldest, result()
    for batch, result in waiting:
        yield batch, result()


def _deliver(batch: list[_Step], rendered: Rendered, observer: Observer) -> None:
    for message, category in rendered.warnings:
        warnings.warn(message, category, stacklevel=3)
    bodies = iter(rendered.bodies)
    for step in batch:
        if step.talk is None:
            if step.is_last:
                step.output.finish()
            observer.finished_file(step.file)
            continue
        if isinstance(body := next(bodies), KugiriError):
            step.output.skip()
            observer.failed(KugiriError(f"{display_name(str(step.file))}: {body}"))
        else:
            step.output.add(body)
        observer.finished_talk(step.file, step.talk)
    if not batch[-1].is_last:
        batch[-1].output.checkpoint()
