from dataclasses import replace
from itertools import pairwise

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from features.support.errors import KugiriError
from sbd.formats.writers import Style, write
from sbd.formats.writers.cues import cut_cues
from tests.sbd.formats.writers.samples import (
    QUICK,
    RAIN,
    awkward_talks,
    phrase,
    sentence,
    talk,
    visible,
)

LONG = talk(
    sentence(
        phrase("東京|の", 1),
        phrase("天気|は", 4, clause="主題ハ", clause_class="weak"),
        phrase("朝方|に", 4),
        phrase("雨|が", 4),
        phrase("降っ|た|けど", 9, clause="並列節ケド", clause_class="strong"),
        phrase("折りたたみ|の", 6),
        phrase("傘|を", 7),
        phrase("持っ|て", 9),
        phrase("会社|に", 9),
        phrase("き|まし|た", clause="文末", clause_class="absolute"),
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
        (RAIN, {"max_seconds": float("nan")}, "max-seconds"),
    ],
)
def test_what_cannot_be_subtitles_is_refused(analyses, style, message):
    with pytest.raises(KugiriError, match=message):
        write(analyses, "srt", **style)
