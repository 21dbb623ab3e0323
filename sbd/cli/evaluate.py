"""`kugiri evaluate`."""

import json
import warnings
from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from itertools import product
from pathlib import Path
from typing import Annotated, Any, cast

from typer import Option

from features.support.errors import KugiriError, KugiriWarning
from sbd.cli import parameters as cli
from sbd.cli.messages import usage_errors
from sbd.model.methods import CHUNKERS, DETECTORS, PARSERS, methods_of
from sbd.options import Options, Settings

# Among other models, this stands for the one that is used when none is named.
_PACKAGED = "packaged"


def _several(flag: str, metavar: str, help: str) -> Any:
    return Option(flag, metavar=metavar, help=f"{help}. Repeat it to compare.")


def _names(flag: str, kind: str, names: Iterable[str]) -> Any:
    default, *others = names
    return _several(flag, "NAME", f"{kind}: {default} (the default), {', '.join(others)}")


def evaluate(
    corpora: cli.Corpora,
    system: Annotated[
        list[str] | None, _several("--system", "FILE", "Score another tool's output")
    ] = None,
    recognised: Annotated[
        str | None,
        Option(
            "--recognised",
            "--recognized",
            metavar="FILE",
            help="Give the model a recogniser's text in place of the corpus's own.",
        ),
    ] = None,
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
    model: Annotated[
        list[str] | None, _several("--model", "DIR", f"A model's folder, or {_PACKAGED}")
    ] = None,
    detector: Annotated[list[str] | None, _names("--detector", "Detector", DETECTORS)] = None,
    threshold: Annotated[
        list[float] | None, _several("--threshold", "P", "Confidence needed to cut")
    ] = None,
    rounds: Annotated[
        list[int] | None, _several("--rounds", "N", "Times to revise boundaries from a parse")
    ] = None,
    parser: Annotated[list[str] | None, _names("--parser", "Parser", PARSERS)] = None,
    chunker: Annotated[list[str] | None, _names("--chunker", "Chunker", CHUNKERS)] = None,
    beam: Annotated[list[int] | None, _several("--beam", "N", "Width of the parser's beam")] = None,
    language_model: cli.LanguageModel = None,
) -> None:
    """Score models, or other tools' output, against punctuated corpora and treebanks."""
    common = Settings(commas=commas, keep_sentences=keep_sentences)
    choices = {"detector": detector, "parser": parser, "chunker": chunker}
    methods = _combinations({**choices, "rounds": rounds, "threshold": threshold, "beam": beam})
    runs_model = not system or bool(model or recognised or language_model or any(methods))
    with usage_errors():
        for method in methods:
            methods_of(Options(**method))
        cli.check_format(format)
        if recognised and keep_sentences:
            raise KugiriError("--recognised does not go with --keep-sentences")

    from sbd import evaluation
    from sbd.evaluation.inputs import gold_corpora
    from sbd.model import load

    # Each model would repeat the others' warnings.
    warnings.simplefilter("default", KugiriWarning)
    score = partial(evaluation.evaluate, gold_corpora(corpora, format, tier, fields))
    # These come first, so that a mistyped name fails before any model has run.
    outputs = [score(system=path, **common) for path in system or ()]
    reports = []
    for folder, method in product(model or [_PACKAGED], methods) if runs_model else ():
        is_packaged = folder == _PACKAGED and not Path(folder).is_dir()
        # A language model is for the detectors that can use one, and an error if none can.
        takes_it = _uses_language_model(method) or not any(map(_uses_language_model, methods))
        loaded = load(
            None if is_packaged else folder, language_model=language_model if takes_it else None
        )
        name = "the packaged model" if is_packaged else f"the model {folder}"
        options = common | method
        reports.append(
            score(loaded, recognised=recognised, name=name, times=not no_times, **options)
        )

    reports += outputs
    result = evaluation.compare(*reports) if len(reports) > 1 else reports[0]
    if as_json:
        print(json.dumps(result.to_dict(errors=errors), ensure_ascii=False, indent=2))
    else:
        print(result.to_text(per_talk=per_talk, errors=errors))


def _combinations(choices: Mapping[str, Sequence[object] | None]) -> list[Settings]:
    """Every way to take one of the values of each option that was given."""
    given = {option: values for option, values in choices.items() if values}
    combinations = (dict(zip(given, each, strict=True)) for each in product(*given.values()))
    return [cast(Settings, each) for each in combinations]


def _uses_language_model(method: Settings) -> bool:
    return method.get("detector", "").startswith("ngram")
