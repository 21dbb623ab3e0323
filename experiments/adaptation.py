"""Adapting the packaged model to other conventions: `python -m experiments.adaptation`.

The trees of `gsd` are cut into long units, which the packaged model has learned not to give.
"""

import argparse
import tempfile
import time
from pathlib import Path

import sbd
from experiments.data import corpus
from experiments.markdown import print_table
from sbd.analysis import Analysis
from sbd.model.store import PACKAGED
from sbd.training.train import train

LEFT_OUT = "gsd"
_SIZES = (100, 300, 1000)
_MEASURES = ("bunsetsu_given_sentences", "arcs_given_sentences")


def first_talks(sentences: int) -> list[Analysis]:
    talks: list[Analysis] = []
    for gold in corpus(LEFT_OUT, "train"):
        if sum(len(talk.sentences) for talk in talks) < sentences:
            talks.append(gold)
    return talks


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--split", choices=["dev", "test"], default="test")
    parser.add_argument("--model", type=Path, default=PACKAGED)
    arguments = parser.parse_args()

    def scores(model: Path) -> list[str]:
        report = sbd.evaluate(corpus(LEFT_OUT, arguments.split), sbd.load(model))
        return [f"{100 * report.overall.measures[name].f:.1f}" for name in _MEASURES]

    with tempfile.TemporaryDirectory() as scratch:
        base, adapted = arguments.model, Path(scratch, "adapted")
        rows = [["0", *scores(base), ""]]
        for size in _SIZES:
            talks, started = first_talks(size), time.monotonic()
            train({LEFT_OUT: talks}, adapted, adapt=True, base=base)
            seconds = f"{time.monotonic() - started:.1f}"
            rows.append([str(sum(len(t.sentences) for t in talks)), *scores(adapted), seconds])
    print_table(f"F on {LEFT_OUT}", ["sentences adapted on", *_MEASURES, "seconds"], rows)


if __name__ == "__main__":
    main()
