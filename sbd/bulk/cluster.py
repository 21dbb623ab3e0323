"""Rendering batches on a Dask cluster. Only the client reads and writes files."""

import logging
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from typing import Any

from features.support.errors import KugiriError, KugiriWarning
from sbd.bulk.job import Job, Rendered, Share
from sbd.bulk.workers import Workers

_CONNECT_SECONDS = 10
# Enough to feed the first workers of a cluster that is still growing.
_MIN_BACKLOG = 16


@contextmanager
def cluster_workers(job: Job, address: str) -> Iterator[Workers]:
    with _connect(address) as client:
        workers = len(client.nthreads())
        if not workers:
            message = f"{address}: the cluster has no workers yet; waiting for one"
            warnings.warn(message, KugiriWarning, stacklevel=3)

        def submit(shares: Sequence[Share]) -> Callable[[], Rendered]:
            shares = [job.filled(share) for share in shares]
            with _reported(address):
                # As arguments, every talk and segment would be searched for Dask's own objects.
                future = client.submit(partial(job.render, shares), pure=False)
            return partial(_result, future, address)

        yield Workers(submit, max(3 * workers, _MIN_BACKLOG))


def _connect(address: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        raise KugiriError("--scheduler needs Dask: pip install 'dask[distributed]'") from None

    # The client logs a traceback for each failure that it also raises.
    logging.getLogger("distributed.client").setLevel(logging.CRITICAL)
    try:
        return Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)  # type: ignore[no-untyped-call]
    except (OSError, ValueError) as error:
        raise KugiriError(f"{address}: cannot reach a Dask scheduler there ({error})") from None


def _result(future: Any, address: str) -> Rendered:
    with _reported(address):
        return future.result()


@contextmanager
def _reported(address: str) -> Iterator[None]:
    try:
        yield
    except KugiriError as error:
        raise KugiriError(f"on a worker of {address}: {error}") from None
    except Exception as error:
        cause = " ".join(str(error).split())
        raise KugiriError(
            f"{address}: the cluster failed: {type(error).__name__} {cause}"
        ) from None
