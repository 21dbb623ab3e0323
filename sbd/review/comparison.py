"""Whether retraining helps, measured on finished talks that neither model has learned from."""

from collections.abc import Sequence
from typing import NamedTuple

from sbd.analysis import Analysis
from sbd.corpus.review.records import Record
from sbd.corpus.stripping import strip
from sbd.evaluation.scoring import Scores, score_talk
from sbd.model import Model

_FINISHED_FOR_EACH_HELD_OUT = 4
_MEASURES = ("boundaries", "arcs")


class Finished(NamedTuple):
    """A finished talk, and the digest by which a model records that it has learned from it."""

    source: str
    gold: Analysis


def held_out(talks: Sequence[Finished], is_new: Sequence[bool]) -> list[Finished]:
    """The latest of the talks that are new to the current model. Some must be left to learn."""
    if len(talks) < 2:
        return []
    new = [talk for talk, flag in zip(talks, is_new, strict=True) if flag]
    return new[-max(len(talks) // _FINISHED_FOR_EACH_HELD_OUT, 1) :]


def compare(before: Model, after: Model, golds: Sequence[Analysis]) -> Record | None:
    """Each model's F, as `kugiri evaluate` measures it. None if the talks have nothing to find."""
    old, new = _scores(before, golds), _scores(after, golds)
    measures = {
        name: {"before": counts.f, "after": getattr(new, name).f, "gold": counts.gold}
        for name in _MEASURES
        if (counts := getattr(old, name)).gold
    }
    return {"talks": [gold.talk.id for gold in golds], "measures": measures} if measures else None


def _scores(model: Model, golds: Sequence[Analysis]) -> Scores:
    total = Scores()
    for gold in golds:
        has_trees = any(sentence.bunsetsu for sentence in gold.sentences)
        analyse = model.parse if has_trees else model.segment
        total += score_talk(gold, analyse(strip(gold).talk))
    return total
