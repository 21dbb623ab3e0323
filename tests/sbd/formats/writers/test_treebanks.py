import logging
import re
from dataclasses import replace
from unicodedata import normalize

import conllu
import pytest
import rhoknp
from hypothesis import assume, given

from sbd.formats.writers import write
from sbd.formats.writers.regular import regular_sentences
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

TREEBANKS = ("cabocha", "knp", "conllu")


def composed(text):
    return normalize("NFC", visible(text))


def trees(sentences):
    return [[(composed(unit.text), unit.head) for unit in each.bunsetsu] for each in sentences]


def test_cabocha():
    analysis = talk(
        sentence(filler("えー"), bunsetsu("雨|が", 2, probability=0.5), bunsetsu("強い"))
    )
    assert write(analysis, "cabocha") == (
        "* 0 -1D 0/0 0.000000\n"
        "えー\t感動詞,フィラー,*,*,*,*,えー,*,*\n"
        "* 1 2D 0/1 0.500000\n"
        "雨\t名詞,普通名詞,一般,*,*,*,雨,*,*\n"
        "が\t助詞,格助詞,*,*,*,*,が,*,*\n"
        "* 2 -1D 0/0 0.000000\n"
        "強い\t形容詞,一般,*,*,形容詞,連体形-一般,強い,*,*\n"
        "EOS\n"
    )


def test_conllu_follows_ud_japanese():
    first, second = conllu.parse(write(RAIN, "conllu"))
    assert first.metadata == {
        "newdoc id": "demo",
        "sent_id": "demo-1",
        "speaker": "佐藤",
        "text": "えー今日は強い雨ですね",
    }
    rows = [
        (word["form"], word["upos"], word["head"], word["deprel"], *word["misc"].values())[:6]
        for word in [*first, *second]
    ]
    assert rows == [
        ("えー", "INTJ", 5, "discourse", "B", "SEM_HEAD"),
        ("今日", "NOUN", 5, "nsubj", "B", "SEM_HEAD"),
        ("は", "ADP", 2, "case", "I", "SYN_HEAD"),
        ("強い", "ADJ", 5, "acl", "B", "SEM_HEAD"),
        ("雨", "NOUN", 0, "root", "B", "ROOT"),
        ("です", "AUX", 5, "cop", "I", "FUNC"),
        ("ね", "PART", 5, "mark", "I", "SYN_HEAD"),
        ("持っ", "VERB", 0, "root", "B", "ROOT"),
        ("て", "SCONJ", 1, "mark", "I", "FUNC"),
        ("き", "AUX", 1, "aux", "I", "FUNC"),
        ("まし", "AUX", 1, "aux", "I", "FUNC"),
        ("た", "AUX", 1, "aux", "I", "SYN_HEAD"),
        ("傘", "NOUN", 1, "obj", "B", "SEM_HEAD"),
        ("を", "ADP", 6, "case", "I", "SYN_HEAD"),
    ]


def test_slips_in_a_corpus_lose_only_their_own_arcs():
    slips = sentence(
        bunsetsu("雨", 1),
        bunsetsu("雨", 0),
        bunsetsu("雨", 2),
        bunsetsu("雨", 9),
        bunsetsu("雨", 0),
    )
    (regular,) = regular_sentences(talk(slips))
    assert [unit.head for unit in regular.bunsetsu] == [1, None, None, None, 0]


@QUICK
@given(awkward_talks())
def test_conllu_loads_as_one_tree_a_sentence(analysis):
    def size(tree):
        return 1 + sum(map(size, tree.children))

    loaded = conllu.parse(write(analysis, "conllu"))
    for words in loaded:
        assert [word["head"] for word in words].count(0) == 1
        assert size(words.to_tree()) == len(words)
    assert "".join(word["form"] for words in loaded for word in words) == visible(
        normalize("NFC", analysis.talk.text)
    )


@QUICK
@given(awkward_talks())
def test_rhoknp_loads_the_same_trees(analysis):
    assume(analysis.talk.text.strip())
    document = rhoknp.Document.from_knp(write(analysis, "knp"))
    loaded = [
        [(composed(unit.text), unit.parent and unit.parent.index) for unit in each.phrases]
        for each in document.sentences
    ]
    assert loaded == trees(regular_sentences(analysis))


@pytest.mark.parametrize("name", ["講演 1.5", "a/b", ""])
def test_rhoknp_has_nothing_to_complain_of(caplog, name):
    with caplog.at_level(logging.WARNING):
        assert rhoknp.Document.from_knp(write(RAIN, "knp")).doc_id == "demo"
        named = replace(RAIN, talk=replace(RAIN.talk, id=name))
        assert rhoknp.Document.from_knp(write(named, "knp")).sentences[1].sid.endswith("-2")
    assert not caplog.records


@pytest.mark.parametrize("to", TREEBANKS)
@QUICK
@given(awkward_talks())
def test_awkward_trees_read_back(round_trip, to, analysis):
    assume(analysis.talk.text.strip())
    (back,) = round_trip(analysis, to)
    assert trees(back.sentences) == trees(regular_sentences(analysis))


@pytest.mark.parametrize("to", TREEBANKS)
def test_words_and_the_spaces_between_latin_ones_read_back(round_trip, to):
    analysis = talk(sentence(bunsetsu("New| |York|に", 1), bunsetsu("き|た")))
    (back,) = round_trip(analysis, to)
    assert back.talk.text == "New Yorkにきた"

    def words(analysis):
        tokens = (token for unit in analysis.sentences[0].bunsetsu for token in unit.tokens)
        return [(token.surface, token.start, token.pos, token.inflection_type) for token in tokens]

    assert words(back) == words(analysis)


@pytest.mark.parametrize("to", ["knp", "conllu"])
def test_talks_and_fillers_read_back(round_trip, to):
    other = talk(sentence(bunsetsu("雨")), id="講演-2")
    first, second = round_trip([RAIN, other], to)
    assert (first.talk.id, second.talk.id) == ("demo", "講演-2")
    assert [unit.filler for unit in first.sentences[0].bunsetsu] == [True, False, False, False]


@pytest.mark.parametrize("to", ["knp", "conllu"])
def test_talks_with_one_name_get_ids_of_their_own(round_trip, to):
    talks = [talk(sentence(bunsetsu("雨")), id=name) for name in ("講演", "講演", "a", "a_2", "a")]
    names = [each.talk.id for each in round_trip(talks, to)]
    assert len(set(re.findall(r"(?:S-ID:|sent_id = )(\S+)", write(talks, to)))) == 5
    assert names == ["講演", "講演_2", "a", "a_2", "a_3"]


@pytest.mark.parametrize(
    ("words", "positions"),
    [("電話|又|は", "0/2"), ("提出|及び", "0/1"), ("お|き|まし|た", "1/3"), ("又|、", "0/0")],
)
def test_a_conjunction_or_a_prefix_heads_a_bunsetsu_only_if_it_is_alone(words, positions):
    assert write(talk(sentence(bunsetsu(words))), "cabocha").split()[3] == positions


def test_base_forms_are_spelled_as_each_format_has_them(model):
    analysis = model.parse("田中さんは東京で勉強しています", keep_sentences=True)
    lemmas = {word["form"]: word["lemma"] for word in conllu.parse(write(analysis, "conllu"))[0]}
    assert [lemmas[form] for form in ("田中", "東京", "し")] == ["田中", "東京", "為る"]
    cabocha, knp = write(analysis, "cabocha"), write(analysis, "knp")
    assert all(f",{base}," in cabocha and f" {base} " in knp for base in ("東京", "する", "いる"))
