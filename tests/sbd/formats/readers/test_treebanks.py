"""CSJ, the treebank formats and our own JSON, against real files and against our writers."""

import json
from dataclasses import replace
from pathlib import Path

import pytest

from features.support.errors import KugiriError
from features.talk import Segment, Talk
from sbd.analysis import Analysis, Bunsetsu, Sentence, Token
from sbd.formats.readers import read, read_corpus
from sbd.formats.readers.csj.tags import TagStripper
from sbd.formats.writers import write

DATA = Path(__file__).parents[5] / "shared" / "data"
needs_data = pytest.mark.skipif(not DATA.is_dir(), reason="the corpora are not here")


def arcs(sentence):
    return [(unit.text, unit.head) for unit in sentence.bunsetsu]


def sentences(path):
    return [sentence for analysis in read_corpus(path) for sentence in analysis.sentences]


@pytest.mark.parametrize(
    ("tagged", "plain"),
    [
        ("(F えー)(D お)音声<H>の", "えーお音声の"),
        ("(A エヌエイチケー;ＮＨＫ)で(A 三;３)回", "ＮＨＫで三回"),
        ("(W (? シマ,シナ);シマス)(B ジュウフク;チョウフク)", "シマスジュウフク"),
        ("(M あ,い;う)(?)(あくび (R ××))", "あ,い;う××"),
        ("(? 雨,飴です", "雨飴です"),
    ],
)
def test_csj_tags(tagged, plain):
    tags = TagStripper()
    assert tags.strip(tagged) + tags.finish() == plain


def test_csj_channels_have_their_own_tags_and_pauses(save):
    lines = [
        "0001 00000.500-00003.000 L:",
        "今日は & キョー<P:00001.000-00001.400>ワ",
        "雨(? です,でし & アメ(? デス",
        "0002 00002.000-00002.500 R:",
        "(F うん) & (F ウン)",
        "0003 00003.500-00004.000 L:",
        "た)ね & タ)ネ",
    ]
    talk = read(save("a.trn", "\r\n".join(lines).encode("cp932")))
    assert talk.text == "今日は雨うんですね"
    assert talk.segments == (
        Segment(0, 3, 0.5, 1.0, "L"),
        Segment(3, 4, 1.4, 3.0, "L"),
        Segment(4, 6, 2.0, 2.5, "R"),
        Segment(6, 9, 3.5, 4.0, "L"),
    )


def test_csj_labels_are_not_passed_through(fixtures, save):
    xml = (fixtures / "csj.xml").read_text("utf-8")
    xml = xml.replace('Dep_Label="F"', 'Dep_Label="D" Dep_ModifieeBunsetsuUnitID="2"')
    xml = xml.replace('ModifieeBunsetsuUnitID="3"', 'ModifieeBunsetsuUnitID="3" Dep_Label="A2"')
    fragment, topic, predicate = sentences(save("a.xml", xml))[0].bunsetsu
    assert (fragment.filler, fragment.head) == (True, None)
    assert (topic.label, topic.head) == ("A", 2)
    assert (predicate.clause, predicate.clause_class) == ("文末", "absolute")


def test_csj_without_clause_units(fixtures, save):
    xml = (fixtures / "csj.xml").read_text("utf-8").replace("ClauseUnitID", "Unused")
    assert [len(s.text) for s in sentences(save("a.xml", xml))] == [8, 9]
    xml = xml.replace("ClauseBoundaryLabel", "Unlabelled")
    assert [len(s.text) for s in sentences(save("a.xml", xml))] == [17]


def conllu(*words):
    return "".join(
        f"{number}\t{form}\t_\t_\t_\t_\t{head}\t{relation}\t_\tBunsetuBILabel=B|SpaceAfter=No\n"
        for number, (form, head, relation) in enumerate(words, 1)
    )


def test_ud_coordination_is_turned_round(save):
    text = conllu(("傘と", 4, "obj"), ("靴と", 1, "conj"), ("鞄を", 1, "conj"), ("買う", 0, "root"))
    (sentence,) = sentences(save("a.conllu", text))
    assert [(unit.head, unit.label) for unit in sentence.bunsetsu] == [
        (1, "P"),
        (2, "P"),
        (3, "D"),
        (None, "D"),
    ]


def test_conllu_without_bunsetsu_gives_sentences(save):
    text = conllu(("New", 2, "compound"), ("York", 0, "root"))
    (sentence,) = sentences(save("a.conllu", text.replace("BunsetuBILabel=B|SpaceAfter=No", "_")))
    assert (sentence.text, sentence.bunsetsu) == ("New York", ())


