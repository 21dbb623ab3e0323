"""`kugiri review`."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from features.support.errors import KugiriError
from features.support.progress import Progress, quiet
from sbd.cli import parameters as cli
from sbd.cli.messages import say, usage_errors
from sbd.formats.writers import Style
from sbd.formats.writers.style import MAX_CHARS, MAX_SECONDS

if TYPE_CHECKING:
    from sbd.review.workspace import Workspace


def review(
    folder: Annotated[
        Path, Argument(metavar="FOLDER", help="Where the corpus is kept. Made if it is missing.")
    ],
    inputs: Annotated[
        list[str] | None,
        Argument(metavar="INPUT", help="Transcripts and recordings: files, folders or globs."),
    ] = None,
    port: Annotated[
        int | None,
        Option("--port", metavar="N", min=0, max=65535, help="The port; 0 for any that is free."),
    ] = None,
    model: Annotated[
        Path | None,
        Option("--model", metavar="DIR", help="The model to start from. The folder remembers it."),
    ] = None,
    sentences_only: Annotated[
        bool | None,
        Option("--sentences-only/--trees", help="Hide the trees, or show them. Remembered."),
    ] = None,
    commas: Annotated[
        bool | None,
        Option("--commas/--no-commas", help="Let the model place 、 in new talks. Remembered."),
    ] = None,
    reanalyse: Annotated[
        bool, Option("--reanalyse", help="Ignore the sentences and trees that an input has.")
    ] = False,
    format: cli.From = None,
    tier: cli.Tier = None,
    fields: cli.Fields = None,
    export: Annotated[
        str | None,
        Option(
            "--export",
            metavar="FORMAT",
            help="Print the finished talks instead of serving: "
            "text, srt, vtt, html, json, cabocha, knp or conllu.",
        ),
    ] = None,
    unfinished: Annotated[
        bool, Option("--unfinished", help="With --export, print the other talks too.")
    ] = False,
    talks: Annotated[
        list[str] | None,
        Option("--talk", metavar="NAME", help="With --export, only this talk, finished or not."),
    ] = None,
    out: Annotated[
        str | None,
        Option("--out", "-o", metavar="PATH", help="Export to this file, or into this folder."),
    ] = None,
    drop_fillers: cli.DropFillers = False,
    max_chars: cli.MaxChars = MAX_CHARS,
    max_seconds: cli.MaxSeconds = MAX_SECONDS,
    line_chars: cli.LineChars = None,
    no_marks: cli.NoMarks = False,
    speakers: cli.Speakers = False,
) -> None:
    """Correct transcripts, sentences and trees in a browser, and retrain on the corrections."""
    with usage_errors():
        cli.check_format(format)
        style = Style(drop_fillers, max_chars, max_seconds, line_chars, not no_marks, speakers)
        for_serving = {
            "INPUT": inputs,
            "--model": model,
            "--port": port is not None,
            "--sentences-only or --trees": sentences_only is not None,
            "--commas or --no-commas": commas is not None,
            "--reanalyse": reanalyse,
        }
        for_export = {
            "--unfinished": unfinished,
            "--talk": talks,
            "--out": out,
            "an option for the style of output": style != Style(),
        }
        if export and (stray := [name for name, given in for_serving.items() if given]):
            raise KugiriError(f"--export only reads the folder: leave out {', '.join(stray)}")
        if not export and (stray := [name for name, given in for_export.items() if given]):
            raise KugiriError(f"{stray[0]} goes with --export")
    if export:
        from sbd.cli.review_export import export_folder

        export_folder(folder, export, style, out, talks or (), unfinished)
        return

    from sbd.cli.review_inputs import attach_recordings, read_inputs
    from sbd.review.inputs import talk_of
    from sbd.review.workspace import Workspace

    found = read_inputs(inputs or [], folder, format=format, tier=tier, fields=fields)
    items = [talk_of(each.item) if reanalyse else each.item for each in found]
    with Workspace(folder, model) as workspace:
        workspace.configure(sentences_only, commas)
        with _progress_bar() as progress:
            workspace.refresh(progress)  # in case the last retraining was cut short
            added = workspace.add(items, progress)
        if inputs:
            rest = "; the rest are blank or were there already" if len(added) < len(items) else ""
            say(f"added {len(added)} of {len(items)} talks to {folder}{rest}")
        if annotated := sum(file.header.annotated for file in added):
            say(f"{annotated} came with sentences, which are kept; --reanalyse would ignore them")
        attach_recordings(workspace, found)
        _serve(workspace, port)


@contextmanager
def _progress_bar() -> Iterator[Progress]:
    if not sys.stderr.isatty():
        yield quiet
        return
    import rich.console
    import rich.progress

    with rich.progress.Progress(console=rich.console.Console(stderr=True), transient=True) as bar:
        task = bar.add_task("analysing", total=1)
        yield lambda stage, finished: bar.update(task, description=stage, completed=finished)


def _serve(workspace: "Workspace", port: int | None) -> None:
    from sbd.review.server import address_of, create_server

    server = create_server(workspace, port)
    print(address_of(server), flush=True)
    say("open that address in a browser. Edits are saved as you make them; Ctrl-C stops.")
    server.serve_forever()
