"""The accuracy of a model with default settings: `python -m experiments.accuracy`."""

import argparse
from collections.abc import Sequence
from pathlib import Path
from random import Random

import numpy as np

import sbd
from experiments.cells import difference, f_measure
from experiments.data import BOUNDARY_SETS, corpus, timed_talks
from experiments.markdown import print_table
from experiments.measuring import bare_talks, boundaries, boundary_counts
from features.talk import Talk
from sbd.analysis import Analysis
from sbd.corpus.stripping import strip
from sbd.model import Model
from sbd.model.methods import DETECTORS
from sbd.training.augmentation.noise import garble
from sbd.training.passages import talk_of

Sets = dict[str, list[Analysis]]

# A candidate is a gap that the model gives at least this chance.
_CANDIDATE = 0.01
_STREAMED_TALKS, _STREAMED_PIECE = 40, 5


def headline(model: Model, sets: Sets, gsd: list[Analysis]) -> None:
    report = sbd.evaluate(sets | {"gsd": gsd}, model, commas=True)
    rows = []
    for measure in report.overall.measures:
        cells = []
        for each in report.corpora:
            found = each.measures.get(measure)
            spread = found and found.interval and (found.interval.high - found.interval.low) / 2
            cells.append(f"{100 * found.f:.1f} ± {100 * spread:.1f}" if found and spread else "")
        rows.append([measure, *cells])
    print_table("F, with half the width of its 95% interval", ["", *sets, "gsd"], rows)


def variations(model: Model, sets: Sets, detectors: Sequence[str]) -> None:
    rows: dict[str, list[str]] = {}
    for golds in sets.values():
        default, first = boundaries(model, golds), boundaries(model, golds, rounds=0)
        noisy = _garbled(golds)
        few = golds[:_STREAMED_TALKS]
        streamed = boundary_counts(few, (_streamed(model, talk) for talk in bare_talks(few)))
        column = {
            "default": f_measure(default),
            "`--rounds 0`": f_measure(first),
            "gain from the loop": difference(default, first),
            **{f"`{d}`": f_measure(boundaries(model, golds, detector=d)) for d in detectors},
            "10% of characters wrong (simulated)": f_measure(boundaries(model, noisy)),
            f"streaming less batch, {_STREAMED_TALKS} talks": difference(
                streamed, default[: len(few)]
            ),
            "expected calibration error": f"{_calibration_error(model, golds):.3f}",
        }
        for name, cell in column.items():
            rows.setdefault(name, []).append(cell)
    print_table("Boundary F", ["", *sets], [[name, *cells] for name, cells in rows.items()])


def real_speech(model: Model) -> None:
    rows = []
    for gold in timed_talks("koniwa"):
        text_only = talk_of([sentence.text for sentence in gold.sentences])
        cells = [f_measure(boundaries(model, [version])) for version in (text_only, gold)]
        rows.append([gold.talk.id, str(len(gold.sentences)), *cells])
    print_table("Koniwa", ["", "sentences", "text alone", "with times"], rows)


def _garbled(golds: Sequence[Analysis]) -> list[Analysis]:
    random = Random(0)
    return [talk_of(garble([s.text for s in gold.sentences], 0.1, random)) for gold in golds]


def _streamed(model: Model, talk: Talk) -> Analysis:
    stream, text = model.stream(), talk.text
    pieces = (text[at : at + _STREAMED_PIECE] for at in range(0, len(text), _STREAMED_PIECE))
    sentences = [sentence for piece in pieces for sentence in stream.feed(piece)]
    return Analysis(talk, (*sentences, *stream.close()))


def _calibration_error(model: Model, golds: Sequence[Analysis]) -> float:
    """Over ten equal bins. A low threshold lists the candidates, with the loop's last scores."""
    confidences, answers = [], []
    for gold, found in zip(
        golds, model.segment_all(bare_talks(golds), threshold=_CANDIDATE), strict=True
    ):
        ends = {sentence.end for sentence in strip(gold).sentences}
        confidences += [sentence.confidence for sentence in found.sentences[:-1]]
        answers += [sentence.end in ends for sentence in found.sentences[:-1]]
    bins = np.minimum(np.array(confidences) * 10, 9).astype(int)
    return np.abs(np.bincount(bins, np.subtract(confidences, answers))).sum() / len(bins)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--split", choices=["dev", "test"], default="test")
    parser.add_argument("--model", type=Path)
    arguments = parser.parse_args()
    model = sbd.load(arguments.model)
    sets = {name: corpus(name, arguments.split) for name in BOUNDARY_SETS}
    headline(model, sets, corpus("gsd", arguments.split))
    variations(model, sets, list(DETECTORS)[1:])
    real_speech(model)


if __name__ == "__main__":
    main()
