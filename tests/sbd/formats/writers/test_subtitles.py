from dataclasses import replace
from itertools import pairwise

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from features.language import letters_of
from features.support.errors import KugiriError
from features.talk import Segment
from sbd.formats.writers import Style, write
from sbd.formats.writers.lines import columns
from sbd.formats.writers.subtitles.cues import cut_cues
from tests.sbd.formats.writers.samples import (
    QUICK,
    RAIN,
    awkward_talks,
    bunsetsu,
    filler,
    sentence,
    talk,
    visible,
)

LONG = talk(
    sentence(
        bunsetsu("東京|の", 1),
        bunsetsu("天気|は", 4, clause="主題ハ", clause_class="weak"),
        bunsetsu("朝方|に", 4),
        bunsetsu("雨|が", 4),
        bunsetsu("降っ|た|けど", 9, clause="並列節ケド", clause_class="strong"),
        bunsetsu("折りたたみ|の", 6),
        bunsetsu("傘|を", 7),
        bunsetsu("持っ|て", 9),
        bunsetsu("会社|に", 9),
        bunsetsu("き|まし|た", clause="文末", clause_class="absolute"),
    ),
    times=[(0, 6.8)],
)


def cues_of(analysis, **style):
    return cut_cues(analysis, Style(**style))


def texts_of(analysis, **style):
    return [cue.text for cue in cues_of(analysis, **style)]


def test_srt():
    assert write(RAIN, "srt") == (
        "1\n00:00:00,500 --> 00:00:02,700\nえー今日は強い雨ですね。\n\n"
        "2\n00:00:03,000 --> 00:00:04,800\n持ってきました傘を。\n\n"
    )


def test_vtt_names_speakers_and_escapes_markup():
    analysis = talk(sentence("a<b>&-->", speaker="<司会>"), times=[(3599.5, 3601)])
    assert write(analysis, "vtt") == (
        "WEBVTT\n\n00:59:59.500 --> 01:00:01.000\n<v &lt;司会&gt;>a&lt;b&gt;&amp;--&gt;。\n\n"
    )


def test_a_long_sentence_breaks_at_coordinate_clauses_then_clauses_then_bunsetsu():
    assert len(texts_of(LONG, max_chars=40)) == 1
    assert texts_of(LONG, max_chars=30) == [
        "東京の天気は朝方に雨が降ったけど",
        "折りたたみの傘を持って会社にきました。",
    ]
    assert texts_of(LONG, max_chars=12) == [
        "東京の天気は",
        "朝方に雨が降ったけど",
        "折りたたみの傘を持って",
        "会社にきました。",
    ]


def test_a_slow_sentence_breaks_too_and_each_cue_has_its_own_times():
    first, second = cues_of(LONG, max_chars=99, max_seconds=4)
    assert (first.start, first.end, second.start, second.end) == (0, 3200, 3200, 6800)


def test_unparsed_text_breaks_after_a_comma_and_never_before_a_mark():
    analysis = talk(sentence("雨が降りましたが、傘を忘れました。", mark=""), times=[(0, 3)])
    assert texts_of(analysis, max_chars=12) == ["雨が降りましたが、", "傘を忘れました。"]
    assert not any(text[0] in "、。" for text in texts_of(analysis, max_chars=4))
    assert texts_of(analysis, max_chars=7) == ["雨が", "降りましたが、", "傘を", "忘れました。"]


def with_segments(analysis, *segments):
    return replace(analysis, talk=replace(analysis.talk, segments=tuple(segments)))


