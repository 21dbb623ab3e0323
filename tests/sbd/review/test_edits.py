import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from features.support.errors import KugiriError
from tests.sbd.review.sheet import Sheet

NAME_TAGS = ["クギリマル", "区切り丸", "名詞-固有名詞-一般", "", ""]


def test_splitting_a_sentence_parses_both_halves_and_keeps_the_arcs_inside_them(sheet):
    talk = sheet("今日は|雨が|降る|私は|赤い|傘を|買う")
    talk.attach("今日は", "雨が")
    talk.attach("雨が", "買う")
    talk.cut("降る", "sentence")
    assert talk.layout == "今日は|雨が|降る/私は|赤い|傘を|買う"
    assert talk.fixed_arcs == {"今日は": "雨が"}
    assert (talk["雨が"].head, talk["降る"].head) == (talk["降る"].end, None)
    assert talk["降る"].ending == 1


def test_joining_sentences_keeps_corrections_and_gives_the_first_root_a_head(sheet):
    talk = sheet("昨日|駅で|買った/赤い|傘です")
    talk.attach("昨日", "駅で")
    talk.edit("accept-sentence", "昨日")
    talk.cut("買った", "bunsetsu")
    assert talk.layout == "昨日|駅で|買った|赤い|傘です"
    assert talk.fixed_arcs == {"昨日": "駅で", "駅で": "買った"}
    assert talk["買った"].head is not None


def test_a_verb_is_final_or_attributive_as_its_sentence_ends_or_goes_on(sheet):
    talk = sheet("本を|読む/人が|います")
    talk.cut("読む", "bunsetsu")
    assert talk["読む"].morphemes[0].inflection_form == "連体形-一般"
    talk.cut("読む", "sentence")
    assert talk["読む"].morphemes[0].inflection_form == "終止形-一般"


def test_a_persons_tag_survives_splitting_and_joining(sheet):
    talk = sheet("本を|読む|人が|います")
    talk.edit("word", "読む", tags=["ヨム", "読む", "動詞-一般", "五段-マ行", "連体形-一般"])
    tagged = talk["読む"].morphemes
    talk.cut("読む", "sentence")
    assert talk["読む"].morphemes == tagged
    talk.cut("読む", "bunsetsu")
    assert talk["読む"].morphemes == tagged


def test_marks_stay_with_the_sentence_before_and_none_is_added_to_them(analyser):
    talk = Sheet.analysed("雨ですが、「傘」がない", analyser)
    talk.cut("ですが", "sentence")
    assert (talk.spell(talk.sentences[0]), talk.sentences[0].mark) == ("雨ですが、", "")
    assert talk.cut("ですが", "bunsetsu") is None


def test_splitting_and_joining_bunsetsu_carry_arcs_along(sheet):
    talk = sheet("私は|赤い傘を|駅で|買った")
    talk.attach("私は", "傘を")
    talk.attach("傘を", "駅で")
    talk.cut("赤い", "bunsetsu")
    assert talk.fixed_arcs == {"私は": "傘を", "傘を": "駅で"}
    talk.cut("傘を", "word")
    assert talk.layout == "私は|赤い|傘を駅で|買った"
    assert talk.fixed_arcs == {"私は": "傘を駅で"}


def test_a_join_that_would_close_a_cycle_frees_the_arc_of_the_whole(sheet):
    talk = sheet("私は|傘を|駅で|買った")
    talk.attach("私は", "駅で")
    talk.attach("傘を", None)
    talk.attach("駅で", "傘を")
    talk.edit("filler", "傘を", filler=True)  # which frees its arc, so the whole would take 私は's
    talk.attach("駅で", "傘を")
    talk.cut("私は", "word")
    assert talk.fixed_arcs == {"駅で": "私は傘を"}


def test_words_are_split_joined_and_retagged(sheet):
    talk = sheet("区切り丸が|来ました")
    talk.cut("区切り", "none")
    word = talk["区切り丸が"].morphemes[0]
    assert (talk.spell(word), word.lemma, word.pos) == (
        "区切り丸",
        "区切り丸",
        "名詞-普通名詞-一般",
    )
    talk.edit("word", "区", tags=NAME_TAGS)
    assert list(talk["区切り丸が"].morphemes[0][2:-1]) == NAME_TAGS
    talk.cut("区", "word")
    assert [talk.spell(word) for word in talk["区切り丸が"].morphemes] == ["区", "切り丸", "が"]


