from hypothesis import given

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
)


def test_arcs_probabilities_and_clauses_line_up():
    assert write(RAIN, "tree").splitlines() == [
        "えー今日は強い雨ですね。",
        "  0    えー      filler",
        "  1 ┌─ 今日は    → 3 0.90  主題ハ",
        "  2 ├─ 強い      → 3 0.60",
        "  3 └─ 雨ですね            文末",
        "",
        "持ってきました傘を。",
        "  0 ┌─ 持ってきました",
        "  1 └─ 傘を            → 0 0.80",
        "",
    ]


def test_a_line_passes_by_fillers_and_nested_bunsetsu():
    units = (
        bunsetsu("今日|は", 4),
        filler("えー"),
        bunsetsu("強い", 3),
        bunsetsu("雨|が", 4),
        bunsetsu("降っ|た"),
    )
    assert write(talk(sentence(*units)), "tree").splitlines()[1:6] == [
        "  0 ┌─── 今日は  → 4",
        "  1 │    えー    filler",
        "  2 │ ┌─ 強い    → 3",
        "  3 ├─┴─ 雨が    → 4",
        "  4 └─── 降った",
    ]


def test_labels_show_and_a_parenthesis_is_drawn_apart_from_the_arc_over_it():
    units = (
        bunsetsu("雨|と", 3, label="P", probability=0.8),
        bunsetsu("強い", 2),
        bunsetsu("ね"),
        bunsetsu("風|です"),
    )
    assert write(talk(sentence(*units)), "tree").splitlines()[1:5] == [
        "  0 ┌─── 雨と    → 3 0.80 P",
        "  1 │ ┌─ 強い    → 2",
        "  2 │ └─ ね      no head",
        "  3 └─── 風です",
    ]


def test_rows_stay_short_however_deep_the_tree():
    chain = [bunsetsu("雨|の", index + 1) for index in range(2000)]
    rows = write(talk(sentence(*chain, bunsetsu("雨"))), "tree").splitlines()[1:]
    assert max(map(len, rows)) < 60


@QUICK
@given(awkward_talks())
def test_there_is_a_row_for_each_bunsetsu(analysis):
    expected = sum(len(each.bunsetsu) + 2 for each in regular_sentences(analysis))
    assert len(write(analysis, "tree").splitlines()) == expected