@pytest.mark.parametrize(
    "pair",
    [
        (bunsetsu("花壇|に|関する", 2), bunsetsu("こと|を", 3)),
        (bunsetsu("花壇|です|と", 2), bunsetsu("思う|けど", 3)),
        (filler("えー"), bunsetsu("折りたたみ傘|を", 3)),
    ],
)
def test_what_is_read_as_one_stays_in_one_cue_even_at_a_known_time(pair):
    spoken = talk(sentence(bunsetsu("駅前広場|の", 2), *pair, bunsetsu("皆さん|に|話す")))
    edge, end = spoken.sentences[0].bunsetsu[1].end, len(spoken.talk.text)
    spoken = with_segments(spoken, Segment(0, edge, 0, 3), Segment(edge, end, 3.5, 6))
    for style in ({"max_chars": 16}, {"max_seconds": 3}, {"line_chars": 10}):
        lines = [line for cue in cues_of(spoken, **style) for line in cue.lines]
        assert len(lines) > 1
        assert any(pair[0].text + pair[1].text in line for line in lines)


def test_a_filler_is_parted_from_what_follows_by_a_long_silence():
    spoken = talk(sentence(filler("えー"), bunsetsu("雨|です")))
    spoken = with_segments(spoken, Segment(0, 2, 0, 1), Segment(2, 5, 10, 11))
    assert [(cue.text, cue.start) for cue in cues_of(spoken)] == [("えー", 0), ("雨です。", 10_000)]


@pytest.mark.parametrize("edge", [6, 12])
def test_a_break_prefers_an_edge_whose_time_is_known(edge):
    spoken = talk(
        sentence(*[bunsetsu("東京の学生|が", 4)] * 3, bunsetsu("も", 4), bunsetsu("き|た"))
    )
    spoken = with_segments(spoken, Segment(0, edge, 0, 2), Segment(edge, 21, 2, 5))
    assert len(texts_of(spoken, max_chars=18)[0]) == edge


def test_an_afterthought_is_broken_off_before_a_dependent_is():
    spoken = sentence(
        bunsetsu("折りたたみ傘|を", 1), bunsetsu("持っ|て|き|た"), bunsetsu("東京の会社|に", 1)
    )
    assert texts_of(talk(spoken, times=[(0, 4)]), max_chars=16)[1] == "東京の会社に。"


def timings(*sentences, times, **style):
    cues = cues_of(talk(*sentences, times=times), **style)
    return [(cue.text, cue.start, cue.end) for cue in cues]


def test_a_short_cue_is_extended_into_the_silence_after_it_or_else_before_it():
    yes, rain = sentence("はい"), sentence("雨です")
    assert timings(yes, rain, times=[(1, 1.2), (5, 7)])[0] == ("はい。", 1000, 2000)
    assert timings(yes, rain, times=[(1, 1.2), (1.3, 3)])[0] == ("はい。", 800, 1300)


def test_a_short_cue_without_silence_is_merged():
    spoken = sentence("雨です"), sentence("はい"), sentence("傘です")
    times = [(0, 2), (2, 2.2), (2.2, 4)]
    assert timings(*spoken, times=times) == [("雨です。", 0, 2000), ("はい。傘です。", 2000, 4000)]
    assert timings(*spoken, times=times, marks=False)[1][0] == "はい\u3000傘です"
    assert timings(*spoken, times=times, line_chars=4)[1][0] == "はい。\n傘です。"


@pytest.mark.parametrize("short", [sentence("はい", speaker="B"), sentence("[拍手]", mark="")])
def test_another_speaker_or_a_sound_keeps_its_own_cue_and_borrows_time(short):
    cues = timings(
        sentence("雨です"), short, sentence("傘です"), times=[(0, 2), (2, 2.2), (2.2, 4)]
    )
    assert [times for _, *times in cues] == [[0, 2000], [2000, 2500], [2500, 4000]]


def test_lines_wrap_at_bunsetsu_and_half_width_counts_as_a_half():
    assert texts_of(LONG, line_chars=13, marks=False) == [
        "東京の天気は\n朝方に雨が降ったけど",
        "折りたたみの傘を持って\n会社にきました",
    ]
    latin = talk(sentence(bunsetsu("YouTube|の", 1), bunsetsu("ﾁｬﾝﾈﾙ")), times=[(0, 2)])
    assert texts_of(latin, line_chars=8) == ["YouTubeのﾁｬﾝﾈﾙ。"]
    assert texts_of(latin, line_chars=7) == ["YouTubeの\nﾁｬﾝﾈﾙ。"]


