"""Where batches are rendered: in this process, or in one process for each core."""

import gc
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from multiprocessing.process import BaseProcess
from typing import cast

from features.support.errors import KugiriError
from sbd.bulk.job import Job, Rendered, Share

# Windows can wait on no more processes than this, and Python refuses a larger pool there.
_MOST_ON_WINDOWS = 61


@dataclass(frozen=True, slots=True)
class Workers:
    """`submit` starts a batch, and returns the function that waits for its result.

    No more than `backlog` batches are to be waiting, which bounds memory on any input.
    """

    submit: Callable[[Sequence[Share]], Callable[[], Rendered]]
    backlog: int


def available_cores() -> int:
    if sys.platform == "linux":
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


@contextmanager
def local_workers(job: Job, processes: int) -> Iterator[Workers]:
    if processes <= 1:
        job.load_model()
        yield Workers(lambda shares: partial(job.render, shares), backlog=0)
        return

    if sys.platform == "win32":
        processes = min(processes, _MOST_ON_WINDOWS)
    # Forked workers start at once and share the model's memory. That is safe only on Linux,
    # and only from a process with one thread.
    can_fork = sys.platform == "linux" and threading.active_count() == 1
    if can_fork:
        job.rehearse()
        gc.freeze()
    bystanders = set(multiprocessing.active_children())
    context = multiprocessing.get_context("fork" if can_fork else "spawn")
    with ProcessPoolExecutor(processes, context, initializer=_start_worker) as pool:
        try:
            yield Workers(lambda shares: pool.submit(_render, job, shares).result, 3 * processes)
        except BrokenExecutor:
            raise KugiriError(
                "a worker process was killed, perhaps for want of memory; try fewer --jobs"
            ) from None
        except BaseException:
            for worker in set(multiprocessing.active_children()) - bystanders:
                _interrupt(worker)
            pool.shutdown(cancel_futures=True)
            raise


def _interrupt(worker: BaseProcess) -> None:
    if sys.platform != "win32":  # where the signal would kill it, and Ctrl-C reaches it anyway
        with suppress(ProcessLookupError):
            os.kill(cast(int, worker.pid), signal.SIGINT)


# In a worker, an interrupt abandons batches but never the process: one that died halfway through
# sending a result would leave the pool waiting for the rest of it.
_rendering = False
_interrupted = False


def _start_worker() -> None:
    signal.signal(signal.SIGINT, _abandon_batches)
    threading.Thread(target=_exit_with_parent, daemon=True).start()


def _abandon_batches(*_: object) -> None:
    global _interrupted
    first, _interrupted = not _interrupted, True
    if first and _rendering:
        raise KeyboardInterrupt


def _exit_with_parent() -> None:
    cast(BaseProcess, multiprocessing.parent_process()).join()
    os._exit(1)


def _render(job: Job, shares: Sequence[Share]) -> Rendered:
    global _rendering
    _rendering = True
    try:
        if _interrupted:
            raise KeyboardInterrupt
        return job.render(shares)
    finally:
        _rendering = False
