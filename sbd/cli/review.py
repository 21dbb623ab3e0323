"""`kugiri review`."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Exit, Option

from features.support.errors import KugiriError
from features.support.progress import Progress, quiet
from features.talk import Talk
from sbd.cli import parameters as cli
from sbd.cli.messages import FAILED, report_error, say, usage_errors
from sbd.corpus.files import find_files
from sbd.formats.readers import read_talks
from sbd.formats.writers import write

if TYPE_CHECKING:
    from sbd.review.workspace import Workspace


def review(
    folder: Annotated[
        Path, Argument(metavar="FOLDER", help="Where the corpus is kept. Made if it is missing.")
    ],
    inputs: Annotated[
        list[str] | None,
        Argument(metavar="INPUT", help="Transcripts to add: files, folders or globs."),
    ] = None,
    port: Annotated[
        int | None,
        Option("--port", metavar="N", min=0, max=65535, help="The port; 0 for any that is free."),
    ] = None,
    model: Annotated[
        Path | None,
        Option("--model", metavar="DIR", help="The model to start from. The folder remembers it."),
    ] = None,
    format: cli.From = None,
    tier: cli.Tier = None,
    fields: cli.Fields = None,
    export: Annotated[
        str | None,
        Option(
            "--export",
            metavar="FORMAT",
            help="Print the finished talks instead of serving: json, cabocha, knp or conllu.",
        ),
    ] = None,
    unfinished: Annotated[
        bool, Option("--unfinished", help="With --export, print the other talks too.")
    ] = False,
) -> None:
    """Correct sentences and trees in a browser, and retrain on the corrections."""
    from sbd.corpus.review.folder import EXPORT_FORMATS, all_talks, finished_talks

    with usage_errors():
        cli.check_format(format)
        if export not in (None, *EXPORT_FORMATS):
            raise KugiriError(f"cannot export {export!r}: choose from {', '.join(EXPORT_FORMATS)}")
        if export and (inputs or model or port is not None):
            raise KugiriError("--export only reads the folder: leave out INPUT, --model and --port")
        if unfinished and not export:
            raise KugiriError("--unfinished goes with --export")
    if export:
        sys.stdout.write(write((all_talks if unfinished else finished_talks)(folder), export))
        return

    from sbd.review.workspace import Workspace

    talks = _read(inputs or [], format, tier, fields, folder)
    with Workspace(folder, model) as workspace:
        with _progress_bar() as progress:
            workspace.refresh(progress)  # in case the last retraining was cut short
            added = len(workspace.add(talks, progress))
        if inputs:
            rest = "; the rest are blank or were there already" if added < len(talks) else ""
            say(f"added {added} of {len(talks)} talks to {folder}{rest}")
        _serve(workspace, port)


def _read(
    inputs: list[str],
    format: str | None,
    tier: str | None,
    fields: dict[str, str] | None,
    folder: Path,
) -> list[Talk]:
    """An input that fails is reported, and stops the run only if none could be read."""
    talks: list[Talk] = []
    for argument in inputs:
        for file in find_files(argument, any_suffix=format is not None, avoid=folder):
            try:
                talks += read_talks(
                    file.path, format=format, tier=tier, fields=fields, on_error=report_error
                )
            except (KugiriError, OSError) as error:
                report_error(error)
    if inputs and not talks:
        say("error: no talk could be read from the inputs")
        raise Exit(FAILED)
    return talks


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
