"""Running a model on corpora, or taking another system's output, and scoring the result."""

import warnings
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, replace
from itertools import groupby
from typing import TYPE_CHECKING, Unpack

from features.support.errors import KugiriError, KugiriWarning
from features.talk import Segment, Talk
from sbd.analysis import Analysis
from sbd.corpus.stripping import strip
from sbd.evaluation.alignment import align
from sbd.evaluation.claims import Claims
from sbd.evaluation.inputs import (
    Corpora,
    Recognised,
    SystemOutput,
    gold_corpora,
    recognised_talks,
    system_output,
)
from sbd.evaluation.measures import GIVEN, OF_MARKS, OF_TREES, has_marks, judge, measures_of
from sbd.evaluation.report import CharacterErrors, CorpusReport, Report, TalkReport
from sbd.model.methods import methods_of
from sbd.options import Options, Settings

if TYPE_CHECKING:
    from sbd.model import Model

Named = Mapping[str, Sequence[Analysis]]
Measures = Mapping[str, Sequence[str]]

# Above this character error rate, two texts are hardly of the same speech.
_UNLIKE_TEXTS = 0.5


def evaluate(
    corpora: Corpora,
    model: "Model | None" = None,
    *,
    system: SystemOutput | None = None,
    recognised: Recognised | None = None,
    name: str | None = None,
    format: str | None = None,
    tier: str | None = None,
    fields: Mapping[str, str] | None = None,
    times: bool = True,
    **options: Unpack[Settings],
) -> Report:
    """Score `model`, by default the packaged one, on the letters and digits of each corpus.

    `corpora` are paths (a file, folder or glob each), gold analyses (one corpus together), or a
    mapping from names to gold analyses. Trees are scored both from the unsegmented talk and with
    the sentences given; with `keep_sentences`, only the latter. `times=False` hides times.

    With `recognised`, the model reads that text in place of the corpus's own. With `system`, no
    model runs, and those analyses are scored. `name` is what the report calls the model or system.
    """
    settings = Options(**options)
    methods_of(settings)  # before the corpora are read
    if system is not None and (model is not None or recognised is not None):
        raise KugiriError("a system's output is scored by itself, without a model or its input")
    if recognised is not None and settings.keep_sentences:
        raise KugiriError("the corpus's sentences cannot be given with a recogniser's text")
    named = gold_corpora(corpora, format, tier, fields)
    measures = {corpus: measures_of(corpus, golds, settings) for corpus, golds in named.items()}

    if system is not None:
        source, found = system_output(system)
        scored = _score_output(named, found, source, measures, settings)
        return Report(tuple(map(CorpusReport, named, scored)), None, name or source)

    name = name or ("the packaged model" if model is None else "the given model")
    name += _described(settings, times)
    if model is None:
        from sbd.model import load

        model = load()
    seen = [_seen_in_training(model, corpus, golds) for corpus, golds in named.items()]
    if recognised is None:
        scored = [
            tuple(_score_model(golds, model, measures[corpus], times, options))
            for corpus, golds in named.items()
        ]
    else:
        source, talks = recognised_talks(recognised)
        needed = [measure for each in measures.values() for measure in each]
        found = _analyse(talks, model, needed, times, options)
        scored = _score_output(named, found, source, measures, settings)
        name += f", on {source}"
    return Report(tuple(map(CorpusReport, named, scored, seen)), settings, name)


def without_times(talk: Talk) -> Talk:
    """Only the turns of speakers remain: where segments end would give the pauses away."""
    turns = (list(turn) for _, turn in groupby(talk.segments, lambda segment: segment.speaker))
    segments = (
        Segment(turn[0].start, turn[-1].end, speaker=turn[0].speaker)
        for turn in turns
        if turn[0].speaker is not None
    )
    return replace(talk, segments=tuple(segments))


def _described(options: Options, times: bool) -> str:
    """The detector, and every other setting of the method that is not the default."""
    defaults = asdict(Options(commas=options.commas, keep_sentences=options.keep_sentences))
    changed = (
        f", {option} {value}"
        for option, value in asdict(options).items()
        if value != defaults[option] or option == "detector"
    )
    return "".join(changed) + ("" if times else ", times hidden")


def _seen_in_training(model: "Model", corpus: str, golds: Sequence[Analysis]) -> int:
    if seen := sum(model.was_trained_on(gold.talk) for gold in golds):
        warnings.warn(
            f"{corpus}: {seen} of {len(golds)} talks were in the model's training data, "
            "so the scores are too high",
            KugiriWarning,
            stacklevel=3,
        )
    return seen


def _analyse(
    talks: Sequence[Talk], model: "Model", measures: Sequence[str], times: bool, options: Settings
) -> list[Analysis]:
    analyse = model.parse_all if "arcs" + GIVEN in measures else model.segment_all
    return list(analyse(list(talks if times else map(without_times, talks)), **options))


def _score_model(
    golds: Sequence[Analysis],
    model: "Model",
    measures: Sequence[str],
    times: bool,
    options: Settings,
) -> Iterator[TalkReport]:
    talks = [strip(gold).talk for gold in golds]
    found = given = _analyse(talks, model, measures, times, options)
    if "arcs" in measures:
        given = _analyse(talks, model, measures, times, options | Settings(keep_sentences=True))
    for gold, unsegmented, segmented in zip(golds, found, given, strict=True):
        counts, mistakes = judge(gold, Claims.of(unsegmented), Claims.of(segmented), measures)
        yield TalkReport(gold.talk.id, counts, tuple(mistakes))


def _score_output(
    named: Named, found: Sequence[Analysis], source: str, measures: Measures, options: Options
) -> list[tuple[TalkReport, ...]]:
    """For each corpus, the scores of analyses whose text may differ from it."""
    if not any(analysis.talk.text.strip() for analysis in found):
        raise KugiriError(f"{source}: there is no text to score")
    unanswered = set() if options.keep_sentences else {name + GIVEN for name in OF_TREES}
    if not any(sentence.bunsetsu for analysis in found for sentence in analysis.sentences):
        if options.keep_sentences:
            raise KugiriError(f"{source}: nothing to score: it has no trees")
        unanswered |= OF_TREES.keys()
    if not has_marks(found):
        unanswered |= OF_MARKS.keys() - {"commas"}

    aligned = iter(align([gold for golds in named.values() for gold in golds], found, source))
    scored = []
    for corpus, golds in named.items():
        answered = [measure for measure in measures[corpus] if measure not in unanswered]
        reports = []
        for gold, (claims, edits) in zip(golds, aligned, strict=False):
            counts, mistakes = judge(gold, claims, claims, answered)
            errors = CharacterErrors(edits, claims.length)
            reports.append(TalkReport(gold.talk.id, counts, tuple(mistakes), errors))
        scored.append(tuple(reports))
        _warn_if_unlike(CorpusReport(corpus, scored[-1]), source)
    return scored


def _warn_if_unlike(corpus: CorpusReport, source: str) -> None:
    if (errors := corpus.character_errors) and errors.rate > _UNLIKE_TEXTS:
        warnings.warn(
            f"{source}: its text differs from {corpus.name} in {errors.rate:.0%} of the letters; "
            "check that both have the same talks, in the same order or with the same ids",
            KugiriWarning,
            stacklevel=4,
        )
