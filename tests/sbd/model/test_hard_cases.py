"""Kinds of error that a model of real speech should not make. None of these is trained on.

Each case is given without its marks. Those that the packaged model still gets wrong are expected
to fail, so that a new model shows what it has mended and what it has broken.
"""

import pytest

from features.language import letters_of
from features.marks import marked_ends

still_wrong = pytest.mark.xfail(reason="the packaged model does not get this right yet")

SENTENCES = {
    "relative clause": (
        "先週ね、近くの公民館で隣町の職人さんが作っていたものすごく大きい凧を見たんですよ。"
    ),
    "negative relative clause": "海を知らなかった山育ちの少年は波の音に驚きました。",
    "mid-sentence ですね": "私はですね、毎朝ですね、六時に起きるんですよ。",
    "afterthought": "昨日の会議、長かったよ、ほんとに。で、結局何も決まらなかったの。",
    "plain question": "あの映画もう見た？うん、先週見た。",
    "final と": "最初は誰も来なかったと。で、チラシを配ることにしたと。そういう話なんですね。",
    "ends in nouns": "今日のおすすめはこちら。旬のさんまの塩焼き。脂が乗っています。",
    "end inside a word": "窓から朝日が差し込んだのでした。すると突然、電話が鳴りました。",
    "quoted particle": "これ、もういらないよね、とか言って捨てちゃったの。ひどくない？",
    "quoted polite form": "明日は休みますって連絡が来たんですよ。びっくりしました。",
    "trailing けど": "行きたかったんですけどね。で、結局やめました。",
}
SENTENCES_STILL_WRONG = {
    *("afterthought", "plain question", "final と"),
    *("ends in nouns", "end inside a word", "quoted particle"),
}

# Each bunsetsu with its head's number and any label, or * for a filler.
TREES = {
    "afterthought": "食べたよ パンを:0",
    "filler なんか": "なんか* 雨がね:2 降ってきてさ",
    "こう in earnest": "こう:1 書けば:2 分かります",
    "coordination": "りんごと:1P みかんを:2 買った",
    "repair": "駅に:1A 駅の:2 前に:3 来たんです",
    "conjunction": "雨が:1 降って:4 また:4 風も:4 吹いた",
}


def cases(table, wrong):
    return [
        pytest.param(case, id=name, marks=[still_wrong] * (name in wrong))
        for name, case in table.items()
    ]


@pytest.mark.parametrize("text", cases(SENTENCES, SENTENCES_STILL_WRONG))
def test_sentences(model, text):
    expected = [len(letters_of(text[:end])) for end in marked_ends(text)]
    assert [sentence.end for sentence in model.segment(letters_of(text)).sentences] == expected


@pytest.mark.parametrize("text", SENTENCES.values())
def test_with_their_marks_they_are_left_alone(model, text):
    assert [sentence.end for sentence in model.segment(text).sentences] == marked_ends(text)


@pytest.mark.parametrize("tree", TREES.values(), ids=TREES)
def test_trees(model, tree):
    text = "".join(unit.partition(":")[0].rstrip("*") for unit in tree.split())
    (sentence,) = model.parse(text, keep_sentences=True).sentences
    found = [
        unit.text
        + ("*" * unit.filler if unit.head is None else f":{unit.head}{unit.label.strip('D')}")
        for unit in sentence.bunsetsu
    ]
    assert " ".join(found) == tree
