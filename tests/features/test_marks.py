from itertools import pairwise

import pytest

from features.marks import is_question, marked_ends


@pytest.mark.parametrize(
    "sentences",
    [
        ["雨です。", "傘は？", "ない！"],
        ["雨です．", "傘を，持つ．"],
        ["本当！？ ", "うそ。。。😊", "「はい」と言う。"],
        ["円周率は3.14です。", "値段は1,000円です。"],
        ["https://example.com/a?b=1!c を見た。", "Mr. Smith と U.S.A. に行く。"],
        ["「行く。待って。」と言った。", "（注。後で）見る。"],
        ["閉じない「括弧。", "次の文。"],
        ["ええと...そうです。", "#話題 にした。"],
        ["1.はじめに本当？と聞いた。", "-5度だった。\n", "・次の話。"],
    ],
)
def test_text_is_cut_after_its_own_marks(sentences):
    text = "".join(sentences)
    assert [text[a:b] for a, b in pairwise([0, *marked_ends(text)])] == sentences


def test_text_without_marks_has_no_ends():
    assert marked_ends("雨です、傘です") == []


def test_a_question_has_its_mark_after_the_last_letter():
    assert all(map(is_question, ["傘は？", "「ある?」\n", "本当⁉"]))
    assert not any(map(is_question, ["", "傘です。", "本当？と聞いた"]))
