from dataclasses import replace

import pytest
from hypothesis import given

from sbd.formats.writers import WRITERS, write
from sbd.formats.writers.fillers import without_fillers
from tests.sbd.formats.writers.samples import (
    QUICK,
    RAIN,
    awkward_talks,
    bunsetsu,
    filler,
    sentence,
    talk,
)


def test_heads_offsets_and_times_follow_the_shorter_text():
    clean = without_fillers(RAIN)
    first, second = clean.sentences
    assert [(unit.text, unit.head) for unit in first.bunsetsu] == [
        ("今日は", 2),
        ("強い", 2),
        ("雨ですね", None),
    ]
    assert (second.start, second.start_time) == (9, 3.0)
    assert [(segment.start, segment.end) for segment in clean.talk.segments] == [(0, 9), (9, 18)]


@pytest.mark.parametrize(
    ("spoken", "clean"),
    [
        (sentence(filler("えー|、"), bunsetsu("雨|です")), "雨です。\n"),
        (sentence(bunsetsu("雨|です|、"), filler("えー|。"), mark=""), "雨です。\n"),
        (sentence(filler("「|えー|、"), bunsetsu("雨|です|」")), "「雨です」。\n"),
        (
            sentence(bunsetsu("雨|が"), filler("えー"), bunsetsu("強い"), commas=(2, 4)),
            "雨が、強い。\n",
        ),
        (sentence(bunsetsu("雨|です"), filler("えー"), commas=(3,)), "雨です。\n"),
        (sentence(filler("はい"), filler("えー")), ""),
    ],
)
def test_punctuation_is_left_tidy(spoken, clean):
    assert write(talk(spoken), drop_fillers=True) == clean


def test_a_comma_between_two_lines_of_the_input_outlives_the_filler_before_it():
    spoken = talk(sentence(bunsetsu("パン"), filler("えー"), bunsetsu("卵"), commas=(4,)))
    assert write(spoken, drop_fillers=True) == "パン卵。\n"
    in_lines = replace(spoken, talk=replace(spoken.talk, unit_ends=(4, 5)))
    assert write(in_lines, drop_fillers=True) == "パン、卵。\n"


def test_the_answer_to_a_question_stays():
    question = sentence(bunsetsu("雨|です"), mark="？")
    answer = sentence(filler("えー"), filler("はい"))
    assert write(talk(question, answer, answer), drop_fillers=True) == "雨です？\nはい。\n"


@QUICK
@pytest.mark.filterwarnings("ignore:no filler was dropped")
@given(awkward_talks())
def test_the_clean_copy_is_a_sound_analysis_with_every_other_letter(analysis):
    clean = without_fillers(analysis)
    text = clean.talk.text
    assert "".join(each.text for each in clean.sentences) == text
    for each in clean.sentences:
        assert not each.bunsetsu or "".join(unit.text for unit in each.bunsetsu) == each.text
        for unit in each.bunsetsu:
            assert unit.text == text[unit.start : unit.end]
            assert all(token.surface == text[token.start : token.end] for token in unit.tokens)

    def content(analysis):
        parts = (
            "".join(unit.text for unit in each.bunsetsu if not unit.filler)
            if each.bunsetsu
            else each.text
            for each in analysis.sentences
        )
        return list(filter(str.isalnum, "".join(parts)))

    assert content(clean) == content(analysis)
    assert all(write(clean, to) == write(analysis, to, drop_fillers=True) for to in WRITERS)
