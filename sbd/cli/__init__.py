"""The `kugiri` command."""

import gc
import io
import os
import signal
import sys

_THREAD_LIMITS = (
    "OMP_NUM_THREADS",
    "OPENBLAS_NUM_THREADS",
    "MKL_NUM_THREADS",
    "VECLIB_MAXIMUM_THREADS",
)


def main() -> None:
    # Our matrices are small and each core has a process of its own, so BLAS threads would only
    # fight. They are counted when NumPy loads, which is why the app is imported afterwards.
    for variable in _THREAD_LIMITS:
        os.environ.setdefault(variable, "1")
    # Analysis makes millions of small objects and hardly any cycles. Collecting less often saves
    # about a tenth of the time.
    gc.set_threshold(100_000)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")

    try:
        from sbd.cli.app import app

        app(prog_name="kugiri")
    except KeyboardInterrupt:  # before any command has begun
        sys.exit(128 + signal.SIGINT)
