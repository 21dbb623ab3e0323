"""How every command ends and complains: one line on standard error, and an exit status."""

import os
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress

import typer

from features.support.errors import KugiriError, KugiriWarning

FAILED = 1
WRONG_USAGE = 2
# What a shell reports for a program ended by SIGINT or SIGPIPE.
INTERRUPTED = 130
PIPE_CLOSED = 141


def say(message: str) -> None:
    print("kugiri:", *message.splitlines(), file=sys.stderr, flush=True)


def report_error(error: KugiriError | OSError) -> None:
    if isinstance(error, OSError) and error.strerror:
        cause = error.strerror[0].lower() + error.strerror[1:]
        say(f"error: {error.filename}: {cause}" if error.filename else f"error: {cause}")
    else:
        say(f"error: {error}")


@contextmanager
def usage_errors() -> Iterator[None]:
    """Errors in this block are faults of the command line, not of an input."""
    try:
        yield
    except KugiriError as error:
        report_error(error)
        raise typer.Exit(WRONG_USAGE) from None


@contextmanager
def without_tracebacks() -> Iterator[None]:
    with warnings.catch_warnings():
        warnings.simplefilter("always", KugiriWarning)
        warnings.showwarning = lambda message, *_, **__: say(f"warning: {message}")
        try:
            yield
            sys.stdout.flush()
        except KeyboardInterrupt:
            raise typer.Exit(INTERRUPTED) from None
        except BrokenPipeError:
            _discard_unwritten_output()
            raise typer.Exit(PIPE_CLOSED) from None
        except (KugiriError, OSError) as error:
            report_error(error)
            _discard_unwritten_output()
            raise typer.Exit(FAILED) from None


def _discard_unwritten_output() -> None:
    """Python flushes standard output as it exits, and would complain of the same failure again."""
    try:
        sys.stdout.flush()
    except OSError:
        with suppress(OSError):
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
