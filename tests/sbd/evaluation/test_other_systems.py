"""Scoring other tools' output and recognised text, and comparing reports."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st
from typer.testing import CliRunner

import sbd
from features.support.errors import KugiriError, KugiriWarning
from sbd.cli.app import app
from sbd.evaluation.scoring import Counts, score_talk
from tests.sbd.evaluation.test_evaluation import TEXT, TREES, SimpleModel, counts_of
from tests.sbd.formats.writers.samples import (
    QUICK,
    RAIN,
    awkward_talks,
    bunsetsu,
    filler,
    sentence,
    talk,
)

GOLD = "今日は雨です。傘を3本持ってきました。明日は晴れますか？皆さんも気をつけてください。"


def cut(text, id="talk"):
    return talk(*(sentence(each) for each in text.split("|")), id=id)


def scored(gold, system, **options):
    return sbd.evaluate(gold, system=system, **options).overall


@pytest.fixture
def evaluate(tmp_path, monkeypatch):
    """Run the command on gold.txt, with other files given by their stems."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments, **files):
        for stem, text in ({"gold": GOLD} | files).items():
            (tmp_path / f"{stem}.txt").write_text(text, encoding="utf-8")
        return CliRunner().invoke(app, ["evaluate", "gold.txt", *arguments])

    return run


@pytest.mark.parametrize(
    ("system", "boundaries", "edits"),
    [
        ("飴です|傘を３本持ちます|はい", Counts(2, 2, 2), 1),
        ("雨で|傘を3本持ちます|はい", Counts(2, 2, 2), 1),
        ("雨でした|笠を3本持ちます|はい", Counts(2, 2, 2), 3),
        ("雨です|えー|傘を3本持ちます|はい", Counts(2, 3, 2), 2),
        ("雨です傘|を3本持ちますはい", Counts(0, 1, 2), 0),
        ("えー|雨です|傘を3本持ちます", Counts(1, 1, 2), 4),
    ],
)
def test_texts_are_aligned_and_only_misplaced_or_extra_ends_are_errors(system, boundaries, edits):
    report = scored(cut("雨です|傘を3本持ちます|はい"), cut(system))
    assert report.measures["boundaries"].counts == boundaries
    assert (report.character_errors.edits, report.character_errors.letters) == (edits, 13)


def test_trees_are_carried_across_the_alignment():
    system = talk(
        sentence(bunsetsu("飴が", 1), bunsetsu("降る")),
        sentence(bunsetsu("わたしは", 2), filler("えー"), bunsetsu("傘を", 3), bunsetsu("持つ")),
    )
    report = scored(TREES, system)
    assert (counts_of(report)["bunsetsu"], counts_of(report)["arcs"]) == (
        Counts(5, 6, 5),
        Counts(2, 3, 3),
    )
    assert [each.context for each in report.talks[0].mistakes] == ["私は → 傘を (should be 持つ。)"]
    assert "arcs_given_sentences" not in report.measures
    assert scored(TREES, TREES, keep_sentences=True).measures["arcs_given_sentences"].f == 1


@QUICK
@given(awkward_talks())
def test_with_the_same_text_an_alignment_changes_no_score(analysis):
    gold = talk(*TREES.sentences[:1], sentence(analysis.talk.text + "雨"))
    system = talk(
        *TREES.sentences[:1], *(sentence(s.text) for s in analysis.sentences), sentence("雨")
    )
    assert scored(gold, system).measures["boundaries"].counts == score_talk(gold, system).boundaries


@QUICK
@pytest.mark.filterwarnings("ignore:.*its text differs")
@given(st.lists(awkward_talks(), min_size=1, max_size=3))
def test_any_output_can_be_scored_against_any_corpus(found):
    for measure in scored([TREES, TEXT], [*found, RAIN]).measures.values():
        assert measure.counts.correct <= min(measure.counts.predicted, measure.counts.gold)


def test_talks_pair_by_id_or_in_order_or_as_one_text():
    golds = [cut("雨です|傘です", "a"), cut("晴れです|帽子です", "b")]
    for system in (
        golds[::-1],
        [cut("雨です|傘です", "x"), cut("晴れです|帽子です", "y")],
        [cut("雨です|傘です|晴れです|帽子です")],
    ):
        report = scored(golds, system)
        assert [each.counts["boundaries"] for each in report.talks] == [Counts(1, 1, 1)] * 2
    with pytest.raises(KugiriError, match="lacks 1 of the 2 talks, such as b"):
        scored(golds, golds[:1])


def test_the_output_for_another_talk_is_warned_of():
    with pytest.warns(KugiriWarning, match="its text differs"):
        scored(TEXT, TREES)


def test_the_model_reads_the_recognised_text_and_is_scored_on_the_gold():
    model = SimpleModel()
    report = sbd.evaluate(cut("雨です|傘です"), model, recognised=sbd.Talk("えー飴です傘です"))
    assert [each.text for each in model.talks] == ["えー飴です傘です"]
    assert report.overall.measures["boundaries"].f == 1
    assert report.to_dict()["overall"]["character_errors"] == {
        "rate": 0.5,
        "edits": 3,
        "letters": 6,
    }


def test_a_comparison_pairs_the_talks():
    golds = [cut("雨です|傘です|はい", str(number)) for number in range(12)]
    worse = [cut("雨です|傘ですはい", str(number)) for number in range(12)]
    reports = sbd.evaluate(golds, system=worse, name="old"), sbd.evaluate(golds, system=golds)
    comparison = sbd.compare(*reports)
    assert "boundaries             66.7   100.0   +33.3 (+33.3 to +33.3)*" in str(comparison)
    (difference,) = comparison.to_dict()["differences"]
    assert difference["baseline"] == "old"
    assert difference["overall"]["boundaries"]["interval"] == pytest.approx([1 / 3] * 2)
    with pytest.raises(KugiriError, match="the same talks"):
        sbd.compare(reports[0], sbd.evaluate(golds[:2], system=golds[:2]))


@pytest.mark.parametrize("marks", ["。", ""])
def test_the_command_scores_a_file_with_or_without_marks(evaluate, marks):
    lines = (
        "今日は雨です傘を3本持ってきました",
        "明日は",
        "晴れますか",
        "皆さんも気をつけてください",
    )
    other = "".join(f"{line}{marks}\n" for line in lines)
    report = json.loads(evaluate("--system", "other.txt", "--json", other=other).stdout)
    assert report["scored"] == "other.txt"
    assert report["overall"]["boundaries"]["f"] == pytest.approx(2 / 3)
    assert ("periods" in report["overall"]) == bool(marks)
    assert "use --system other.txt" in evaluate("other.txt", other=GOLD).stderr


def test_repeated_options_give_one_table(evaluate):
    result = evaluate("--detector", "rules", "--detector", "ngram", "--system", "gold.txt")
    assert result.stdout.startswith(
        "[1] the packaged model, detector rules\n"
        "[2] the packaged model, detector ngram\n"
        "[3] gold.txt\n"
    )
    assert evaluate("--detector", "nothing", "--detector", "rules").exit_code == 2


@pytest.mark.parametrize(
    ("text", "talks"),
    [("雨です\r\n傘です\r\n\r\nはい\r\nいいえ", [2, 2]), ("雨です\n\n傘です\n\nはい\n", [3])],
)
def test_a_sentence_a_line_is_a_corpus_when_the_user_says_so(evaluate, text, talks):
    assert "--from lines" in evaluate(gold=text).stderr
    assert evaluate("--from", "lines", "--detector", "rules", gold=text).exit_code == 0
    assert [len(each.sentences) for each in sbd.read_corpus("gold.txt", format="lines")] == talks
