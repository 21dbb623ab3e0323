import unicodedata

import numpy as np
import pytest

from features import morphology
from features.letters import Gap
from features.lexicon import Word
from features.talk import Talk
from features.words import read_words

TEXT = "学校でパンを3個食べたのでガスを止めました"


def listed(words):
    return [words[index] for index in range(len(words))]


def surfaces_with(words, gap):
    return [words[index].surface for index in np.flatnonzero(words.has(gap))]


def test_a_word_has_its_morphology(words_of):
    assert words_of("走った")[0] == Word(
        "走っ", "ハシッ", "走る", "動詞-一般", "五段-ラ行", "連用形-促音便"
    )


@pytest.mark.parametrize(
    "variant",
    [
        unicodedata.normalize("NFD", TEXT),
        "学校でﾊﾟﾝを３個食べたのでｶﾞｽを止めました",
        "学校でパンを3個食\r\nべたので\u200bガスを止めました\n",
        "学校 で パン を 3 個 食べ た の で ガス を 止め まし た",
        " ".join(TEXT),
    ],
)
def test_spellings_of_one_text_give_the_same_words(words_of, variant):
    words, clean = words_of(variant), words_of(TEXT)
    assert listed(words) == listed(clean)
    assert words.gap_flags.tolist() == clean.gap_flags.tolist()


def test_offsets_point_into_the_users_own_characters(words_of):
    text = "「ﾊﾟﾝ」を、食べる"
    words = words_of("別の話", text)
    spans = zip(words.starts[-3:], words.ends[-3:], strict=True)
    assert [text[start:end] for start, end in spans] == ["ﾊﾟﾝ", "を", "食べる"]


def test_a_full_stop_does_not_change_the_tags(words_of):
    assert listed(words_of("雨が降る。傘を持つ")) == listed(words_of("雨が降る傘を持つ"))


def test_a_few_spaces_are_evidence(words_of):
    words = words_of("今日は朝から雨ですね 傘を持ってきました 帰りに買い物をします")
    assert surfaces_with(words, Gap.SPACE) == ["ね", "た"]


def test_latin_words_stay_apart_and_in_one_sentence(words_of):
    words = words_of("これは New York の地図")
    assert surfaces_with(words, Gap.QUOTED) == ["New"]
    assert surfaces_with(words, Gap.SPACE) == []


def test_kept_units_override_marks(tokenizer):
    words = read_words([Talk("雨だ。傘だ靴だ", unit_ends=(5,))], tokenizer, keep_units=True)
    assert words.ends[words.known_ends].tolist() == [5, 7]


def test_long_text_in_pieces_is_tagged_as_a_whole(words_of, monkeypatch):
    text = (TEXT + "そして New York へ行く") * 40
    whole = listed(words_of(text))
    monkeypatch.setattr(morphology, "_PIECE", 150)
    assert listed(words_of(text)) == whole


@pytest.mark.parametrize("letter", ["ア", "a", "1", "𠮷"])
def test_one_endless_word_loses_no_letter(words_of, letter):
    assert "".join(word.surface for word in listed(words_of(letter * 9000))) == letter * 9000


def test_shifting_stops_at_the_edge_of_a_talk(words_of):
    words = words_of("雨が降る", "", "傘だ")
    assert words.shifted(np.arange(1, 6), 1).tolist() == [2, 3, 0, 5, 0]


def test_words_of_two_lexicons_can_be_joined(words_of):
    other = read_words([Talk("靴を脱ぐ")], morphology.Tokenizer())
    assert listed(words_of("雨が降る") + other) == listed(words_of("雨が降る", "靴を脱ぐ"))
