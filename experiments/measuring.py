"""What the experiments on the default model share."""

import time
from collections.abc import Iterable, Sequence
from typing import Unpack

from features.support.progress import Progress
from features.talk import Talk
from sbd.analysis import Analysis
from sbd.corpus.stripping import strip
from sbd.evaluation.scoring import Counts, score_talk
from sbd.model import Model
from sbd.options import Settings


def bare_talks(golds: Iterable[Analysis]) -> list[Talk]:
    return [strip(gold).talk for gold in golds]


def boundary_counts(golds: Sequence[Analysis], found: Iterable[Analysis]) -> list[Counts]:
    return [score_talk(*pair).boundaries for pair in zip(golds, found, strict=True)]


def boundaries(
    model: Model, golds: Sequence[Analysis], **options: Unpack[Settings]
) -> list[Counts]:
    return boundary_counts(golds, model.segment_all(bare_talks(golds), **options))


def stage_printer() -> Progress:
    started, begun = time.monotonic(), set()

    def show(stage: str, finished: float) -> None:
        if stage not in begun:
            begun.add(stage)
            print(f"{time.monotonic() - started:5.0f} s  {stage}", flush=True)

    return show
