"""`kugiri segment` and `kugiri parse`."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import typer

from features.errors import KugiriError
from sbd.bulk import plan
from sbd.bulk.inputs import STANDARD_INPUT, InputFile, find_files
from sbd.bulk.job import Job
from sbd.bulk.run import run
from sbd.cli import parameters as cli
from sbd.cli.messages import FAILED, report_error, usage_errors
from sbd.cli.parameters import DEFAULT
from sbd.cli.progress import Progress
from sbd.cli.stream import check_streamable, segment_stream
from sbd.formats.writers import Style
from sbd.formats.writers.style import MAX_CHARS, MAX_SECONDS
from sbd.options import Options, Settings

# The first of each is the default.
FORMATS_OF = {
    "segment": ("text", "json", "srt", "vtt"),
    "parse": ("tree", "json", "cabocha", "knp", "conllu", "html"),
}


def _to_option(command: str) -> typer.models.OptionInfo:
    names = FORMATS_OF[command]
    help = f"Output format: {', '.join(names)}.  [default: by the suffix of --out, or {names[0]}]"
    return typer.Option("--to", metavar="NAME", help=help)


def segment(
    inputs: Annotated[
        list[str] | None,
        typer.Argument(metavar="INPUT", help="Files, folders, globs, or - for standard input."),
    ] = None,
    to: Annotated[str | None, _to_option("segment")] = None,
    out: cli.Out = None,
    commas: cli.Commas = False,
    drop_fillers: cli.DropFillers = False,
    max_chars: cli.MaxChars = MAX_CHARS,
    max_seconds: cli.MaxSeconds = MAX_SECONDS,
    stream: Annotated[
        bool, typer.Option("--stream", help="Print each sentence while standard input arrives.")
    ] = False,
    format: cli.From = None,
    tier: cli.Tier = None,
    keep_sentences: cli.KeepSentences = False,
    model: cli.ModelFolder = None,
    detector: cli.Detector = DEFAULT.detector,
    threshold: cli.Threshold = None,
    rounds: cli.Rounds = DEFAULT.rounds,
    parser: cli.Parser = DEFAULT.parser,
    chunker: cli.Chunker = DEFAULT.chunker,
    beam: cli.Beam = DEFAULT.beam,
    language_model: cli.LanguageModel = None,
    jobs: cli.Jobs = None,
    resume: cli.Resume = False,
    scheduler: cli.Scheduler = None,
) -> None:
    """Cut transcripts into punctuated sentences or subtitles."""
    options = Settings(
        detector=detector,
        parser=parser,
        chunker=chunker,
        rounds=rounds,
        threshold=threshold,
        beam=beam,
        commas=commas,
        keep_sentences=keep_sentences,
    )
    with usage_errors():
        job = Job(
            to=_output_format("segment", to, out),
            style=Style(drop_fillers, max_chars, max_seconds),
            options=options,
            model=model,
            language_model=language_model,
            format=format,
            tier=tier,
        )
        _check(job, jobs)
        if stream:
            check_streamable(job, inputs, bulk_options=bool(out or resume or scheduler))
        elif not inputs:
            raise KugiriError("name an INPUT: a file, a folder, or - for standard input")
    if stream:
        segment_stream(job)
    else:
        _run(job, inputs or [], out, jobs, resume, scheduler)


def parse(
    inputs: cli.Inputs,
    to: Annotated[str | None, _to_option("parse")] = None,
    out: cli.Out = None,
    commas: cli.Commas = False,
    drop_fillers: cli.DropFillers = False,
    format: cli.From = None,
    tier: cli.Tier = None,
    keep_sentences: cli.KeepSentences = False,
    model: cli.ModelFolder = None,
    detector: cli.Detector = DEFAULT.detector,
    threshold: cli.Threshold = None,
    rounds: cli.Rounds = DEFAULT.rounds,
    parser: cli.Parser = DEFAULT.parser,
    chunker: cli.Chunker = DEFAULT.chunker,
    beam: cli.Beam = DEFAULT.beam,
    language_model: cli.LanguageModel = None,
    jobs: cli.Jobs = None,
    resume: cli.Resume = False,
    scheduler: cli.Scheduler = None,
) -> None:
    """Find sentences and their bunsetsu dependency trees."""
    options = Settings(
        detector=detector,
        parser=parser,
        chunker=chunker,
        rounds=rounds,
        threshold=threshold,
        beam=beam,
        commas=commas,
        keep_sentences=keep_sentences,
    )
    with usage_errors():
        job = Job(
            to=_output_format("parse", to, out),
            parse=True,
            style=Style(drop_fillers),
            options=options,
            model=model,
            language_model=language_model,
            format=format,
            tier=tier,
        )
        _check(job, jobs)
    _run(job, inputs, out, jobs, resume, scheduler)


def _output_format(command: str, to: str | None, out: str | None) -> str:
    names = FORMATS_OF[command]
    if to is None:
        if out and not out.endswith("/") and not Path(out).is_dir():
            to = plan.FORMAT_OF_SUFFIX.get(Path(out).suffix.lower())
        if to in (None, "text"):
            return names[0]
    if to in names:
        return to
    for other, theirs in FORMATS_OF.items():
        if to in theirs:
            raise KugiriError(f"{to} is written by `kugiri {other}`, not `kugiri {command}`")
    raise KugiriError(f"there is no output format {to!r}: choose from {', '.join(names)}")


def _check(job: Job, jobs: int | None) -> None:
    Options(**job.options)
    cli.check_format(job.format)
    if jobs is not None and jobs < 1:
        raise KugiriError(f"jobs must be 1 or more, not {jobs}")


def _run(
    job: Job,
    arguments: Sequence[str],
    out: str | None,
    jobs: int | None,
    resume: bool,
    scheduler: str | None,
) -> None:
    # OpenMP is left alone in `main`, because training does want its threads.
    os.environ.setdefault("OMP_NUM_THREADS", "1")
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