def test_the_limit_of_a_cue_holds_beside_that_of_its_lines():
    assert len(texts_of(LONG, line_chars=20, max_chars=40)) == 1
    assert len(texts_of(LONG, line_chars=20)) == 2


def test_srt_names_each_new_speaker_within_the_limits():
    spoken = talk(
        *(sentence(bunsetsu("雨|が", 1), bunsetsu("強い"), speaker=name) for name in "AAB"),
        times=[(0, 2), (2, 4), (4, 6)],
    )
    assert texts_of(spoken, speakers=True) == ["（A）雨が強い。", "雨が強い。", "（B）雨が強い。"]
    assert texts_of(spoken, speakers=True, line_chars=5)[0] == "（A）\n雨が強い。"
    assert write(spoken, speakers=True) == "A：雨が強い。\n雨が強い。\nB：雨が強い。\n"
    assert write(spoken, "vtt", speakers=True) == write(spoken, "vtt")


@QUICK
@given(awkward_talks(), st.integers(2, 13), st.booleans())
def test_wrapped_cues_keep_every_letter_in_two_lines(analysis, line_chars, marks):
    cues = cues_of(analysis, line_chars=line_chars, marks=marks)
    assert letters_of("".join(cue.text for cue in cues)) == letters_of(analysis.talk.text)
    for cue in cues:
        assert len(cue.lines) in (1, 2)
        assert all(line.strip() and columns(line) <= 2 * line_chars for line in cue.lines)


def test_an_interjection_does_not_rob_the_longer_sentence_of_its_time():
    analysis = talk(
        sentence("今日はとても強い雨ですね"), sentence("はい"), times=[(0, 4), (0.2, 0.5)]
    )
    first, second = cues_of(analysis)
    assert 3000 < first.end == second.start < second.end


@QUICK
@given(awkward_talks(), st.integers(4, 40), st.sampled_from([0.1, 1, 7, float("inf")]))
def test_cues_keep_the_text_within_the_limits_and_never_overlap(analysis, max_chars, max_seconds):
    bare = replace(analysis, sentences=tuple(replace(s, commas=()) for s in analysis.sentences))
    cues = cues_of(bare, max_chars=max_chars, max_seconds=max_seconds)
    assert visible("".join(cue.text for cue in cues)) == visible(write(bare))
    for cue in cues:
        assert 0 < len(cue.text) <= max_chars
        assert cue.text.splitlines() == [cue.text]
        assert 0 < cue.end - cue.start <= 1000 * max_seconds
    assert all(before.end <= after.start for before, after in pairwise(cues))


@pytest.mark.parametrize("to", ["srt", "vtt"])
@QUICK
@given(awkward_talks())
def test_awkward_text_reads_back_as_text(round_trip, to, analysis):
    assume(analysis.talk.text.strip())
    (back,) = round_trip(analysis, to)
    assert visible(back.talk.text) == visible(write(analysis))


def test_times_and_speakers_read_back(round_trip):
    (back,) = round_trip(RAIN, "vtt")
    assert [(s.start_time, s.end_time, s.speaker) for s in back.sentences] == [
        (0.5, 2.7, "佐藤"),
        (3.0, 4.8, "鈴木"),
    ]


@pytest.mark.parametrize(
    ("analyses", "style", "message"),
    [
        (talk(sentence("雨だ")), {}, "has no times"),
        ([RAIN, RAIN], {}, "holds one talk"),
        (RAIN, {"max_chars": 0}, "max-chars"),
        (RAIN, {"line_chars": 1}, "line-chars"),
        (RAIN, {"max_seconds": float("nan")}, "max-seconds"),
    ],
)
def test_what_cannot_be_subtitles_is_refused(analyses, style, message):
    with pytest.raises(KugiriError, match=message):
        write(analyses, "srt", **style)
