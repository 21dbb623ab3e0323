from dataclasses import replace

import pytest

from depparse.splitter.patterns import Pattern
from depparse.splitter.splitter import SentenceSplitter
from depparse.splitter.tree import Branch, Leaf
from sbd.model import load
from sbd.pipeline.splitting import split_clauses

EVERYWHERE = SentenceSplitter(Leaf(True), Leaf(True))


@pytest.fixture(scope="module")
def parse():
    model = load()
    return lambda text: model.parse(text, keep_sentences=True)


def with_heads(analysis, *heads):
    (sentence,) = analysis.sentences
    units = [replace(unit, head=head) for unit, head in zip(sentence.bunsetsu, heads, strict=True)]
    return replace(analysis, sentences=(replace(sentence, bunsetsu=tuple(units)),))


def test_the_parse_implies_a_cut_only_at_a_predicate_that_modifies_the_last_bunsetsu(parse):
    analysis = parse("雨が降ったので傘を買って家に帰った")
    assert split_clauses(with_heads(analysis, 1, 5, 3, 5, 5, None)) == [
        "雨が降ったので",
        "傘を買って",
        "家に帰った",
    ]
    assert split_clauses(with_heads(analysis, 1, 3, 3, 5, 5, None)) == [
        "雨が降ったので傘を買って",
        "家に帰った",
    ]


def test_an_afterthought_does_not_hide_the_main_predicate(parse):
    analysis = with_heads(parse("雨が降ったので買いました傘を"), 1, 2, None, 2)
    assert split_clauses(analysis) == ["雨が降ったので", "買いました傘を"]


def test_the_tree_sees_commas_but_not_those_of_fillers(parse):
    at_commas = Branch(False, Pattern.read("[(*, *, punct)]<+>"), Leaf(True), Leaf(False))
    analysis = parse("雨が降ったので、傘を買ってえー、家に帰った。")
    assert split_clauses(analysis, SentenceSplitter(at_commas, Leaf(False))) == [
        "雨が降ったので、",
        "傘を買ってえー、家に帰った。",
    ]


def test_an_adjective_is_a_clause_only_with_a_subject(parse):
    analysis = with_heads(parse("値段が安く料理も早く届く"), 1, 4, 4, 4, None)
    assert split_clauses(analysis, EVERYWHERE) == ["値段が安く", "料理も早く届く"]


@pytest.mark.parametrize("splitter", [None, EVERYWHERE])
@pytest.mark.parametrize(
    "text",
    ["", " \n", "……", "えー", "えー走って えー\n\n「歩いて」転んで😀泣いたえー", "走って" * 200],
)
def test_the_clauses_join_back_to_the_input(parse, splitter, text):
    clauses = split_clauses(parse(text), splitter)
    assert "".join(clauses) == text
    assert all(clauses)
