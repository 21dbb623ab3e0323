"""Running a model on stripped corpora, and scoring what it gives."""

import os
import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby
from typing import TYPE_CHECKING, Unpack

from features.support.errors import KugiriError, KugiriWarning
from features.talk import Segment, Talk
from sbd.analysis import Analysis
from sbd.corpus.reading import read_corpora
from sbd.corpus.stripping import strip
from sbd.evaluation.mistakes import boundary_mistakes, tree_mistakes
from sbd.evaluation.report import CorpusReport, Report, TalkReport
from sbd.evaluation.scoring import Claims, score_talk
from sbd.options import Options, Settings

if TYPE_CHECKING:
    from sbd.model import Model

CorpusPath = str | os.PathLike[str]
Corpora = CorpusPath | Analysis | Iterable[CorpusPath | Analysis] | Mapping[str, Iterable[Analysis]]


def evaluate(
    corpora: Corpora,
    model: "Model | None" = None,
    *,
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
    """
    settings = Options(**options)
    named = _named(corpora, format, tier, fields)
    measures = {name: _measures(name, talks, settings) for name, talks in named.items()}
    if model is None:
        from sbd.model import load

        model = load()

    reports = []
    for name, talks in named.items():
        if seen := sum(model.was_trained_on(gold.talk) for gold in talks):
            warnings.warn(
                f"{name}: {seen} of {len(talks)} talks were in the model's training data, "
                "so the scores are too high",
                KugiriWarning,
                stacklevel=2,
            )
        scored = _score(talks, model, measures[name], times, options)
        reports.append(CorpusReport(name, tuple(scored), seen_in_training=seen))
    return Report(tuple(reports), settings)


def _named(
    corpora: Corpora, format: str | None, tier: str | None, fields: Mapping[str, str] | None
) -> dict[str, list[Analysis]]:
    if isinstance(corpora, Mapping):
        named = {name: list(talks) for name, talks in corpora.items()}
    else:
        items = [corpora] if isinstance(corpora, str | os.PathLike | Analysis) else list(corpora)
        paths = [item for item in items if not isinstance(item, Analysis)]
        named = read_corpora(paths, format=format, tier=tier, fields=fields)
        if analyses := [item for item in items if isinstance(item, Analysis)]:
            named["corpus"] = analyses
    if not named:
        raise KugiriError("there is no corpus to evaluate on")
    return named


def _measures(name: str, talks: Sequence[Analysis], options: Options) -> list[str]:
    """What a corpus has the answers for."""
    claims = [Claims.of(gold) for gold in talks]
    has_ends = any(each.boundaries for each in claims) and not options.keep_sentences
    has_marks = any(mark in gold.talk.text for gold in talks for mark in "。．｡？?")
    has_trees = any(each.bunsetsu for each in claims)
    available = {
        "boundaries": has_ends,
        "periods": has_ends and has_marks,
        "questions": has_ends and any(each.questions for each in claims),
        "commas": options.commas and any(each.commas for each in claims),
    }
    of_trees = {
        "bunsetsu": has_trees,
        "arcs": has_trees,
        "labelled_arcs": any(label != "D" for each in claims for *_, label in each.labelled_arcs),
        "leftward_arcs": any(each.leftward_arcs for each in claims),
        "fillers": any(each.fillers for each in claims),
    }
    if not options.keep_sentences:
        available |= of_trees
    available |= {f"{measure}_given_sentences": has for measure, has in of_trees.items()}
    if measures := [measure for measure, is_available in available.items() if is_available]:
        return measures
    if options.keep_sentences:
        raise KugiriError(f"{name}: nothing to score: sentences are given, and it has no trees")
    raise KugiriError(
        f"{name}: nothing to score: no talk has a sentence end inside it, or a tree; "
        "a corpus is punctuated text or a treebank"
    )


def _score(
    golds: Sequence[Analysis], model: "Model", measures: list[str], times: bool, options: Settings
) -> Iterator[TalkReport]:
    talks = [strip(gold).talk for gold in golds]
    if not times:
        talks = [without_times(talk) for talk in talks]

    has_trees = "arcs_given_sentences" in measures
    analyse = model.parse_all if has_trees else model.segment_all
    found = given = list(analyse(talks, **options))
    if has_trees and not options.get("keep_sentences"):
        given = list(analyse(talks, **(options | Settings(keep_sentences=True))))

    for gold, unsegmented, segmented in zip(golds, found, given, strict=True):
        scores = score_talk(gold, unsegmented)
        counts = {"boundaries": scores.boundaries, "periods": scores.periods}
        counts |= {"questions": scores.questions, "commas": scores.commas}
        mistakes = boundary_mistakes(gold, unsegmented) if "boundaries" in measures else []
        # A corpus may have trees for only some of its talks.
        if any(sentence.bunsetsu for sentence in gold.sentences):
            trees = score_talk(gold, segmented)
            for name in ("bunsetsu", "arcs", "labelled_arcs", "leftward_arcs", "fillers"):
                counts[name] = getattr(scores, name)
                counts[f"{name}_given_sentences"] = getattr(trees, name)
            mistakes += tree_mistakes(gold, segmented)
        yield TalkReport(
            gold.talk.id,
            {measure: counts[measure] for measure in measures if measure in counts},
            tuple(sorted(mistakes)),
        )


def without_times(talk: Talk) -> Talk:
    """Only the turns of speakers remain: where segments end would give the pauses away."""
    turns = (list(turn) for _, turn in groupby(talk.segments, lambda segment: segment.speaker))
    segments = (
        Segment(turn[0].start, turn[-1].end, speaker=turn[0].speaker)
        for turn in turns
        if turn[0].speaker is not None
    )
    return replace(talk, segments=tuple(segments))
