import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from features.talk import Segment, Talk

SENTENCES = [
    "今日は朝から雨が降っています",
    "駅まで傘を差して歩きました",
    "電車はとても混んでいました",
] * 9
PIECES = ["雨が降ります", "傘を持ってきました", "えー", "。", "「", "」", "\n", "3.", "14", "a "]


def test_sentences_come_out_within_thirty_characters(model):
    stream, found = model.stream(), []
    for fed, character in enumerate("".join(SENTENCES), 1):
        for sentence in stream.feed(character):
            assert fed - sentence.end <= 30
            found.append(sentence)
    assert [sentence.text for sentence in found + stream.close()] == SENTENCES


def test_sentences_keep_the_times_and_speakers_that_were_fed(model):
    stream, found = model.stream(), []
    for index, text in enumerate(SENTENCES):
        found += stream.feed(
            Talk(text, segments=(Segment(0, len(text), 5 * index, 5 * index + 3, "A"),))
        )
    assert [(each.start_time, each.end_time, each.speaker) for each in found + stream.close()] == [
        (5 * index, 5 * index + 3, "A") for index in range(len(SENTENCES))
    ]


def test_a_flush_gives_out_what_is_held_and_the_talk_goes_on(model):
    stream, (first, second, third) = model.stream(), SENTENCES[:3]
    found = stream.feed(first + second[:5]) + stream.flush(unfinished=False)
    assert [each.text for each in found] == [first]
    found += stream.feed(second[5:]) + stream.flush(unfinished=False) + stream.flush()
    assert [each.text + each.mark for each in found] == [f"{first}。", f"{second}。"]
    (last,) = stream.feed(third) + stream.close()
    assert (last.text, last.start) == (third, len(first + second))


def test_a_marked_line_comes_out_at_once(model):
    (sentence,) = model.stream().feed("雨です。\n")
    assert (sentence.text, sentence.mark) == ("雨です。\n", "")


@pytest.mark.parametrize(
    "sentences",
    [
        [f"「{'。'.join(SENTENCES[:5])}」と聞きました"],
        [f"『{'。'.join(SENTENCES[:5])}』と聞きました"],
        ["彼は「行きます。", *SENTENCES * 2],
    ],
)
def test_only_a_quotation_that_closes_is_kept_whole(model, sentences):
    stream, text = model.stream(), "".join(sentences)
    found = [s for start in range(0, len(text), 7) for s in stream.feed(text[start : start + 7])]
    assert [sentence.text for sentence in found + stream.close()] == sentences


@pytest.mark.filterwarnings("ignore::features.support.errors.KugiriWarning")
@settings(max_examples=40)
@given(st.lists(st.sampled_from([*PIECES, None]), max_size=20))
def test_a_stream_joins_back(model, pieces):
    stream, text = model.stream(commas=True), "".join(filter(None, pieces))
    found = [s for piece in pieces for s in (stream.feed(piece) if piece else stream.flush())]
    found += stream.close()
    assert "".join(sentence.text for sentence in found) == text
    assert all(sentence.text == text[sentence.start : sentence.end] != "" for sentence in found)
    assert all(s.start < comma < s.end for s in found for comma in s.commas)
