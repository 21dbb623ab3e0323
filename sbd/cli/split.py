"""`kugiri split`."""

from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from features.support.errors import KugiriError
from sbd.analysis import Analysis
from sbd.bulk.job import Job
from sbd.cli import parameters as cli
from sbd.cli.messages import usage_errors
from sbd.cli.parameters import DEFAULT
from sbd.cli.running import check_job, run_job
from sbd.formats.writers import Style, Writer
from sbd.formats.writers.lines import punctuated
from sbd.formats.writers.notation import without_notation
from sbd.options import Settings

if TYPE_CHECKING:
    from depparse.splitter.splitter import SentenceSplitter


@dataclass(frozen=True, slots=True)
class SplitJob(Job):
    """Writes a clause a line, cut where the classification tree says or the parse implies."""

    by_tree: bool = False

    @property
    def writer(self) -> Writer:
        return Writer(".txt", self._clause_lines, separator="\n")

    def _clause_lines(self, analysis: Analysis, style: Style) -> str:
        from sbd.pipeline.splitting import clause_spans

        analysis = without_notation(analysis)
        spans = clause_spans(analysis, _load_splitter(self.model) if self.by_tree else None)
        return "".join(f"{line}\n" for span in spans if (line := punctuated(*span)))


def split(
    inputs: Annotated[
        list[str] | None,
        typer.Argument(metavar="INPUT", help="Files, folders, globs, or - for standard input."),
    ] = None,
    by_tree: Annotated[
        bool, typer.Option("--by-tree", help="Cut by the classification tree, not by the parse.")
    ] = False,
    print_tree: Annotated[
        bool, typer.Option("--print-tree", help="Print the classification tree, and read nothing.")
    ] = False,
    out: cli.Out = None,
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
    jobs: cli.Jobs = None,
) -> None:
    """Break long sentences into coordinate clauses, and print a clause a line."""
    options = Settings(
        detector=detector,
        parser=parser,
        chunker=chunker,
        rounds=rounds,
        threshold=threshold,
        keep_sentences=keep_sentences,
        punctuation=punctuation,
    )
    job = SplitJob(
        style=Style(drop_fillers),
        options=options,
        model=model,
        format=format,
        tier=tier,
        fields=fields,
        by_tree=by_tree,
    )
    with usage_errors():
        check_job(job, jobs)
        if print_tree and inputs:
            raise KugiriError("--print-tree takes no INPUT; to cut by the tree, use --by-tree")
        if not print_tree and not inputs:
            raise KugiriError("name an INPUT: a file, a folder, or - for standard input")
    if print_tree:
        print(_load_splitter(model))
        return
    if by_tree:
        _load_splitter(model)  # a model without one fails here, not once for every talk
    run_job(job, inputs or [], out, jobs)


@lru_cache(maxsize=1)
def _load_splitter(model: Path | None) -> "SentenceSplitter":
    from sbd.model.parts import SPLITTER
    from sbd.model.store import PACKAGED, ModelFolder

    return ModelFolder(model or PACKAGED)[SPLITTER]
