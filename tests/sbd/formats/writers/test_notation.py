import pytest

import sbd
from features.talk import Segment, Talk
from sbd.analysis import Analysis, Sentence


def written(*texts, mark="。"):
    sentences, start = [], 0
    for text in texts:
        sentences.append(Sentence(text, start, start + len(text), mark))
        start += len(text)
    return sbd.write(Analysis(Talk("".join(texts)), tuple(sentences))).splitlines()


@pytest.mark.parametrize(
    ("texts", "lines"),
    [
        (["今日 は 雨 です ね ", "はい そう"], ["今日は雨ですね。", "はいそう。"]),
        (["3 時 に New York へ 行き ます"], ["3時にNew Yorkへ行きます。"]),
        (["A I の 話 を し ま す"], ["AIの話をします。"]),
        (["パンを焼いて 卵をゆでて お茶をいれる"], ["パンを焼いて 卵をゆでて お茶をいれる。"]),
        (["(F え)|お茶(D こ)コーヒー"], ["えお茶こコーヒー。"]),
        (["A|Bの(Fig 1)です"], ["A|Bの(Fig 1)です。"]),
    ],
)
def test_text_shows_no_notation(texts, lines):
    assert written(*texts) == lines


def test_a_spaced_stretch_of_an_ordinary_talk_is_joined():
    ordinary = "今日は朝からずっと雨が降っていて外には出られませんでした"
    assert written(ordinary, "傘 が な い")[1] == "傘がない。"


def test_an_added_comma_follows_the_full_stop():
    sentence = Sentence("えー雨です", 0, 5, "．", commas=(2,))
    assert sbd.write(Analysis(Talk(sentence.text), (sentence,))) == "えー，雨です．\n"


def test_a_tagged_filler_is_dropped_with_its_tag(model):
    analysis = model.parse("(F え)|お茶(F あ)コーヒーを買います。", keep_sentences=True)
    assert sbd.write(analysis, drop_fillers=True) == "お茶コーヒーを買います。\n"
    assert "(F" not in sbd.write(analysis, "json", drop_fillers=True)


def cue_texts(model, *cues):
    segments, start = [], 0
    for number, cue in enumerate(cues):
        segments.append(Segment(start, start + len(cue), 2.0 * number, 2.0 * number + 2))
        start += len(cue)
    analysis = model.parse(Talk("".join(cues), segments=tuple(segments)), keep_sentences=True)
    return [block.split("\n")[2] for block in sbd.write(analysis, "srt").strip().split("\n\n")]


def test_subtitles_show_no_spaces_between_characters(model):
    assert cue_texts(model, "今 日 は 雨 で す 。") == ["今日は雨です。"]


def test_a_sound_keeps_its_own_cue_within_a_sentence(model):
    assert cue_texts(model, "今日は", "[音楽]", "雨です。") == ["今日は", "[音楽]", "雨です。"]
