import pytest

from depparse.splitter.essential import INESSENTIAL, SYMBOLS, symbols_of
from tests.depparse.notation import punctuated, treebank_of


def outline(line):
    symbols = symbols_of(punctuated(treebank_of(line)))
    return {n: SYMBOLS[symbol] for n, symbol in enumerate(symbols, 1) if symbol != INESSENTIAL}


def test_the_papers_example_becomes_its_sequence_of_essential_bunsetsu():
    line = (
        "十六日に 米 船籍 タンカーが 被弾した とき、 クウェート軍は ミサイルの 飛来を 探知し、 "
        "自軍の 地対空ミサイルで 迎撃しようとしたが、 失敗に 終わった。"
    )
    assert outline(line) == {
        4: ("ga", False, False),
        5: ("v-rentai", False, False),
        6: ("tame", False, True),
        7: ("ha", False, False),
        10: ("v-renyou", False, True),
        13: ("C", True, True),
        15: ("shushi", False, False),
    }


@pytest.mark.parametrize(
    ("start", "conjunctive"),
    [
        ("本を 読み", "v-renyou"),
        ("本を 読まずに", "v-renyou"),
        ("姉は 学生であり", "v-renyou"),
        ("本を 読んで", "te-renyou"),
        ("本を 読む ために", "tame"),
        ("本を 読みながら", "A"),
        ("本を 読めば", "B"),
        ("本を 読んだら", "B"),
        ("本を 読んでも", "B"),
        ("本を 読むので", "B"),
        ("本を 読むけれども", "C"),
        ("本を 読んだから", "C"),
        ("とても 静かに", "an-renyou"),
        ("とても 早く", "a-renyou"),
        ("とても 古い", "a-rentai"),
        ("本を 読むのは", "yougen"),
        ("今日 私も", "mo"),
        ("子供の ために", None),
        ("本に ついて", None),
        ("教師と して", None),
        ("山の 高さを", None),
    ],
)
def test_conjunctive_attributes(start, conjunctive):
    found = outline(f"{start} 学校へ 行った").get(len(start.split()))
    assert (found and found.conjunctive) == conjunctive
