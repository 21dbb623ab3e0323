"""What the packaged model makes of the marks, edges and times that the input has."""

from itertools import accumulate, pairwise

import pytest

import sbd

POLITE = ["今日は雨ですね", "傘を持ってきました", "駅まで歩きました", "電車は混んでいました"]
FULL = [
    "先週ね、近くの公民館で隣町の職人さんが作っていたものすごく大きい凧を見たんですよ。",
    "海を知らなかった山育ちの少年は波の音に驚きました。",
    "そうですね、私もそう思います。",
]


def timed(*pieces, pause=0.0):
    spans = pairwise(accumulate(map(len, pieces), initial=0))
    segments = (
        sbd.Segment(*span, n * (2 + pause), n * (2 + pause) + 2) for n, span in enumerate(spans)
    )
    return sbd.Talk("".join(pieces), segments=tuple(segments))


def lines(model, talk, **options):
    return sbd.write(model.segment(talk, **options)).splitlines()


@pytest.mark.parametrize("detector", ["boosted", "fast", "svm", "rules"])
def test_punctuated_text_is_left_alone(model, detector):
    assert lines(model, "".join(FULL), detector=detector) == FULL


def test_the_gaps_are_filled_where_the_marks_stop(model):
    assert lines(model, "".join(FULL + POLITE)) == FULL + [f"{text}。" for text in POLITE]


def test_one_mark_at_the_end_does_not_make_a_text_punctuated(model):
    assert lines(model, "".join(POLITE) + "。") == [f"{text}。" for text in POLITE]


def test_either_reading_can_be_forced(model):
    assert lines(model, "".join(POLITE), punctuation="complete") == ["".join(POLITE) + "。"]
    text = "".join(FULL)
    assert lines(model, text, threshold=0.0) == FULL
    assert len(lines(model, text, threshold=0.0, punctuation="partial")) > len(FULL)


def test_commas_are_still_added_to_text_that_has_only_full_stops(model):
    text = "雨が降りました。しかし私は駅まで歩きました。"
    assert lines(model, text, commas=True)[1] == "しかし、私は駅まで歩きました。"


def test_run_on_commas_become_ends_and_the_text_stays_a_slice(model):
    analysis = model.segment("、".join([*POLITE, "皆さんはどうでしたか、"]))
    assert [sentence.text for sentence in analysis.sentences[:4]] == [f"{t}、" for t in POLITE]
    assert {sentence.mark for sentence in analysis.sentences} == {""}
    expected = [*(f"{text}。" for text in POLITE), "皆さんはどうでしたか？"]
    assert sbd.write(analysis).splitlines() == expected


def test_a_comma_after_words_that_break_off_stays(model):
    assert lines(model, "それは駅の、") == ["それは駅の、"]


@pytest.mark.parametrize("join", [lambda pieces: timed(*pieces), "\n".join])
def test_phrases_that_came_apart_are_not_fused(model, join):
    pieces = ["朝ごはんの話をします", "パンを焼く", "卵をゆでる", "お茶をいれる", "これで完成です"]
    written = "".join(lines(model, join(pieces)))
    assert all(f"{piece}。" in written or f"{piece}、" in written for piece in pieces)


def test_captions_that_were_cut_anywhere_gain_no_commas(model):
    talk = timed("今日は東京", "大学の新しい", "図書館で古い本を", "読みました")
    assert lines(model, talk) == [f"{talk.text}。"]


def test_a_long_silence_ends_a_sentence(model):
    pieces = ["本日の天気", "予報をお伝えします"]
    assert len(lines(model, timed(*pieces))) == 1
    assert lines(model, timed(*pieces, pause=16)) == [f"{piece}。" for piece in pieces]


def test_a_full_stop_that_only_marks_a_segments_edge_is_doubted(model):
    talk = timed("".join(POLITE) + "それから私は駅の。", "近くの店に入りました" + "".join(POLITE))
    assert "それから私は駅の。近くの店に入りました。" in lines(model, talk)


def test_bunsetsu_and_tokens_have_times_only_where_the_input_does(model):
    (sentence,) = model.parse(timed("雨が", "降る")).sentences
    assert [(unit.start_time, unit.end_time) for unit in sentence.bunsetsu] == [(0, 2), (2, 4)]
    assert [(t.start_time, t.end_time) for t in sentence.bunsetsu[0].tokens] == [(0, 1), (1, 2)]
    (unit, _) = model.parse("雨が降る").sentences[0].bunsetsu
    assert unit.start_time is None and unit.tokens[0].end_time is None