def test_a_sentence_can_be_cut_inside_a_word(sheet):
    talk = sheet("そうですかなり|寒い")
    talk.cut("そうですか", "sentence")
    assert talk.layout == "そうですか/なり|寒い"


def test_an_afterthought_depends_leftwards(sheet):
    talk = sheet("私は|行きました|東京へ")
    talk.attach("行きました", None)
    talk.attach("東京へ", "行きました")
    assert [unit.head for unit in talk.bunsetsu] == [7, None, 7]


def test_a_cycle_is_refused_with_its_path(sheet):
    talk = sheet("赤い|傘を|買った")
    talk.attach("赤い", "傘を")
    with pytest.raises(KugiriError, match="cycle: 買った → 赤い → 傘を → 買った"):
        talk.attach("買った", "赤い")
    with pytest.raises(KugiriError, match="itself"):
        talk.attach("傘を", "傘を")


def test_a_filler_leaves_the_tree_and_comes_back_when_it_gets_an_arc(sheet):
    talk = sheet("私は|あの|買った")
    talk.attach("私は", "あの")
    talk.edit("filler", "あの", filler=True)
    assert [unit.head for unit in talk.bunsetsu] == [7, None, None]
    talk.attach("あの", "買った")
    assert not talk["あの"].filler


def test_an_edit_that_changes_nothing_is_no_edit(sheet):
    talk = sheet("傘を|買った")
    assert talk.cut("傘を", "bunsetsu") is None
    assert talk.edit("mark", "傘を", mark="。") is None


@pytest.mark.parametrize(
    "edit",
    [
        {"kind": "head", "at": 2, "head": 7},
        {"kind": "head", "at": 0, "head": None},
        {"kind": "head", "at": "2", "head": None},
        {"kind": "head", "at": 2},
        {"kind": "boundary", "at": 7, "level": "word"},
        {"kind": "boundary", "at": 8, "level": "word"},
        {"kind": "boundary", "at": 2, "level": "chapter"},
        {"kind": "label", "at": 5, "label": "P"},
        {"kind": "mark", "at": 2, "mark": "<b>"},
        {"kind": "word", "at": 1, "tags": ["", "傘", "謎詞", "", ""]},
        {"kind": "word", "at": 1, "tags": [1, 2, 3, 4, 5]},
        {"at": 2},
    ],
)
def test_a_senseless_edit_is_refused(sheet, edit):
    with pytest.raises(KugiriError):
        sheet("傘を|買った/雨だ").apply(edit)


AWKWARD = " えー「𠮷田」さんは 3.14 を、あのー計\n算した😀。OK です か\u3099 ね…はい。\n"
PLACES = st.integers(1, len(AWKWARD))


def edits(kind, **fields):
    return st.fixed_dictionaries({"kind": st.just(kind), "at": PLACES, **fields})


BOUNDARIES = edits("boundary", level=st.sampled_from(["none", "word", "bunsetsu", "sentence"]))
ARCS = st.one_of(
    edits("head", head=PLACES),
    edits("head", head=st.none()),
    edits("label", label=st.just("P")),
    edits("filler", filler=st.booleans()),
    edits("word", tags=st.just(NAME_TAGS)),
    edits("accept-sentence"),
)


@settings(max_examples=40, derandomize=True, deadline=None, database=None)
@given(st.lists(st.booleans().flatmap([ARCS, BOUNDARIES].__getitem__), min_size=10, max_size=25))
def test_any_edits_keep_the_trees_sound_and_the_text_whole(analyser, sequence):
    talk = Sheet.analysed(AWKWARD, analyser)
    for edit in sequence:
        before = talk.bunsetsu
        try:
            talk.apply(edit)
        except KugiriError:
            continue
        if edit["kind"] not in ("boundary", "filler"):
            for old, new in zip(before, talk.bunsetsu, strict=True):
                if old.fixed and not old.start < edit["at"] <= old.end:
                    assert (new.head, new.label, new.fixed) == (old.head, old.label, True)
