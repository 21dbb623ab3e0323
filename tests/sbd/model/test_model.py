import doctest
import json
import pickle
import unicodedata
from itertools import combinations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import sbd
from sbd.formats.writers import talk_to_dict
from sbd.model.methods import CHUNKERS, DETECTORS, PARSERS

POLITE = [
    "今日は朝から雨が降っています",
    "駅まで傘を差して歩きました",
    "電車はとても混んでいました",
]
PIECES = [
    *(
        "雨が",
        "降る",
        "傘を",
        "持ってきました",
        "ですね",
        "けど",
        "あの",
        "本",
        "えー",
        "はい",
        "で",
    ),
    *(
        "。",
        "、",
        "？",
        "「",
        "」",
        " ",
        "\n",
        "\r\n",
        "3.14",
        "a b",
        "😊",
        "ｶﾞ",
        "ﾞ",
        "\0",
        "\ud800",
    ),
]
TEXTS = st.lists(st.sampled_from(PIECES) | st.characters(), max_size=25).map("".join)

pytestmark = pytest.mark.filterwarnings("ignore::features.support.errors.KugiriWarning")


def texts(analysis):
    return [sentence.text for sentence in analysis.sentences]


def marked(analysis):
    return [sentence.text + sentence.mark for sentence in analysis.sentences]


def assert_tiles(units, text, start, end):
    assert [unit.start for unit in units] + [end] == [start] + [unit.end for unit in units]
    assert all(unit.text == text[unit.start : unit.end] != "" for unit in units)


def assert_well_formed(sentence, one_root):
    units = sentence.bunsetsu
    arcs = [(index, unit.head) for index, unit in enumerate(units) if unit.head is not None]
    for index, head in arcs:
        assert not units[index].filler and not units[head].filler
        assert 0 <= units[index].probability <= 1
        for _ in units:
            head = head if head is None else units[head].head
        assert head is None
    assert not any(a < c < b < d for (a, b), (c, d) in combinations(sorted(map(sorted, arcs)), 2))
    if one_root:
        assert sum(unit.head is None and not unit.filler for unit in units) <= 1
    spelled = "".join(token.surface for unit in units for token in unit.tokens)
    assert "".join(spelled.split()) == "".join(sentence.text.split())


@settings(max_examples=250)
@given(
    st.lists(TEXTS, max_size=3),
    st.sampled_from(list(DETECTORS)),
    st.sampled_from(list(PARSERS)),
    st.sampled_from(list(CHUNKERS)),
    st.booleans(),
)
def test_sentences_join_back_and_trees_are_well_formed(
    model, talks, detector, parser, chunker, keep
):
    options = {"detector": detector, "parser": parser, "chunker": chunker, "keep_sentences": keep}
    for text, analysis in zip(talks, model.parse_all(talks, commas=True, **options), strict=True):
        assert_tiles(analysis.sentences, text, 0, len(text))
        for sentence in analysis.sentences:
            assert_tiles(sentence.bunsetsu, text, sentence.start, sentence.end)
            assert_well_formed(sentence, one_root=parser not in ("spoken", "maxent"))
            assert 0 <= sentence.confidence <= 1
            assert all(sentence.start < comma < sentence.end for comma in sentence.commas)


@pytest.mark.parametrize("detector", DETECTORS)
def test_every_detector_finds_polite_endings(model, detector):
    assert texts(model.segment("".join(POLITE), detector=detector)) == POLITE


def test_the_example_in_the_docstring():
    assert doctest.testmod(sbd) == (0, 2)


def test_every_public_name_exists():
    assert all(getattr(sbd, name).__name__ == name for name in sbd.__all__)


def test_empty_input_gives_no_sentences(model):
    assert model.parse("").sentences == ()


def test_marks_are_kept_never_doubled_and_the_rest_filled(model):
    text = f"{POLITE[0]}。本当に？{POLITE[1]}{POLITE[2]}"
    assert marked(model.segment(text)) == [
        f"{POLITE[0]}。",
        "本当に？",
        f"{POLITE[1]}。",
        f"{POLITE[2]}。",
    ]


