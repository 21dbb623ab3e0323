"""What a bulk run shows on standard error: its failures and, on a terminal, a bar."""

import sys
import time
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Self

from features.support.errors import KugiriError
from sbd.bulk.plan import Target
from sbd.cli.messages import report_error, say
from sbd.corpus.files import estimated_characters

if TYPE_CHECKING:
    import rich.progress

# A run that is over sooner shows no bar, and does not pay for importing one.
_QUIET_SECONDS = 1.0


class Progress:
    """The bar measures files by their size, and the way through one by its talks' lengths."""

    def __init__(self, targets: Sequence[Target]) -> None:
        self.errors = 0
        self._files = [file for target in targets for file in target.inputs]
        self._finished_files = 0
        self._skipped_files = 0
        self._finished_size = 0
        self._size_in_file = 0
        self._characters = 0
        self._started = time.monotonic()
        results_on_screen = sys.stdout.isatty() and any(not target.path for target in targets)
        self._wants_bar = sys.stderr.isatty() and not results_on_screen
        self._sizes = {file: estimated_characters(file) for file in self._files if self._wants_bar}
        self._bar: rich.progress.Progress | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._bar:
            self._bar.stop()
        if self._skipped_files:
            say(f"{self._skipped_files} of {len(self._files)} inputs were already done")

    def failed(self, error: KugiriError) -> None:
        self.errors += 1
        report_error(error)

    def advanced(self, file: Path, characters: int, ends_file: bool) -> None:
        size = self._sizes.get(file, 0)
        self._characters += characters
        self._size_in_file = 0 if ends_file else min(self._size_in_file + characters, size)
        if ends_file:
            self._finished_files += 1
            self._finished_size += size
        self._show()

    def skipped(self, target: Target) -> None:
        self._skipped_files += len(target.inputs)
        self._finished_files += len(target.inputs)
        self._finished_size += sum(self._sizes.get(file, 0) for file in target.inputs)

    def _show(self) -> None:
        if not self._wants_bar or time.monotonic() - self._started < _QUIET_SECONDS:
            return
        self._bar = self._bar or _start_bar(sum(self._sizes.values()) or None)
        self._bar.update(
            self._bar.task_ids[0],
            completed=self._finished_size + self._size_in_file,
            description=(
                f"{self._finished_files:,}/{len(self._files):,} files, "
                f"{self._characters:,} characters"
            ),
        )


def _start_bar(total: int | None) -> "rich.progress.Progress":
    from rich import progress
    from rich.console import Console

    bar = progress.Progress(
        progress.BarColumn(),
        progress.TaskProgressColumn(),
        progress.TextColumn("{task.description}"),
        progress.TimeRemainingColumn(elapsed_when_finished=True),
        console=Console(stderr=True, soft_wrap=True),
        redirect_stdout=False,
        refresh_per_second=4,
    )
    bar.add_task("", total=total)
    bar.start()
    return bar
