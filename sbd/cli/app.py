"""The commands, gathered into one program.

Every start imports every command's module, so those import what is slow inside their functions.
"""

from typing import Annotated, Any

import typer
from typer.core import TyperGroup

from sbd.cli.analyse import parse, segment
from sbd.cli.evaluate import evaluate
from sbd.cli.help import Command
from sbd.cli.inspect import inspect
from sbd.cli.messages import without_tracebacks
from sbd.cli.review import review
from sbd.cli.split import split
from sbd.cli.train import train


class _Commands(TyperGroup):
    def invoke(self, ctx: Any) -> Any:
        with without_tracebacks():
            return super().invoke(ctx)


app = typer.Typer(
    cls=_Commands,
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
for command in (segment, parse, split, inspect, train, evaluate, review):
    app.command(cls=Command)(command)


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"kugiri {version('kugiri')}")
        raise typer.Exit


@app.callback()
def _kugiri(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Sentences and bunsetsu dependency trees from unpunctuated spoken Japanese."""
