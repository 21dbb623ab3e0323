"""`kugiri inspect`."""

from collections.abc import Iterator
from typing import Annotated

import typer

from features.support.errors import KugiriError
from sbd.cli import parameters as cli
from sbd.cli.messages import FAILED, report_error, usage_errors
from sbd.corpus.files import find_files
from sbd.formats.readers.common.bad_lines import grouped
from sbd.formats.readers.common.builder import Piece
from sbd.formats.readers.common.selection import Selection
from sbd.formats.readers.common.source import display_name
from sbd.formats.readers.summary import Summary, summarise

_MOST_SPEAKERS, _LONGEST_LINE = 10, 40


def inspect(
    inputs: cli.Inputs,
    format: cli.From = None,
    tier: cli.Tier = None,
    fields: cli.Fields = None,
    lines: Annotated[
        int,
        typer.Option("--lines", metavar="N", min=0, help="How many of the first lines to show."),
    ] = 5,
) -> None:
    """Show how files are read, without analysing them."""
    with usage_errors():
        cli.check_format(format)
    selection = Selection(tier, fields or {})
    errors: list[KugiriError | OSError] = []

    def fail(error: KugiriError | OSError) -> None:
        errors.append(error)
        report_error(error)

    for argument in inputs:
        try:
            files = find_files(argument, any_suffix=format is not None)
        except (KugiriError, OSError) as error:
            fail(error)
            continue
        for file in files:
            try:
                with grouped(fail) as on_error:
                    summary = summarise(file.path, format, selection, lines, on_error)
            except KugiriError as error:
                fail(error)
                continue
            print(display_name(str(file.path)))
            for topic, finding in _findings(summary):
                print(f"  {topic:<12}{_printable(finding)}", flush=True)
    if errors:
        raise typer.Exit(FAILED)


def _findings(summary: Summary) -> Iterator[tuple[str, str]]:
    yield from summary.notes.items()
    yield "talks", f"{summary.talks:,}"
    yield "characters", f"{summary.characters:,}"
    speakers = list(summary.speakers)
    others = len(speakers) - _MOST_SPEAKERS
    listed = ", ".join(speakers[:_MOST_SPEAKERS]) + (f" and {others:,} more" if others > 0 else "")
    yield "speakers", listed or "none"
    yield "duration", "no times" if summary.duration is None else _clock(summary.duration)
    for number, line in enumerate(summary.first_lines):
        yield "first lines" if number == 0 else "", _shown(line)


def _shown(line: Piece) -> str:
    text, start, end, speaker = line
    times = "" if start is None or end is None else f"{_clock(start)}-{_clock(end)}  "
    text = text if len(text) <= _LONGEST_LINE else text[:_LONGEST_LINE] + "…"
    return times + (f"[{speaker}] " if speaker else "") + text


def _clock(seconds: float) -> str:
    minutes, rest = divmod(round(seconds, 1), 60)
    return f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{rest:04.1f}"


def _printable(text: str) -> str:
    """A file's control characters must not reach the terminal."""
    return "".join(character if character.isprintable() else " " for character in text)
