"""Correcting words, commas, marks and speakers."""

from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from features.support.errors import KugiriError
from features.talk import Segment, Talk
from tests.sbd.review.sheet import Sheet

NAME_TAGS = ["クギリマル", "区切り丸", "名詞-固有名詞-一般", "", ""]


def voices(talk):
    return [(s.start_time, s.end_time, s.speaker) for s in talk.analysis.sentences]


def speakers(talk):
    return [speaker for _, _, speaker in voices(talk)]


def words(talk, text):
    return [talk.spell(word) for word in talk[text].morphemes]


def test_a_corrected_word_keeps_the_other_corrections_in_and_after_its_sentence(sheet):
    talk = sheet("私は|区切り丸の|笠を|駅で|買った/雨が|すぐに|やんだ")
    talk.cut("区切り", "none")
    talk.edit("word", "区", tags=NAME_TAGS)
    talk.attach("私は", "笠を")
    talk.attach("笠を", "駅で")
    talk.edit("label", "笠を", label="P")
    talk.attach("雨が", "すぐに")
    talk.edit("comma", "駅で", comma=True)
    talk.edit("comma", "雨が", comma=True)
    talk.edit("mark", "買った", mark="？")
    talk.correct("笠", "雨傘")
    assert talk.layout == "私は|区切り丸の|雨傘を|駅で|買った/雨が|すぐに|やんだ"
    assert talk.lines == ["私は区切り丸の雨傘を駅で、買った？", "雨が、すぐにやんだ。"]
    assert talk.fixed_arcs == {"私は": "雨傘を", "雨傘を": "駅で", "雨が": "すぐに"}
    assert talk["雨傘を"].label == "P"
    assert list(talk["区切り丸の"].morphemes[0][2:-1]) == NAME_TAGS
    assert talk["雨傘を"].morphemes[0].pronunciation == "アマガサ"


def test_words_that_were_missed_become_bunsetsu_and_take_no_arc_or_comma_from_the_old(sheet):
    talk = sheet("傘を|買った")
    talk.attach("傘を", "買った")
    talk.edit("comma", "傘を", comma=True)
    talk.correct("傘を", "私は傘を駅で")
    assert talk.layout == "私は|傘を|駅で|買った"
    assert talk.fixed_arcs == {"傘を": "買った"}
    assert talk.lines == ["私は傘を、駅で買った。"]


def test_new_letters_join_the_word_beside_them(sheet):
    talk = sheet("学へ|行く")
    talk.correct("学", "学校")
    assert words(talk, "学校へ") == ["学校", "へ"]


def test_a_bunsetsu_that_a_person_joined_stays_whole(sheet):
    talk = sheet("赤い笠を|買った")
    talk.correct("笠", "傘")
    assert talk.layout == "赤い傘を|買った"


def test_deleting_a_bunsetsu_frees_the_arcs_to_it(sheet):
    talk = sheet("私は|傘を|駅で|買った")
    talk.attach("私は", "傘を")
    talk.attach("駅で", "買った")
    talk.correct("傘を", "")
    assert (talk.layout, talk.fixed_arcs) == ("私は|駅で|買った", {"駅で": "買った"})


def test_an_emptied_sentence_is_deleted_unless_it_is_the_last(sheet):
    talk = sheet("雨です/ご視聴ありがとう/寒い", Segment(0, 3, 0, 1), Segment(3, 13, 5, 10))
    talk.correct("ご視聴ありがとう", " ")
    assert (talk.text, voices(talk)) == ("雨です寒い", [(0, 1, None), (9, 10, None)])
    talk.correct("寒い", "")
    with pytest.raises(KugiriError, match="one sentence at least"):
        talk.correct("雨です", "")


@pytest.mark.parametrize("new", ["雨", "大変な大雨になりそうです", "ええと雨です"])
def test_every_sentence_keeps_its_times_and_speaker(sheet, new):
    segments = Segment(0, 2, 0, 1, "甲"), Segment(2, 10, 2, 10, "乙")
    talk = sheet("はい/雨です/寒いですね", *segments)
    before = voices(talk)
    talk.correct("雨です", new)
    assert voices(talk) == before


def test_timed_words_that_become_fewer_share_out_their_time(sheet):
    talk = sheet("あめが|降る", *(Segment(at, at + 1, at, at + 0.5) for at in range(5)))
    talk.correct("あめ", "雨")
    assert talk.content.talk.segments[:2] == (Segment(0, 1, 0, 1.5), Segment(1, 2, 2, 2.5))


def test_a_mark_that_is_typed_is_not_added_as_well(sheet):
    talk = sheet("雨が|降る")
    talk.edit("comma", "雨が", comma=True)
    talk.correct("雨が降る", "雨が、降る！")
    assert talk.lines == ["雨が、降る！"]


def test_a_comma_is_added_and_removed_whether_or_not_it_is_in_the_text(sheet):
    talk = sheet("今日は、|雨が |降る")
    assert talk.edit("comma", "今日は", comma=True) is None
    talk.edit("comma", "雨が ", comma=True)
    assert talk.sentences[0].commas == (6,)
    talk.edit("comma", "今日は、", comma=False)
    assert (talk.text, talk.sentences[0].commas) == ("今日は雨が 降る", (5,))
    talk.edit("comma", "雨が ", comma=False)
    assert talk.sentences[0].commas == ()
    with pytest.raises(KugiriError, match="between two words"):
        talk.edit("comma", "降る", comma=True)


