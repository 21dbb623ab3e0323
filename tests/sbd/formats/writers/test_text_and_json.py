import json
from dataclasses import replace

import pytest
from hypothesis import given

from features.support.errors import KugiriError
from sbd.formats.writers import WRITERS, talk_to_dict, write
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


def test_text_is_a_sentence_a_line_with_a_blank_line_between_talks():
    lines = "えー今日は強い雨ですね。\n持ってきました傘を。\n"
    assert write(RAIN) == lines
    assert write([RAIN, talk(), RAIN]) == f"{lines}\n{lines}"


@pytest.mark.parametrize(
    ("given_sentence", "line"),
    [
        (sentence("雨が\r\n降る \n"), "雨が降る。"),
        (sentence("New\nYork は\n晴れ"), "New York は晴れ。"),
        (sentence("\n雨が降る？", mark=""), "雨が降る？"),
        (sentence("でも雨が降る", commas=(2,), mark="？"), "でも、雨が降る？"),
        (sentence("でも\n雨", commas=(3,)), "でも、雨。"),
    ],
)
def test_marks_go_before_white_space_and_line_breaks_go(given_sentence, line):
    assert write(talk(sentence("はい"), given_sentence)) == f"はい。\n{line}\n"


@QUICK
@given(awkward_talks())
def test_text_loses_nothing_but_white_space(analysis):
    bare = [replace(each, mark="", commas=()) for each in analysis.sentences]
    lines = write(replace(analysis, sentences=tuple(bare))).splitlines()
    assert list(map(visible, lines)) == [visible(each.text) for each in bare if each.text.strip()]


@pytest.mark.parametrize("to", WRITERS)
def test_nothing_to_show_is_an_empty_file_but_webvtt_keeps_its_header(to):
    empty = "WEBVTT\n\n" if to == "vtt" else ""
    assert write([], to) == empty
    if to != "json":
        assert write(talk(sentence(" \n", mark="")), to) == empty


def test_an_unknown_format_lists_the_known_ones():
    with pytest.raises(KugiriError, match="choose from text, json"):
        write(RAIN, "docx")


def test_json_has_optional_fields_only_where_they_apply():
    assert talk_to_dict(talk(sentence("雨だ", confidence=0.123456))) == {
        "version": 1,
        "id": "demo",
        "sentences": [{"text": "雨だ", "start": 0, "end": 2, "mark": "。", "confidence": 0.1235}],
    }
    full = json.loads(write(RAIN, "json"))
    first = full["sentences"][0]
    assert (first["start_time"], first["end_time"], first["speaker"]) == (0.5, 2.7, "佐藤")
    assert [unit["head"] for unit in first["bunsetsu"]] == [None, 3, 3, None]
    assert full["segments"][1] == {
        "start": 11,
        "end": 20,
        "start_time": 3.0,
        "end_time": 4.8,
        "speaker": "鈴木",
    }


@QUICK
@given(awkward_talks())
def test_a_json_talk_is_one_line_whose_sentences_join_back(analysis):
    analysis = replace(analysis, talk=replace(analysis.talk, id='"sentences":[]'))
    (line,) = write(analysis, "json").splitlines()
    assert json.loads(line) == talk_to_dict(analysis)
    assert "".join(each["text"] for each in json.loads(line)["sentences"]) == analysis.talk.text


def test_json_reads_back_whole(round_trip):
    (back,) = round_trip(RAIN, "json")
    assert back.sentences == RAIN.sentences
    assert replace(back.talk, unit_ends=()) == RAIN.talk


RUN_ON = talk(
    sentence(bunsetsu("雨|が、", 1), bunsetsu("強い|、|\n"), mark="", comma_replacement="？"),
    times=[(0, 2)],
)


@pytest.mark.parametrize("to", ["text", "srt", "vtt", "tree", "html"])
def test_a_run_on_comma_is_shown_as_the_mark_that_replaces_it(to):
    written = write(RUN_ON, to)
    assert "雨が、強い？" in written
    assert "強い、" not in written


def test_the_mark_for_a_run_on_comma_outlives_the_filler_that_had_the_comma():
    spoken = sentence(bunsetsu("強い|、"), filler("えー|、"), mark="", comma_replacement="。")
    assert write(talk(spoken), drop_fillers=True) == "強い。\n"


def test_json_has_word_times_and_the_comma_replacement_only_where_they_are_set(round_trip):
    (untimed,) = RUN_ON.sentences
    first, last = untimed.bunsetsu
    tokens = (replace(first.tokens[0], start_time=0.0, end_time=0.4), *first.tokens[1:])
    first = replace(first, start_time=0.0, end_time=0.8, tokens=tokens)
    timed = replace(RUN_ON, sentences=(replace(untimed, bunsetsu=(first, last)),))
    assert round_trip(timed, "json")[0].sentences == timed.sentences
    # The segment, the sentence, one bunsetsu and one token.
    assert write(timed, "json").count("start_time") == 4
    assert "comma_replacement" not in write(RAIN, "json")


@pytest.mark.parametrize(
    ("marked", "bare"),
    [
        ("はい、雨です。", "はい 雨です"),
        ("「行く。待って。」と言った？", "「行く\u3000待って」と言った？"),
        ("約1，000円，3．5割です．", "約1，000円 3．5割です"),
        ("ええと...そう, Mr. Smith!", "ええと...そう Mr. Smith!"),
    ],
)
def test_without_marks_only_full_stops_and_commas_go(marked, bare):
    assert write(talk(sentence(marked, mark="")), marks=False) == f"{bare}\n"
