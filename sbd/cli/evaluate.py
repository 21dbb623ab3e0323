"""`kugiri evaluate`."""

import json
from typing import Annotated

from typer import Option

from sbd.cli import parameters as cli
from sbd.cli.messages import usage_errors
from sbd.cli.parameters import DEFAULT
from sbd.options import Options, Settings


def evaluate(
    corpora: cli.Corpora,
    as_json: Annotated[bool, Option("--json", help="Print the report as JSON.")] = False,
    per_talk: Annotated[
        bool, Option("--per-talk", help="List every talk, not only those with the most errors.")
    ] = False,
    errors: Annotated[bool, Option("--errors", help="List every error in context.")] = False,
    keep_sentences: Annotated[
        bool, Option("--keep-sentences", help="Score only with the corpus's sentences given.")
    ] = False,
    no_times: Annotated[
        bool, Option("--no-times", help="Hide the corpus's times from the model.")
    ] = False,
    commas: Annotated[bool, Option("--commas", help="Score 、 as well as 。 and ？.")] = False,
    format: cli.From = None,
    tier: cli.Tier = None,
    fields: cli.Fields = None,
    model: cli.ModelFolder = None,
    detector: cli.Detector = DEFAULT.detector,
    threshold: cli.Threshold = None,
    rounds: cli.Rounds = DEFAULT.rounds,
    parser: cli.Parser = DEFAULT.parser,
    chunker: cli.Chunker = DEFAULT.chunker,
    beam: cli.Beam = DEFAULT.beam,
    language_model: cli.LanguageModel = None,
) -> None:
    """Score a model on corpora with their punctuation taken out."""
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
        Options(**options)
        cli.check_format(format)

    from sbd import evaluation
    from sbd.model import load

    loaded = load(model, language_model=language_model)
    report = evaluation.evaluate(
        corpora, loaded, format=format, tier=tier, fields=fields, times=not no_times, **options
    )
    if as_json:
        print(json.dumps(report.to_dict(errors=errors), ensure_ascii=False, indent=2))
    else:
        print(report.to_text(per_talk=per_talk, errors=errors))
