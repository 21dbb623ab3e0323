import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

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


def test_a_marked_line_comes_out_at_once(model):
    (sentence,) = model.stream().feed("雨です。\n")
    assert (sentence.text, sentence.mark) == ("雨です。\n", "")


def test_a_quotation_is_not_cut_while_it_is_open(model):
    text = f"「{'。'.join(SENTENCES[:5])}」と聞きました"
    stream = model.stream()
    found = [sentence for character in text for sentence in stream.feed(character)]
    assert [sentence.text for sentence in found + stream.close()] == [text]


@pytest.mark.filterwarnings("ignore::features.errors.KugiriWarning")
@settings(max_examples=40)
@given(st.lists(st.sampled_from(PIECES), max_size=20))
def test_a_stream_joins_back(model, pieces):
    stream, text = model.stream(commas=True), "".join(pieces)
    found = [sentence for piece in pieces for sentence in stream.feed(piece)] + stream.close()
    assert "".join(sentence.text for sentence in found) == text
    assert all(sentence.text == text[sentence.start : sentence.end] != "" for sentence in found)
    assert all(s.start < comma < s.end for s in found for comma in s.commas)
