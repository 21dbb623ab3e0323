"""The accuracy of a model with default settings: `python -m experiments.accuracy`."""

import argparse
from collections.abc import Sequence
from pathlib import Path

import numpy as np

import sbd
from experiments.cells import difference, f_measure
from experiments.data import BOUNDARY_SETS, YODAS_TREES, corpus, timed_talks
from experiments.markdown import print_table
from experiments.measuring import bare_talks, boundary_counts
from features.learning.hashed import HashedWeights
from features.morphology import Tokenizer
from features.support.arrays import sigmoid
from features.talk import Talk
from sbd.analysis import Analysis
from sbd.corpus.stripping import strip
from sbd.detectors.punctuator import WINDOW
from sbd.evaluation.claims import Claims
from sbd.evaluation.scoring import Counts
from sbd.evaluation.trials import without_times
from sbd.model import Model
from sbd.training.examples import Examples

Sets = dict[str, list[Analysis]]

# A candidate is a gap that the model gives at least this chance.
_CANDIDATE = 0.01
_STREAMED_TALKS, _STREAMED_PIECE = 20, 5
_BASELINE_EPOCHS, _BASELINE_BATCH, _BASELINE_THRESHOLD = 3, 500, 0.4


def headline(model: Model, sets: Sets) -> None:
    report = sbd.evaluate(sets, model, times=False, commas=True)
    rows = []
    for measure in report.overall.measures:
        cells = []
        for each in report.corpora:
            found = each.measures.get(measure)
            spread = found and found.interval and (found.interval.high - found.interval.low) / 2
            cells.append(f"{100 * found.f:.1f} ± {100 * spread:.1f}" if found and spread else "")
        rows.append([measure, *cells])
    print_table("F, with half the width of its 95% interval", ["", *sets], rows)


def variations(model: Model, sets: Sets) -> None:
    columns = []
    for golds in sets.values():
        talks = _text_alone(golds)
        default, first, fast = (
            boundary_counts(golds, model.segment_all(talks, detector=detector, rounds=rounds))
            for detector, rounds in (("boosted", 2), ("boosted", 0), ("fast", 0))
        )
        error = f"{_boundary_calibration(model, golds):.3f}"
        columns.append([f_measure(first), difference(default, first), f_measure(fast), error])
    names = ["`--rounds 0`", "Gain from the loop", "`--detector fast`", "Calibration error"]
    print_table("Boundary F", ["", *sets], list(map(list, zip(names, *columns, strict=True))))


def checks_on_speech(model: Model, split: str) -> None:
    golds = corpus("yodas", split)[:_STREAMED_TALKS]
    talks = _text_alone(golds)
    streamed = boundary_counts(golds, (_streamed(model, talk) for talk in talks))
    batch = boundary_counts(golds, model.segment_all(talks))
    rows = [
        [f"Streaming less batch, on {len(golds)} talks", difference(streamed, batch)],
        ["Calibration error of arcs", f"{_arc_calibration(model, corpus(YODAS_TREES, split)):.3f}"],
        *([f"Linear baseline, {name}", _baseline(name, split)] for name in ("yodas", "family")),
    ]
    for gold in timed_talks("koniwa"):
        found = boundary_counts([gold], model.segment_all(_text_alone([gold])))
        rows.append([f"Koniwa, {gold.talk.id}", f_measure(found)])
    print_table("Speech", ["", ""], rows)


def _text_alone(golds: Sequence[Analysis]) -> list[Talk]:
    return list(map(without_times, bare_talks(golds)))


def _baseline(name: str, split: str) -> str:
    """Logistic regression on hashed word n-grams, trained on the corpus's own talks."""
    tokenizer, weights = Tokenizer(), HashedWeights.zeros(20)
    training, test = (Examples.of(corpus(name, each), tokenizer) for each in ("train", split))
    codes, gaps = WINDOW.codes(training.words), np.flatnonzero(training.words.undecided)
    order = np.random.default_rng(0).permutation(np.tile(gaps, _BASELINE_EPOCHS))
    for batch in np.array_split(order, len(order) // _BASELINE_BATCH):
        weights.learn(codes[:, batch], training.ends_sentence[batch], np.ones(len(batch)), 0.1)
    found = (
        sigmoid(WINDOW.score(test.words, weights)) >= _BASELINE_THRESHOLD
    ) & test.words.undecided
    # The gold count includes the ends that fall inside a word.
    gold = sum(len(Claims.of(each).boundaries) for each in corpus(name, split))
    return f_measure([Counts(int((found & test.ends_sentence).sum()), int(found.sum()), gold)])


def _streamed(model: Model, talk: Talk) -> Analysis:
    stream, text = model.stream(), talk.text
    pieces = (text[at : at + _STREAMED_PIECE] for at in range(0, len(text), _STREAMED_PIECE))
    sentences = [sentence for piece in pieces for sentence in stream.feed(piece)]
    return Analysis(talk, (*sentences, *stream.close()))


def _boundary_calibration(model: Model, golds: Sequence[Analysis]) -> float:
    """A low threshold lists the candidates, with the loop's last scores."""
    pairs = []
    found = model.segment_all(_text_alone(golds), threshold=_CANDIDATE)
    for gold, analysis in zip(golds, found, strict=True):
        ends = {sentence.end for sentence in strip(gold).sentences}
        pairs += [(each.confidence, each.end in ends) for each in analysis.sentences[:-1]]
    return _calibration_error(pairs)


def _arc_calibration(model: Model, golds: Sequence[Analysis]) -> float:
    """With sentences given, over the arcs whose dependent ends where a true bunsetsu does."""
    pairs = []
    found = model.parse_all(bare_talks(golds), keep_sentences=True)
    for gold, analysis in zip(map(strip, golds), found, strict=True):
        heads = {
            unit.end: None if unit.head is None else sentence.bunsetsu[unit.head].end
            for sentence in gold.sentences
            for unit in sentence.bunsetsu
        }
        pairs += [
            (unit.probability, heads[unit.end] == sentence.bunsetsu[unit.head].end)
            for sentence in analysis.sentences
            for unit in sentence.bunsetsu
            if unit.head is not None and unit.probability is not None and unit.end in heads
        ]
    return _calibration_error(pairs)


def _calibration_error(pairs: Sequence[tuple[float, bool]]) -> float:
    """The expected calibration error of (probability, outcome) pairs, over ten equal bins."""
    probabilities, outcomes = np.array(pairs, dtype=np.float64).T
    bins = np.minimum(probabilities * 10, 9).astype(int)
    return np.abs(np.bincount(bins, probabilities - outcomes)).sum() / len(bins)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--split", choices=["dev", "test"], default="test")
    parser.add_argument("--model", type=Path)
    arguments = parser.parse_args()
    model, split = sbd.load(arguments.model), arguments.split
    sets = {name: corpus(name, split) for name in BOUNDARY_SETS}
    headline(model, sets | {name: corpus(name, split) for name in (YODAS_TREES, "gsd")})
    variations(model, sets)
    checks_on_speech(model, split)


if __name__ == "__main__":
    main()
