"""`kugiri train`."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

from typer import Option

from features.support.errors import KugiriError
from features.support.progress import Progress
from sbd.cli import parameters as cli
from sbd.cli.messages import say, usage_errors


def train(
    corpora: cli.Corpora,
    out: Annotated[Path, Option("--out", "-o", metavar="DIR", help="Where to save the model.")],
    adapt: Annotated[
        bool, Option("--adapt", help="Fit the base model to these talks. Best for small corpora.")
    ] = False,
    model: Annotated[
        Path | None,
        Option("--model", metavar="DIR", help="The base model.  [default: the packaged one]"),
    ] = None,
    seed: Annotated[int, Option("--seed", metavar="N", help="Seed of every random choice.")] = 0,
    svm_without: Annotated[
        list[str] | None,
        Option("--svm-without", metavar="GROUP", help="A group of features for the SVM to omit."),
    ] = None,
    encoder: Annotated[
        bool,
        Option("--encoder", help="Train a new encoder too. For millions of words; takes hours."),
    ] = False,
    cache: Annotated[
        Path | None,
        Option(
            "--cache", metavar="DIR", help="Keep each stage's result, to resume or retrain one."
        ),
    ] = None,
    redo: Annotated[
        list[str] | None,
        Option("--redo", metavar="STAGE", help="Run this stage even if the cache has it."),
    ] = None,
    jobs: Annotated[
        int, Option("--jobs", "-j", metavar="N", min=1, help="Stages to run at a time.")
    ] = 1,
    format: cli.From = None,
    tier: cli.Tier = None,
    fields: cli.Fields = None,
) -> None:
    """Learn a model from punctuated text, treebanks or timed transcripts."""
    from sbd.training import api

    with usage_errors():
        cli.check_format(format)
        api.recipe(adapt, encoder, svm_without or ())
        if seed < 0:
            raise KugiriError(f"seed must be 0 or more, not {seed}")
    with _progress() as progress:
        report = api.train(
            corpora,
            out,
            adapt=adapt,
            base=model,
            seed=seed,
            svm_without=svm_without or (),
            format=format,
            tier=tier,
            fields=fields,
            encoder=encoder,
            cache=cache,
            redo=redo or (),
            jobs=jobs,
            progress=progress,
        )
    say(f"{'adapted' if adapt else 'learned'}: {', '.join(report.learned)}")
    if report.inherited:
        say(f"taken from {model or 'the packaged model'}: {', '.join(report.inherited)}")
    for note in report.notes:
        say(f"note: {note}")
    say(f"saved the model to {out}")


@contextmanager
def _progress() -> Iterator[Progress]:
    """A bar on a terminal, and elsewhere a line as each stage begins."""
    from rich.console import Console
    from rich.progress import Progress as Bar

    on_terminal = sys.stderr.isatty()
    current, begun = None, set()
    with Bar(console=Console(stderr=True), transient=True, disable=not on_terminal) as bar:
        task = bar.add_task("reading", total=1)

        def show(stage: str, finished: float) -> None:
            nonlocal current
            if stage != current:
                current = stage
                bar.reset(task, description=stage)
                if not on_terminal and stage not in begun:  # stages side by side take turns
                    say(f"training: {stage}")
                begun.add(stage)
            bar.update(task, completed=finished)

        yield show
