import pytest

from features.mark_style import comma_of, full_stop_of
from features.tag_patterns import sound_spans


def shown(model, text, **options):
    return [s.text + s.mark for s in model.segment(text, **options).sentences]


@pytest.mark.parametrize(
    "tag", ["[音楽]", "（笑）", "(会場から拍手)", "【ドアの音】", "[BLANK_AUDIO]", "<咳>", "[喘鳴]"]
)
def test_sounds_are_found_in_any_brackets(tag):
    assert sound_spans(f"雨です{tag}傘です") == [(3, 3 + len(tag))]


@pytest.mark.parametrize(
    "text", ["東京（とうきょう）へ", "[保存]を押す", "a[i]と注[1]", "（母音）"]
)
def test_other_brackets_are_not_sounds(text):
    assert sound_spans(text) == []


def test_a_sound_between_sentences_stands_alone_without_a_mark(model):
    text = "[音楽]今日は雨ですね。（笑）傘を持ってきました[拍手]"
    expected = ["[音楽]", "今日は雨ですね。", "（笑）", "傘を持ってきました。", "[拍手]"]
    assert shown(model, text) == expected


def test_a_sound_before_the_texts_own_mark_stays_in_its_sentence(model):
    assert shown(model, "今日は雨ですね（笑）。") == ["今日は雨ですね（笑）。"]


def test_a_talk_of_sounds_alone_gets_no_mark(model):
    assert [s.text + s.mark for s in model.parse("[音楽]").sentences] == ["[音楽]"]


def test_a_sound_has_no_head_and_is_no_filler(model):
    (sentence,) = model.parse("傘を[音楽]えー持ってきました", keep_sentences=True).sentences
    found = [(b.text, b.head is None, b.filler) for b in sentence.bunsetsu[:3]]
    assert found == [("傘を", False, False), ("[音楽]", True, False), ("えー", True, True)]


def test_a_tagged_filler_is_one_whatever_it_says(model):
    (sentence,) = model.parse("(F その)本を(D か)買います", keep_sentences=True).sentences
    assert [b.text for b in sentence.bunsetsu if b.filler] == ["(F その)", "(D か)"]


def test_an_added_full_stop_follows_the_texts_own(model):
    assert shown(model, "今日は雨ですね．傘を持ってきました")[-1] == "傘を持ってきました．"


@pytest.mark.parametrize(
    ("text", "marks"),
    [
        ("雨です", "、。"),
        ("雨です．傘です", "，．"),
        ("えー，雨です。", "，。"),
        ("えー,雨です.あの,傘です.", ",."),
        ("円周率は３．１４です.あと...", "、。"),
    ],
)
def test_the_style_of_marks(text, marks):
    assert comma_of(text) + full_stop_of(text) == marks
