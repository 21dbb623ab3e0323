"""What the input's times and marks are worth: `python -m experiments.input_evidence`."""

import argparse
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from itertools import groupby, pairwise
from pathlib import Path
from random import Random

import sbd
from experiments.cells import difference, f_measure
from experiments.data import corpus, heard, timed_talks
from experiments.markdown import print_table
from experiments.measuring import bare_talks, boundary_counts
from features.language import letters_of
from features.talk import Segment, Talk
from features.timeline import Timeline
from sbd.analysis import Analysis
from sbd.evaluation.claims import Claims, letter_positions
from sbd.evaluation.scoring import Counts
from sbd.evaluation.trials import without_times
from sbd.model import Model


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


def times(model: Model, split: str) -> None:
    sets = {
        "yodas": corpus("yodas", split),
        "Koniwa": timed_talks("koniwa"),
        "jcre3": timed_talks(f"jcre3/{split}"),
    }
    rows: dict[str, list[str]] = {name: [] for name in (*CONDITIONS, "as heard, with times")}
    for name, golds in sets.items():
        versions = {row: list(map(change, bare_talks(golds))) for row, change in CONDITIONS.items()}
        if name == "yodas":
            versions["as heard, with times"] = [gold.talk for gold in heard(split)]
        baseline = None
        for row, talks in versions.items():
            found = boundary_counts(golds, model.segment_all(talks))
            gain = f" {difference(found, baseline)}" if baseline else ""
            rows[row].append(f_measure(found) + gain)
            baseline = baseline or found
    cells = [[row, *found, "", ""][:4] for row, found in rows.items()]
    print_table("Boundary F and its gain; speakers are known throughout", ["", *sets], cells)


def punctuated(model: Model, split: str) -> None:
    """Talks with all their marks, and with those of their second half taken out."""
    rows = []
    for name in ("yodas", "diet", "knbc", "wikipedia"):
        golds = corpus(name, split)
        texts = [gold.talk.text for gold in golds]
        marked, found = (
            model.segment_all(texts, punctuation=kind) for kind in ("complete", "auto")
        )
        ends = ([Claims.of(a).boundaries for a in each] for each in (found, marked, golds))
        # Blogs and captions have sentences with no mark, and it is right to find those.
        added = sum(
            len(set(ours).difference(own, true)) for ours, own, true in zip(*ends, strict=True)
        )
        halves = [
            _second_half(golds, model.segment_all(map(bare_from, golds)))
            for bare_from in (_bare_from_halfway, lambda gold: letters_of(gold.talk.text))
        ]
        rows.append(
            [
                name,
                f"{100 * added / sum(len(gold.sentences) for gold in golds):.2f}",
                *map(f_measure, halves),
            ]
        )
    header = [
        "",
        "false cuts added to 100 sentences",
        "F where marks stop halfway",
        "F there with none",
    ]
    print_table("Punctuated input", header, rows)


def _halfway(gold: Analysis) -> int:
    return gold.sentences[len(gold.sentences) // 2].start


def _bare_from_halfway(gold: Analysis) -> str:
    text = gold.talk.text
    return text[: _halfway(gold)] + letters_of(text[_halfway(gold) :])


def _second_half(golds: Sequence[Analysis], found: Iterable[Analysis]) -> list[Counts]:
    counts = []
    for gold, system in zip(golds, found, strict=True):
        half = letter_positions(gold.talk.text)[_halfway(gold)]
        ends = ({at for at in Claims.of(each).boundaries if at > half} for each in (gold, system))
        counts.append(Counts.between(*ends))
    return counts


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--split", choices=["dev", "test"], default="test")
    parser.add_argument("--model", type=Path)
    arguments = parser.parse_args()
    model = sbd.load(arguments.model)
    times(model, arguments.split)
    punctuated(model, arguments.split)


if __name__ == "__main__":
    main()
