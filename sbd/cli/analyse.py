"""`kugiri segment` and `kugiri parse`."""

from pathlib import Path
from typing import Annotated

import typer

from features.support.errors import KugiriError
from sbd.bulk import plan
from sbd.bulk.job import Job
from sbd.cli import parameters as cli
from sbd.cli.messages import usage_errors
from sbd.cli.parameters import DEFAULT
from sbd.cli.running import check_job, run_job
from sbd.cli.stream import SILENCE_SECONDS, check_streamable, segment_stream
from sbd.formats.writers import Style
from sbd.formats.writers.style import MAX_CHARS, MAX_SECONDS
from sbd.options import Settings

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
    line_chars: cli.LineChars = None,
    no_marks: cli.NoMarks = False,
    speakers: cli.Speakers = False,
    stream: Annotated[
        bool, typer.Option("--stream", help="Print each sentence while standard input arrives.")
    ] = False,
    silence: Annotated[
        float,
        typer.Option("--silence", metavar="S", help="With --stream, seconds to wait for more."),
    ] = SILENCE_SECONDS,
    format: cli.From = None,
    tier: cli.Tier = None,
    fields: cli.Fields = None,
    keep_sentences: cli.KeepSentences = False,
    punctuation: cli.Punctuation = cli.DEFAULT.punctuation,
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
        punctuation=punctuation,
    )
    with usage_errors():
        job = Job(
            to=_output_format("segment", to, out),
            style=Style(drop_fillers, max_chars, max_seconds, line_chars, not no_marks, speakers),
            options=options,
            model=model,
            language_model=language_model,
            format=format,
            tier=tier,
            fields=fields,
        )
        check_job(job, jobs)
        cli.check_style(job.style, job.to)
        if stream:
            check_streamable(job, inputs, silence, bulk_options=bool(out or resume or scheduler))
        elif not inputs:
            raise KugiriError("name an INPUT: a file, a folder, or - for standard input")
    if stream:
        segment_stream(job, silence)
    else:
        run_job(job, inputs or [], out, jobs, resume, scheduler)


def parse(
    inputs: cli.Inputs,
    to: Annotated[str | None, _to_option("parse")] = None,
    out: cli.Out = None,
    commas: cli.Commas = False,
    drop_fillers: cli.DropFillers = False,
    format: cli.From = None,
    tier: cli.Tier = None,
    fields: cli.Fields = None,
    keep_sentences: cli.KeepSentences = False,
    punctuation: cli.Punctuation = cli.DEFAULT.punctuation,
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
        punctuation=punctuation,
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
            fields=fields,
        )
        check_job(job, jobs)
    run_job(job, inputs, out, jobs, resume, scheduler)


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