def test_commas_go_with_their_half_of_a_split_sentence(sheet):
    talk = sheet("今日は|雨だ|明日は|晴れだ")
    for place in ("今日は", "雨だ", "明日は"):
        talk.edit("comma", place, comma=True)
    talk.cut("雨だ", "sentence")
    assert talk.lines == ["今日は、雨だ。", "明日は、晴れだ。"]
    talk.cut("雨だ", "bunsetsu")
    assert talk.lines == ["今日は、雨だ明日は、晴れだ。"]


def test_a_sentence_cut_at_a_run_on_comma_shows_a_mark_in_its_place(sheet):
    talk = sheet("雨ですか、|寒いです")
    talk.cut("雨ですか", "sentence")
    assert talk.lines == ["雨ですか。", "寒いです。"]
    talk.edit("mark", "雨", mark="？")
    assert (talk.lines[0], talk.text) == ("雨ですか？", "雨ですか、寒いです")
    talk.cut("雨ですか、", "bunsetsu")
    assert talk.lines == ["雨ですか、寒いです。"]


def test_the_texts_own_full_stop_is_changed_and_dropped_in_the_text(sheet):
    talk = sheet("昨日|買った。/傘です。")
    talk.edit("mark", "傘", mark="？")
    talk.edit("boundary", "買った。", level="bunsetsu", drop_full_stop=True)
    assert talk.lines == [talk.text] == ["昨日買った傘です？"]
    assert talk.layout == "昨日|買った|傘です？"


def test_a_speaker_is_set_for_a_sentence_onward_or_everywhere(sheet):
    talk = sheet("一です/二です/三です/四です", Segment(0, 12, 0, 12))
    times = [voice[:2] for voice in voices(talk)]
    steps = [
        ("三", "乙", "sentence", [None, None, "乙", None]),
        ("一", "甲", "onward", ["甲", "甲", "乙", None]),
        ("四", "甲", "onward", ["甲", "甲", "乙", "甲"]),
        ("二", " 田中 ", "everywhere", ["田中", "田中", "乙", "田中"]),
        ("一", "", "sentence", [None, "田中", "乙", "田中"]),
    ]
    for place, name, scope, expected in steps:
        talk.edit("speaker", place, speaker=name, scope=scope)
        assert speakers(talk) == expected
    assert [voice[:2] for voice in voices(talk)] == times
    assert talk.edit("speaker", "三", speaker="乙", scope="sentence") is None


def test_a_talk_without_segments_can_be_given_speakers(sheet):
    talk = sheet("一です/二です/三です")
    talk.edit("speaker", "二", speaker="乙", scope="sentence")
    assert voices(talk) == [(None, None, None), (None, None, "乙"), (None, None, None)]


@pytest.mark.parametrize(
    "edit",
    [
        {"kind": "text", "text": "雨\x00です"},
        {"kind": "text", "text": "雨" * 3000},
        {"kind": "text", "text": None},
        {"kind": "speaker", "speaker": "甲\n乙", "scope": "sentence"},
        {"kind": "speaker", "speaker": "甲" * 300, "scope": "sentence"},
        {"kind": "speaker", "speaker": "甲", "scope": ["all"]},
    ],
)
def test_a_senseless_correction_is_refused(sheet, edit):
    with pytest.raises(KugiriError):
        sheet("雨です").apply({**edit, "at": 1})


AWKWARD = " えー「𠮷田」さんは 3.14 を、あのー計\n算した😀。OK です か\u3099 ね…はい。\n傘です。"
SEGMENTS = tuple(Segment(at, at + 3, at, at + 2, "甲乙"[at // 30]) for at in range(1, 40, 4))
TYPED = st.text("雨がのです、。「 \nA𠮷\u3099", max_size=5)
SHARE = st.floats(0, 1)
OTHER_EDITS = st.sampled_from(
    [
        {"kind": "boundary", "level": "sentence"},
        {"kind": "boundary", "level": "bunsetsu", "drop_full_stop": True},
        {"kind": "boundary", "level": "none", "drop_full_stop": True},
        {"kind": "comma", "comma": True},
        {"kind": "comma", "comma": False},
        {"kind": "mark", "mark": ""},
        {"kind": "mark", "mark": "？"},
        {"kind": "accept-sentence"},
        {"kind": "speaker", "speaker": "丙", "scope": "sentence"},
        {"kind": "speaker", "speaker": "丁", "scope": "everywhere"},
    ]
)
CHANGES = st.lists(st.tuples(SHARE, st.integers(0, 4), TYPED), min_size=1, max_size=3)


@settings(max_examples=30)
@given(st.lists(st.tuples(SHARE, CHANGES | OTHER_EDITS), min_size=6, max_size=12))
def test_any_corrections_give_the_text_typed_and_can_all_be_undone(analyser, steps):
    talk = Sheet.analysed(Talk(AWKWARD, segments=SEGMENTS), analyser)
    states = [talk.analysis]
    for share, step in steps:
        at = max(round(share * len(talk.text)), 1)
        start, end = next(each for each in talk.sentences if at <= each.end).spoken_span
        before, typed = talk.text, talk.text[start:end]
        for place, deleted, new in step if isinstance(step, list) else ():
            cut = round(place * len(typed))
            typed = typed[:cut] + new + typed[cut + deleted :]
        edit = {"kind": "text", "text": typed} if isinstance(step, list) else step
        try:
            if not talk.apply({**edit, "at": at}):
                continue
        except KugiriError:
            continue
        if edit["kind"] == "text" and typed.strip():
            assert talk.text == before[:start] + typed.strip() + before[end:]
        edges = [edge for s in talk.content.talk.segments for edge in (s.start, s.end)]
        assert all(a <= b for a, b in pairwise([0, *edges, len(talk.text)]))
        states.append(talk.analysis)
    for state in reversed(states[:-1]):
        talk.content.undo()
        assert talk.analysis == state
