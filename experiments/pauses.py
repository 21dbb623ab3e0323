"""What times add to the default detector, by cross-validation: `python -m experiments.pauses`."""

import argparse
from collections.abc import Callable
from dataclasses import replace
from itertools import groupby, pairwise
from pathlib import Path
from random import Random

from experiments.cells import difference, f_measure
from experiments.data import timed_talks
from experiments.markdown import print_table
from experiments.measuring import bare_talks, boundary_counts
from features.morphology import Tokenizer
from features.talk import Segment, Talk
from features.timeline import Timeline
from sbd.detectors.boosted.pauses import PauseModel
from sbd.evaluation.scoring import Counts
from sbd.evaluation.trials import without_times
from sbd.model.components import Components
from sbd.model.store import PACKAGED, ModelFolder
from sbd.pipeline.batch import Pipeline
from sbd.training.examples import Examples


def recut(talk: Talk, lengths: Callable[[], int]) -> list[Segment]:
    """Each turn in pieces of the given lengths, wherever in a word or sentence that falls."""
    timeline = Timeline(talk)
    pieces = []
    for speaker, group in groupby(talk.segments, lambda segment: segment.speaker):
        turn = list(group)
        cuts = [turn[0].start]
        while cuts[-1] < turn[-1].end:
            cuts.append(min(cuts[-1] + lengths(), turn[-1].end))
        for start, end in pairwise(cuts):
            times = timeline.start_time(start), timeline.end_time(end)
            pieces.append(Segment(start, end, *times, speaker))
    return pieces


def zero_gaps(talk: Talk) -> Talk:
    """A time for every character, and never a silence."""
    letters = recut(talk, lambda: 1)
    steady = (replace(s, start_time=s.start / 8, end_time=s.end / 8) for s in letters)
    return replace(talk, segments=tuple(steady))


def arbitrary_cuts(talk: Talk) -> Talk:
    random = Random(talk.id)
    return replace(talk, segments=tuple(recut(talk, lambda: random.randint(10, 30))))


CONDITIONS: dict[str, Callable[[Talk], Talk]] = {
    "without times": without_times,
    "with times": lambda talk: talk,
    "all gaps zero": zero_gaps,
    "cut at arbitrary places": arbitrary_cuts,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--model", type=Path, default=PACKAGED)
    components, tokenizer = Components(ModelFolder(parser.parse_args().model)), Tokenizer()
    # No text model has read these talks. Each is scored with pauses learned from all the others.
    koniwa = timed_talks("koniwa")
    talks = koniwa + timed_talks("jcre3/dev") + timed_talks("jcre3/test")
    counts: dict[str, list[Counts]] = {name: [] for name in CONDITIONS}
    for gold in talks:
        rest = Examples.of([other for other in talks if other is not gold], tokenizer)
        pauses = PauseModel.untrained().updated(rest.words, rest.ends_sentence, rest.commas)
        detector = replace(components.boosted(), pauses=pauses)
        syntax = components.network_chunker(), components.parser("maxent")
        versions = [change(bare_talks([gold])[0]) for change in CONDITIONS.values()]
        found = Pipeline(tokenizer, detector, *syntax).run(versions, trees=False)
        for name, result in zip(counts, boundary_counts([gold] * len(found), found), strict=True):
            counts[name].append(result)

    groups = {"Koniwa": slice(len(koniwa)), "jcre3": slice(len(koniwa), None), "all": slice(None)}
    baseline = counts["without times"]
    rows = [
        [name, *(f_measure(found[group]) for group in groups.values()), difference(found, baseline)]
        for name, found in counts.items()
    ]
    print_table("Boundary F; speakers are known throughout", ["", *groups, "gain on all"], rows)


if __name__ == "__main__":
    main()
