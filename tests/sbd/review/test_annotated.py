"""Adding a file that has its sentences, and perhaps its trees."""

import json
from dataclasses import replace
from pathlib import Path

import pytest

from features.talk import Segment, Talk
from sbd.analysis import Analysis, Sentence
from sbd.corpus.review.exports import export
from sbd.corpus.review.talk_file import TalkFile
from sbd.formats.readers import read_corpus
from tests.sbd.review.support import assert_well_formed, change

FIXTURES = Path(__file__).parents[1] / "formats" / "readers" / "fixtures"


def trees(analysis):
    return [[(b.text, b.head, b.label) for b in s.bunsetsu] for s in analysis.sentences]


@pytest.fixture
def add(workspace, tmp_path):
    def add(*sentences):
        (path := tmp_path / "gold.json").write_text(json.dumps({"sentences": sentences}))
        [file] = workspace.add(read_corpus(path))
        assert_well_formed(file.content.text, file.content.sentences)
        return file

    return add


def tree(*units):
    bunsetsu = [{"text": text, "head": head} for text, head in units]
    return {"text": "".join(text for text, _ in units), "bunsetsu": bunsetsu}


@pytest.mark.parametrize("name", ["trees.cabocha", "trees.knp", "trees.conllu"])
def test_a_treebank_keeps_its_trees_and_words(workspace, name):
    def words(analysis):
        units = [unit for sentence in analysis.sentences for unit in sentence.bunsetsu]
        return [(token.surface, token.pos) for unit in units for token in unit.tokens]

    golds = list(read_corpus(FIXTURES / name))
    for gold, file in zip(golds, workspace.add(golds), strict=True):
        assert (trees(file.analysis()), words(file.analysis())) == (trees(gold), words(gold))


def test_given_arcs_outlast_an_edit_and_a_retraining(add, workspace):
    file = add(tree(("赤い", 2), ("傘を", None), ("駅で", 3), ("買った", None)))
    change(workspace, file.key, kind="head", at=6, head=4)
    assert [head for _, head, _ in trees(file.analysis())[0]] == [2, None, 1, None]

    untouched = add(tree(("赤い", None), ("傘だ", 0)))
    untouched.header = replace(untouched.header, round=0)
    saved = untouched.path.read_bytes()
    workspace.refresh()
    assert untouched.path.read_bytes() == saved


def test_sentences_without_trees_are_parsed_as_they_stand(add):
    file = add({"text": "雨だ。傘が"}, {"text": " "}, {"text": "ない"}, {"text": "…"})
    assert [sentence.text for sentence in file.analysis().sentences] == ["雨だ。傘が ", "ない", "…"]


def test_the_slips_of_a_corpus_lose_only_their_own_arcs(add):
    file = add(tree(("赤い", 2), (" ", 2), ("傘を", 0), ("駅", 9), ("で買", 4), ("った", 2)))
    assert [unit[:2] for unit in trees(file.analysis())[0]] == [
        ("赤い ", 1),
        ("傘を", None),
        ("駅", None),
        ("で買", None),
        ("った", 1),
    ]


def test_commas_marks_and_times_survive_the_folder_and_its_export(workspace, tmp_path):
    talk = Talk("今日は雨ですか、寒い", "marks", (Segment(0, 10, 0, 5, "甲"),))
    first = Sentence(talk.text[:8], 0, 8, commas=(3,), comma_replacement="？")
    [file] = workspace.add([Analysis(talk, (first, Sentence("寒い", 8, 10, "。")))])
    assert export([TalkFile(file.path)], "text").decode() == "今日は、雨ですか？\n寒い。\n"

    change(workspace, file.key, kind="rename", id="again")
    (path := tmp_path / "export.jsonl").write_bytes(export([file], "json"))
    [again] = workspace.add(read_corpus(path))
    assert again.analysis().sentences == file.analysis().sentences
