import json
from dataclasses import replace
from itertools import product
from random import Random

import pytest
from typer.testing import CliRunner

import sbd
from sbd.cli.app import app
from sbd.corpus.reading import read_corpora
from sbd.detectors.boosted.columns import TIMING
from sbd.detectors.boosted.detector import Forests
from sbd.model.methods import DETECTORS, PARSERS
from sbd.model.store import MANIFEST
from sbd.training.stacking import Stacking
from sbd.training.stages import recipes
from sbd.training.train import train

WHO, WHAT = ["兄が", "姉は", "先生が", "友達も"], ["本を", "手紙を", "新聞を", "地図を"]
# A dialect that no packaged model has met: every sentence ends in とかで.
SENTENCES = [
    [who, what, f"{verb}とかで。"] for who, what, verb in product(WHO, WHAT, ["読む", "買う"])
]


def write_corpus(path, *, trees, talks=20, seed=0):
    random = Random(seed)

    def sentence(units):
        bunsetsu = [{"text": t, "head": h} for t, h in zip(units, (2, 2, None), strict=True)]
        return {"text": "".join(units)} | ({"bunsetsu": bunsetsu} if trees else {})

    rows = [
        {"id": f"{seed}-{n}", "sentences": [sentence(s) for s in random.sample(SENTENCES, 5)]}
        for n in range(talks)
    ]
    path.write_text("\n".join(map(json.dumps, rows)))
    return path


def score(model, tmp_path, measure="boundaries", **options):
    unseen = write_corpus(tmp_path / "unseen.jsonl", trees=True, talks=5, seed=1)
    return sbd.evaluate(unseen, model, **options).overall.measures[measure].f


def files(folder):
    return json.loads((folder / MANIFEST).read_bytes())["files"]


def test_a_treebank_trains_every_method(tmp_path):
    report = sbd.train(write_corpus(tmp_path / "trees.jsonl", trees=True), tmp_path / "model")
    assert {"boundary network", "svm detector", "maxent parser"} <= set(report.learned)
    assert "pause model" in report.inherited
    model = sbd.load(tmp_path / "model")
    assert score(model, tmp_path) == score(model, tmp_path, detector="svm") == 1
    for parser in PARSERS:
        assert score(model, tmp_path, "arcs", parser=parser) > 0.9
    assert all(model.segment("兄が本を読む", detector=name).sentences for name in DETECTORS)


def test_text_trains_boundaries_the_same_way_every_time_and_borrows_the_parser(tmp_path):
    corpus = write_corpus(tmp_path / "text.jsonl", trees=False, talks=8)
    result = CliRunner().invoke(app, ["train", str(corpus), "--out", str(tmp_path / "first")])
    assert result.exit_code == 0
    assert "taken from the packaged model: encoder, pause model, bunsetsu chunker" in result.stderr
    sbd.train(corpus, tmp_path / "second")
    assert files(tmp_path / "first") == files(tmp_path / "second")
    with pytest.warns(sbd.KugiriWarning, match="8 of 8 talks were in the model's training data"):
        sbd.evaluate(corpus, sbd.load(tmp_path / "first"))


def test_adapting_learns_a_new_ending_and_keeps_the_old(tmp_path, model):
    sbd.train(write_corpus(tmp_path / "text.jsonl", trees=False), tmp_path / "model", adapt=True)
    adapted = sbd.load(tmp_path / "model")
    assert score(model, tmp_path) < 0.5 and score(adapted, tmp_path) > 0.9
    assert len(adapted.segment("朝から雨が降っています駅まで歩きました").sentences) == 2


def test_times_train_the_pause_model(tmp_path):
    texts = ["".join(units) for units in SENTENCES[:6]]
    segments = [{"start": 3 * n, "end": 3 * n + 2, "text": text} for n, text in enumerate(texts)]
    (tmp_path / "timed.json").write_text(json.dumps({"segments": segments}))
    report = sbd.train(tmp_path / "timed.json", tmp_path / "model", adapt=True)
    assert report.learned == (
        "encoder's output layer",
        "boundary network",
        "boundary parser",
        "pause model",
    )


@pytest.mark.parametrize(
    ("content", "cause"),
    [("雨が降る傘を持つ", "no sentence ends"), ("", "no sentence ends"), (None, "no such file")],
)
def test_a_failed_run_says_why_and_leaves_the_model(tmp_path, content, cause):
    out, corpus = tmp_path / "model", tmp_path / "bad.txt"
    sbd.train(write_corpus(tmp_path / "text.jsonl", trees=False, talks=1), out, adapt=True)
    before = files(out)
    if content is not None:
        corpus.write_text(content, encoding="utf-8")
    result = CliRunner().invoke(app, ["train", str(corpus), "--out", str(out)])
    (line,) = result.stderr.splitlines()
    assert result.exit_code == 1 and cause in line and "bad.txt" in line
    assert files(out) == before and sbd.load(out).segment("雨です").sentences


def test_a_timed_corpus_teaches_the_trees_about_pauses(tmp_path):
    """Made-up pauses, in text that gives no other sign of where its sentences end."""
    stages = [
        replace(stage, settings=Stacking(fewest_timed_ends=50))
        if stage.name == "forests"
        else stage
        for stage in recipes.from_nothing(svm_groups=None)
    ]

    def timed(name, clauses):
        random, segments, clock = Random(name), [], 0
        for _ in range(clauses):
            ends = random.random() < 0.5
            segments.append({"start": clock, "end": clock + 1, "text": "雨が降って" + "。" * ends})
            clock += 2 if ends else 1
        (tmp_path / name).write_text(json.dumps({"segments": segments}))
        return tmp_path / name

    corpora = read_corpora([timed("train.json", 1200)])
    train(corpora, tmp_path / "model", stages=stages)
    assert set(TIMING) < set(Forests.load(tmp_path / "model" / "forests").first.columns)
    unseen, model = timed("unseen.json", 100), sbd.load(tmp_path / "model")
    with_times, without = (sbd.evaluate(unseen, model, times=times) for times in (True, False))
    assert with_times.overall.measures["boundaries"].f > 0.95
    assert without.overall.measures["boundaries"].f < 0.8