def test_nothing_is_cut_inside_a_quotation(model):
    text = f"「{POLITE[0]}。{POLITE[1]}{POLITE[2]}」と彼は言いました"
    assert texts(model.segment(text)) == [text]


def test_questions_and_commas_are_restored(model):
    analysis = model.segment("ところで明日は何時に来ますか私は九時に行きます", commas=True)
    assert sbd.write(analysis).splitlines()[0] == "ところで、明日は何時に来ますか？"


def test_a_change_of_speaker_ends_a_sentence(model):
    segments = (sbd.Segment(0, 3, 0.0, 1.0, "A"), sbd.Segment(3, 7, 1.0, 2.0, "B"))
    found = model.segment(sbd.Talk("今日は雨ですね", segments=segments)).sentences
    assert [(s.text, s.speaker, s.start_time, s.end_time) for s in found] == [
        ("今日は", "A", 0.0, 1.0),
        ("雨ですね", "B", 1.0, 2.0),
    ]


def test_fillers_and_interrupting_responses_have_no_head(model):
    (sentence,) = model.parse("えーあの本を、はい、読みました", keep_sentences=True).sentences
    assert [(unit.text, unit.head, unit.filler) for unit in sentence.bunsetsu] == [
        ("えー", None, True),
        ("あの", 2, False),
        ("本を、", 4, False),
        ("はい、", None, True),
        ("読みました", None, False),
    ]


def test_kept_sentences_are_the_lines(model):
    lines = [f"{POLITE[0]}。{POLITE[1]}\n\n", "雨が\n", "降る"]
    assert texts(model.parse("".join(lines), keep_sentences=True)) == lines


def test_respelled_text_gives_the_same_sentences(model):
    text = "バスが来ないので、3分待ちました。" + "".join(POLITE)
    respelled = unicodedata.normalize("NFD", text.translate(str.maketrans("、。3", "，．３")))
    expected = [len(sentence) for sentence in texts(model.segment(text))]
    found = texts(model.segment(respelled))
    assert [len(unicodedata.normalize("NFC", sentence)) for sentence in found] == expected


def test_other_languages_pass_through_with_a_warning(model):
    text = "it was raining so we stayed at home then the sun came out"
    with pytest.warns(sbd.KugiriWarning, match="not Japanese"):
        assert marked(model.segment(text)) == [text]


def test_a_talk_does_not_depend_on_its_batch(model):
    talks = ["雨が降った傘を持ってきた人もいる", "", "".join(POLITE), "えーと"]
    assert list(map(texts, model.parse_all(talks))) == [texts(model.parse(t)) for t in talks]


def test_a_higher_threshold_cuts_less(model):
    text = "雨が降った傘を持ってきた人もいるそれはよかった"
    counts = [len(model.segment(text, threshold=t).sentences) for t in (0.0, 0.5, 1.0)]
    assert counts[0] > counts[1] > counts[2] == 1


def test_results_are_plain_values(model):
    analysis = model.parse(POLITE[0])
    assert pickle.loads(pickle.dumps(analysis)) == analysis == model.parse(POLITE[0])


@pytest.mark.parametrize(
    "options",
    [{"detector": "best"}, {"rounds": -1}, {"threshold": 2}, {"beam": 0}, {"punctuation": "some"}],
)
def test_wrong_options_are_named(model, options):
    with pytest.raises(sbd.KugiriError, match=next(iter(options))):
        model.segment("雨", **options)


def test_fillers_cannot_be_dropped_from_unparsed_sentences_in_silence(model):
    with pytest.warns(sbd.KugiriWarning, match="no filler was dropped"):
        sbd.write(model.segment("えー今日は雨です"), drop_fillers=True)


def test_a_quotation_stays_with_its_particle(model):
    assert len(model.segment("「はい」と答えました", threshold=0.01).sentences) == 1


def test_one_endless_sentence_is_written_whole(model):
    analysis = model.parse("雨の日の犬と" * 500, keep_sentences=True)
    assert json.loads(sbd.write(analysis, "json")) == talk_to_dict(analysis)
