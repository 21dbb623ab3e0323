"""What real pauses are worth, by cross-validation over the timed talks."""

from collections import defaultdict
from dataclasses import replace

from experiments.boundaries_setup import tokenizer
from experiments.cells import difference, f_measure
from experiments.data import timed_talks
from experiments.markdown import print_table
from sbd.analysis import Analysis
from sbd.corpus.stripping import strip
from sbd.detectors import Detector
from sbd.detectors.ngram.detector import NgramDetector
from sbd.detectors.ngram.trigram import Trigram
from sbd.evaluation.scoring import Counts, score_talk
from sbd.pipeline.batch import Pipeline
from sbd.training.examples import Examples
from sbd.training.svm import fit_svm

FOLDS = 5


def pauses() -> None:
    """Changes of speaker are known both with and without times, and count as sentence ends."""
    dialogues = [t for split in ("train", "dev", "test") for t in timed_talks(f"jcre3/{split}")]
    sets = {"jcre3": dialogues, "koniwa": timed_talks("koniwa")}
    timed, untimed = (
        _cross_validate({name: list(map(prepare, talks)) for name, talks in sets.items()})
        for prepare in (strip, _strip_times)
    )
    rows = [
        [*key, f_measure(untimed[key]), f_measure(timed[key]), difference(timed[key], untimed[key])]
        for key in sorted(timed)
    ]
    header = ["Set", "Detector", "Without times", "With times", "Gain in F"]
    print_table("Pauses, on the timed talks", header, rows)


def _cross_validate(sets: dict[str, list[Analysis]]) -> dict[tuple[str, str], list[Counts]]:
    talks = [(name, gold) for name, golds in sets.items() for gold in golds]
    counts = defaultdict(list)
    for fold in range(FOLDS):
        training = [gold for index, (_, gold) in enumerate(talks) if index % FOLDS != fold]
        examples = Examples.of(training, tokenizer())
        detectors: dict[str, Detector] = {
            "`ngram`": NgramDetector(Trigram.train(examples.words, examples.ends_sentence)),
            "`svm`": fit_svm(examples, None),
        }
        held_out = talks[fold::FOLDS]
        for label, detector in detectors.items():
            found = Pipeline(tokenizer(), detector).run([g.talk for _, g in held_out], trees=False)
            for (name, gold), analysis in zip(held_out, found, strict=True):
                counts[name, label].append(score_talk(gold, analysis).boundaries)
    return counts


def _strip_times(gold: Analysis) -> Analysis:
    bare = strip(gold)
    segments = tuple(replace(s, start_time=None, end_time=None) for s in bare.talk.segments)
    return replace(bare, talk=replace(bare.talk, segments=segments))