def test_the_older_kyoto_format_and_a_head_out_of_range(save):
    text = "* 0 9D\n雨 あめ * 名詞 普通名詞 * *\n* 1 -1D\nだ だ だ 判定詞 * 判定詞 基本形\nEOS\n"
    assert [arcs(sentence) for sentence in sentences(save("a", text))] == [
        [("雨", 9), ("だ", None)]
    ]


@pytest.mark.parametrize(
    ("talk", "cause"),
    [
        ({"version": 2, "sentences": []}, "newer Kugiri"),
        ({"sentences": [{"text": "雨が", "bunsetsu": [{"text": "雨"}]}]}, "do not join back"),
        ({"sentences": [{"text": "雨", "commas": [5]}]}, "commas"),
        ({"sentences": [{"text": "雨"}], "segments": [{"start": 0, "end": 2}]}, "outside"),
    ],
)
def test_our_json_is_checked(save, talk, cause):
    with pytest.raises(KugiriError, match=cause):
        read(save("a.json", json.dumps(talk)))


def analysis(talk_id):
    """A filler, an inversion, a space between Latin words, and words that look like markup."""
    trees = [
        [(["えー"], None), (["行く", "よ"], None), (["New", " ", "York", "に"], 1)],
        [(["*", "と", "#", "と", "+", "は"], 1), (["<", "b", ">", ",", "EOS", "だ"], None)],
    ]
    text, built = "", []
    for time, tree in enumerate(trees):
        start, units = len(text), []
        for surfaces, head in tree:
            first, tokens = len(text), []
            for surface in surfaces:
                span = len(text), len(text := text + surface)
                if surface != " ":
                    tokens.append(Token(surface, *span, "ヨミ", surface, "名詞-普通名詞"))
            unit = Bunsetsu(text[first:], first, len(text), head, "D", 0.5, "文末", "absolute")
            units.append(replace(unit, filler=surfaces == ["えー"], tokens=tuple(tokens)))
        times = 2.0 * time, 2.0 * time + 1
        built.append(Sentence(text[start:], start, len(text), "。", 0.75, *times, "田中"))
        built[-1] = replace(built[-1], commas=(units[0].end,), bunsetsu=tuple(units))
    segments = tuple(Segment(s.start, s.end, s.start_time, s.end_time, s.speaker) for s in built)
    return Analysis(Talk(text, talk_id, segments, tuple(s.end for s in built)), tuple(built))


def test_our_json_is_read_back_whole(save):
    talks = [analysis("a"), analysis("b")]
    assert list(read_corpus(save("a.jsonl", write(talks, "json")))) == talks
    reviewed = json.loads(write(talks[0], "json")) | {"reviewed": True}
    assert list(read_corpus(save("a.json", json.dumps(reviewed, indent=2)))) == talks[:1]


@pytest.mark.parametrize("format", ["cabocha", "knp", "conllu"])
def test_our_treebanks_are_read_back(save, format):
    talks = [analysis("day-1"), analysis("day-2")]
    path = save("out", write(talks, format))
    assert list(map(arcs, sentences(path))) == [arcs(s) for talk in talks for s in talk.sentences]
    if format != "cabocha":  # which has neither ids nor a mark for fillers
        assert [talk.talk.id for talk in read_corpus(path)] == ["day-1", "day-2"]
        assert [unit.filler for unit in sentences(path)[0].bunsetsu] == [True, False, False]


@pytest.mark.parametrize("format", ["srt", "vtt"])
def test_our_subtitles_are_read_back(save, format):
    talk = read(save("out", write(analysis("a"), format)))
    assert talk.text == "えー、行くよNew Yorkに。*と#と+は、<b>,EOSだ。"
    assert [(s.start_time, s.end_time) for s in talk.segments] == [(0, 1), (2, 3)]


@needs_data
def test_upstream_knp():
    upstream = {
        talk.talk.id: list(map(arcs, talk.sentences))
        for talk in read_corpus(DATA / "formats/wikipedia.dev.knp")
    }
    converted = list(read_corpus(DATA / "treebank/wikipedia.dev.jsonl.gz"))
    assert list(upstream) == [talk.talk.id for talk in converted]
    assert all(arcs(s) in upstream[talk.talk.id] for talk in converted for s in talk.sentences)


@needs_data
@pytest.mark.parametrize("suffix", ["cabocha", "conllu"])
def test_upstream_gsd(suffix):
    upstream = sentences(DATA / f"formats/gsd.dev.first100.{suffix}")
    converted = sentences(DATA / "treebank/gsd.dev.jsonl.gz")[:100]
    assert list(map(arcs, upstream)) == list(map(arcs, converted))
