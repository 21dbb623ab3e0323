"""The measures of an evaluation: their names, which of them apply, and their counts for a talk."""

from collections.abc import Iterable, Sequence

from features.support.errors import KugiriError
from sbd.analysis import Analysis
from sbd.evaluation.claims import Claims
from sbd.evaluation.mistakes import Mistake, boundary_mistakes, tree_mistakes
from sbd.evaluation.scoring import Counts
from sbd.options import Options

GIVEN = "_given_sentences"
OF_MARKS = {"periods": "periods", "questions": "question marks", "commas": "commas"}
OF_TREES = {
    "bunsetsu": "bunsetsu",
    "arcs": "arcs",
    "labelled_arcs": "labelled arcs",
    "leftward_arcs": "leftward arcs",
    "fillers": "fillers",
}
# Every measure, in the order of a report.
TITLES = {
    "boundaries": "boundaries",
    **OF_MARKS,
    **OF_TREES,
    **{name + GIVEN: f"{title}, sentences given" for name, title in OF_TREES.items()},
}


def measures_of(name: str, golds: Sequence[Analysis], options: Options) -> list[str]:
    """What the corpus called `name` has the answers for."""
    claims = [Claims.of(gold) for gold in golds]
    answered = {measure for each in claims for measure in OF_TREES if getattr(each, measure)}
    if any(each.bunsetsu for each in claims):
        answered.add("arcs")
    if all(arc.label == "D" for each in claims for arc in each.labelled_arcs):
        answered.discard("labelled_arcs")
    given = {measure + GIVEN for measure in answered}
    if options.keep_sentences:
        if not given:
            raise KugiriError(f"{name}: nothing to score: sentences are given, and it has no trees")
        return [measure for measure in TITLES if measure in given]

    if any(each.boundaries for each in claims):
        answered.add("boundaries")
        if has_marks(golds):
            answered.add("periods")
    if any(each.questions for each in claims):
        answered.add("questions")
    if options.commas and any(each.commas for each in claims):
        answered.add("commas")
    if not answered:
        raise KugiriError(
            f"{name}: nothing to score: no talk has a sentence end inside it, or a tree; a corpus "
            "is punctuated text, a treebank or, with --from lines, a sentence a line"
        )
    return [measure for measure in TITLES if measure in answered | given]


def has_marks(analyses: Iterable[Analysis]) -> bool:
    return any(
        sentence.mark or any(mark in sentence.text for mark in "。．｡？?")
        for analysis in analyses
        for sentence in analysis.sentences
    )


def judge(
    gold: Analysis, found: Claims, given: Claims, measures: Sequence[str]
) -> tuple[dict[str, Counts], list[Mistake]]:
    """Score the claims `found` in the unsegmented talk, and those made with sentences `given`."""
    expected = Claims.of(gold)
    counts = {}
    for measure in measures:
        items = measure.removesuffix(GIVEN)
        # A corpus may have trees for only some of its talks.
        if expected.bunsetsu or items not in OF_TREES:
            claims = found if items == measure else given
            counts[measure] = Counts.between(getattr(expected, items), getattr(claims, items))
    mistakes = boundary_mistakes(gold, expected, found) if "boundaries" in counts else []
    if "arcs" in counts or "arcs" + GIVEN in counts:
        mistakes += tree_mistakes(gold, expected, given)
    return counts, sorted(mistakes)
