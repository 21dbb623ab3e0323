import json
import re
from dataclasses import replace
from itertools import pairwise

import pytest
from typer.testing import CliRunner

from features.support.errors import KugiriError, KugiriWarning
from features.talk import Segment
from sbd.analysis import Analysis, Bunsetsu, Sentence
from sbd.cli.app import app
from sbd.evaluation import evaluate
from sbd.evaluation.scoring import Counts
from tests.sbd.formats.writers.samples import bunsetsu, filler, sentence, talk

TEXT = talk(
    sentence("ねえ、雨です。", mark=""),
    sentence("傘はある？", mark=""),
    sentence("ないですね。", mark=""),
    id="text",
)
TREES = talk(
    sentence(bunsetsu("雨が", 1), bunsetsu("降る。"), mark=""),
    sentence(bunsetsu("私は", 2), bunsetsu("傘を", 2), bunsetsu("持つ。"), mark=""),
    id="trees",
)


class SimpleModel:
    """Cuts after です, starts a bunsetsu every two letters, and hangs each on the next."""

    def __init__(self, trained_on=()):
        self.trained_on = trained_on
        self.talks = []

    def was_trained_on(self, talk):
        return talk.id in self.trained_on

    def parse_all(self, talks, keep_sentences=False, **options):
        self.talks += talks
        for each in talks:
            cuts = {match.end() for match in re.finditer("です", each.text)} | {len(each.text)}
            edges = pairwise([0, *(each.unit_ends if keep_sentences else sorted(cuts))])
            yield Analysis(each, tuple(self.sentence(each.text, *span) for span in edges))

    segment_all = parse_all

    def sentence(self, text, start, end):
        spans = list(pairwise([*range(start, end, 2), end]))
        heads = [*range(1, len(spans)), None]
        units = (Bunsetsu(text[a:b], a, b, head) for (a, b), head in zip(spans, heads, strict=True))
        return Sentence(text[start:end], start, end, "。", bunsetsu=tuple(units))


def counts_of(corpus):
    return {name: measure.counts for name, measure in corpus.measures.items()}


def test_punctuated_text_is_scored_on_boundaries_and_marks_that_the_model_never_sees():
    model = SimpleModel()
    assert counts_of(evaluate(TEXT, model, commas=True).overall) == {
        "boundaries": Counts(1, 2, 2),
        "periods": Counts(1, 2, 1),
        "questions": Counts(0, 0, 1),
        "commas": Counts(0, 0, 1),
    }
    assert [each.text for each in model.talks] == ["ねえ雨です傘はあるないですね"]


def test_trees_are_scored_both_from_the_unsegmented_talk_and_with_sentences_given():
    counts = counts_of(evaluate(TREES, SimpleModel()).overall)
    assert (counts["arcs"], counts["arcs_given_sentences"]) == (Counts(2, 4, 3), Counts(2, 3, 3))
    assert counts_of(evaluate(TREES, SimpleModel(), keep_sentences=True).overall) == {
        "bunsetsu_given_sentences": Counts(5, 5, 5),
        "arcs_given_sentences": Counts(2, 3, 3),
    }


def test_fillers_leftward_arcs_and_labels_are_scored_where_the_corpus_has_them():
    speech = talk(
        sentence(
            filler("えー"), bunsetsu("犬と", 2, label="P"), bunsetsu("猫だ"), bunsetsu("多分", 2)
        )
    )
    counts = counts_of(evaluate(speech, SimpleModel()).overall)
    assert counts["arcs"] == Counts(1, 3, 2)
    assert counts["labelled_arcs"] == Counts(0, 3, 2)
    assert counts["leftward_arcs"] == counts["fillers_given_sentences"] == Counts(0, 0, 1)
    assert "fillers" not in counts_of(evaluate(TREES, SimpleModel()).overall)


def test_talks_without_trees_do_not_count_against_the_parser():
    counts = counts_of(evaluate([TREES, TEXT], SimpleModel()).overall)
    assert (counts["bunsetsu"], counts["boundaries"]) == (Counts(5, 5, 5), Counts(1, 2, 3))


def test_errors_are_shown_in_the_words_of_the_corpus():
    text, trees = evaluate([TEXT, TREES], SimpleModel()).overall.talks
    assert [(each.kind, each.context) for each in text.mistakes + trees.mistakes] == [
        ("missed boundary", "ねえ、雨です。傘はある？｜ないですね。"),
        ("false boundary", "え、雨です。傘はある？ないです｜ね。"),
        ("missed boundary", "雨が降る。｜私は傘を持つ。"),
        ("wrong head", "私は → 傘を (should be 持つ。)"),
    ]


def test_the_report_has_a_section_for_each_corpus_and_one_for_all():
    report = evaluate({"chat": [TEXT] * 7, "bank": [TREES]}, SimpleModel())
    text = report.to_text(errors=True)
    headings = [line for line in text.splitlines() if line[:1].strip()]
    assert headings == ["chat: 7 talks", "bank: 1 talk", "overall: 8 talks"]
    assert re.search(r"boundaries +50\.0 +50\.0 +50\.0 +7 +14 +14 +50\.0 to 50\.0", text)
    assert "wrong head" in text and "wrong head" not in str(report)
    assert (str(report).count("  text\n"), report.to_text(per_talk=True).count("  text\n")) == (
        5,
        7,
    )


def test_times_can_be_hidden_while_speakers_stay():
    segments = Segment(0, 3, 0, 1, "A"), Segment(3, 7, 1, 2, "A"), Segment(7, 18, 3, 4, "B")
    timed, model = replace(TEXT, talk=replace(TEXT.talk, segments=segments)), SimpleModel()
    evaluate(timed, model)
    evaluate(timed, model, times=False)
    assert [each.start_time for each in model.talks[0].segments] == [0, 1, 3]
    assert model.talks[1].segments == (Segment(0, 5, speaker="A"), Segment(5, 14, speaker="B"))


def test_training_data_is_warned_of():
    with pytest.warns(KugiriWarning, match="1 of 2 talks were in the model's training data"):
        report = evaluate([TEXT, TREES], SimpleModel(trained_on=["text"]))
    assert report.overall.seen_in_training == 1


@pytest.mark.parametrize(
    ("corpus", "options"),
    [(talk(sentence("雨です傘です")), {}), (TEXT, {"keep_sentences": True}), ({"none": []}, {})],
)
def test_a_corpus_with_nothing_to_score_is_refused(corpus, options):
    with pytest.raises(KugiriError, match="nothing to score"):
        evaluate(corpus, SimpleModel(), **options)


def test_the_command_scores_the_packaged_model_on_files(tmp_path):
    for name in "ab":
        path = tmp_path / f"{name}.txt"
        path.write_text("今日は雨が降っています。私は傘を持ってきました。", encoding="utf-8")
    result = CliRunner().invoke(app, ["evaluate", str(tmp_path), "--json", "--errors"])
    (corpus,) = json.loads(result.stdout)["corpora"]
    assert corpus["boundaries"] == {
        **dict.fromkeys(("precision", "recall", "f"), 1),
        **dict.fromkeys(("correct", "predicted", "gold"), 2),
        "interval": [1, 1],
    }
    assert [(each["id"], each["errors"]) for each in corpus["talks"]] == [("a", []), ("b", [])]
