"""Checking a job, and running it on the inputs named on the command line."""

from collections.abc import Sequence
from pathlib import Path

import typer

from features.support.errors import KugiriError
from sbd.bulk import plan
from sbd.bulk.job import Job
from sbd.bulk.run import run
from sbd.cli import parameters as cli
from sbd.cli.messages import FAILED, report_error, usage_errors
from sbd.cli.progress import Progress
from sbd.corpus.files import STANDARD_INPUT, InputFile, find_files
from sbd.model.methods import methods_of
from sbd.options import Options


def check_job(job: Job, jobs: int | None) -> None:
    methods_of(Options(**job.options))
    cli.check_format(job.format)
    if jobs is not None and jobs < 1:
        raise KugiriError(f"jobs must be 1 or more, not {jobs}")


def run_job(
    job: Job,
    arguments: Sequence[str],
    out: str | None,
    jobs: int | None,
    resume: bool = False,
    scheduler: str | None = None,
) -> None:
    path = Path(out) if out and out != "-" else None
    into_folder = bool(out and path and plan.means_folder(out, arguments))
    files, all_found = _find(arguments, job, avoid=path if into_folder else None)
    with usage_errors():
        if resume and (path is None or any(file.path == STANDARD_INPUT for file in files)):
            raise KugiriError("--resume needs --out, and inputs that are files")
        if path and into_folder:
            targets = plan.mirror(files, path, job.writer.suffix)
        elif job.writer.holds_one_talk and len(files) > 1:
            raise KugiriError(f"each input needs its own {job.to} file: use --out FOLDER")
        else:
            targets = plan.combine(files, path)

    with Progress(targets) as progress:
        run(job, targets, progress, jobs=jobs, scheduler=scheduler, resume=resume)
    if progress.errors or not all_found:
        raise typer.Exit(FAILED)


def _find(arguments: Sequence[str], job: Job, avoid: Path | None) -> tuple[list[InputFile], bool]:
    """The files to read, and whether every argument stood for some."""
    files: list[InputFile] = []
    all_found = True
    for argument in arguments:
        try:
            files += find_files(argument, any_suffix=job.format is not None, avoid=avoid)
        except (KugiriError, OSError) as error:
            report_error(error)
            all_found = False
    return files, all_found
