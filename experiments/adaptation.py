"""A corpus left out of training, and adapting to it: `python -m experiments.adaptation`.

The base model is trained here without `knbc`, on a fifth of `diet` and `chat` to save time.
"""

import argparse
import tempfile
import time
from pathlib import Path

import sbd
from experiments.data import corpus
from experiments.markdown import print_table
from experiments.measuring import stage_printer
from sbd.analysis import Analysis
from sbd.training.train import train

LEFT_OUT = "knbc"
_SIZES = (50, 100, 200, 500, 1000)
_MEASURES = ("boundaries", "bunsetsu_given_sentences", "arcs_given_sentences")


def train_base(out: Path) -> None:
    corpora = {name: corpus(name, "train") for name in ("wikipedia", "jcre3", "meetings", "gsd")}
    corpora |= {name: corpus(name, "train")[::5] for name in ("diet", "chat")}
    train(corpora, out, arcs_only=["gsd"], svm_groups=None, progress=stage_printer())


def first_talks(sentences: int) -> list[Analysis]:
    talks: list[Analysis] = []
    for gold in corpus(LEFT_OUT, "train"):
        if sum(len(talk.sentences) for talk in talks) < sentences:
            talks.append(gold)
    return talks


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--split", choices=["dev", "test"], default="test")
    parser.add_argument("--base", type=Path, help="where to keep the base model between runs")
    arguments = parser.parse_args()

    def scores(model: Path) -> list[str]:
        report = sbd.evaluate(corpus(LEFT_OUT, arguments.split), sbd.load(model))
        return [f"{100 * report.overall.measures[name].f:.1f}" for name in _MEASURES]

    with tempfile.TemporaryDirectory() as scratch:
        base, adapted = arguments.base or Path(scratch, "base"), Path(scratch, "adapted")
        if not base.exists():
            train_base(base)
        rows = [["0", *scores(base), ""]]
        for size in _SIZES:
            talks, started = first_talks(size), time.monotonic()
            train({LEFT_OUT: talks}, adapted, adapt=True, base=base)
            seconds = f"{time.monotonic() - started:.1f}"
            rows.append([str(sum(len(t.sentences) for t in talks)), *scores(adapted), seconds])
    print_table(f"F on {LEFT_OUT}", ["sentences adapted on", *_MEASURES, "seconds"], rows)


if __name__ == "__main__":
    main()
