import pytest

from features.clauses import LABELS, RULES, STRENGTHS, find_clauses


@pytest.mark.parametrize(
    ("before", "after", "label", "strength"),
    [
        ("傘を買いました", "明日は雨です", "文末", "absolute"),
        ("寒いですね", "窓を閉めます", "文末", "absolute"),
        ("こちらが新しい駅", "あーそうですか", "体言止め", "absolute"),
        ("雨が降りましたが", "試合はします", "並列節ガ", "strong"),
        ("高いけれども", "買います", "並列節ケレドモ", "strong"),
        ("雨が降ったので", "家にいます", "理由節ノデ", "weak"),
        ("雨が降ったら", "中止です", "条件節タラ", "weak"),
        ("昨日読んだ", "本です", "連体節", "weak"),
        ("雨が降ると", "思います", "引用節", "weak"),
        ("今日は", "雨です", "主題ハ", "weak"),
        ("今日はですね", "雨です", "間投句", "weak"),
        ("雨が", "降ります", None, None),
        ("雨によって", "中止です", None, None),
        ("読んで", "います", None, None),
    ],
)
def test_clause_labels(words_of, before, after, label, strength):
    words = words_of(before + after)
    found = find_clauses(words)[words.ends.tolist().index(len(before))]
    assert (LABELS[found], STRENGTHS[found]) == (label, strength)


@pytest.mark.parametrize(
    ("before", "after", "label"),
    [
        ("仕事として", "本を読む", None),
        ("仕事としても", "本を読む", None),
        ("仕事としての", "読書です", None),
        ("仕事としては", "楽です", "主題ハ"),
        ("大学における", "研究です", None),
        ("先生による", "説明です", None),
        ("雨により", "中止です", None),
        ("予算につきまして", "説明します", None),
        ("調査を通じて", "学びました", None),
        ("帰ろうとして", "転びました", "テ節"),
        ("調査によると", "雨です", "条件節ト"),
        ("壁に掛ける", "時計です", "連体節"),
        ("それは場合による", "", "文末"),
    ],
)
def test_compound_particles_end_no_clause(words_of, before, after, label):
    words = words_of(before + after)
    clauses = find_clauses(words, at_compound_particles=False)
    assert LABELS[clauses[words.ends.tolist().index(len(before))]] == label


def test_every_rule_has_a_bit_and_every_label_one_class():
    assert len(RULES) < 63
    assert len({(rule.label, rule.strength) for rule in RULES}) == len(LABELS) - 1


def test_the_output_gives_a_compound_particle_no_clause(model):
    [sentence] = model.parse("仕事として本を読みます", keep_sentences=True).sentences
    assert [unit.clause for unit in sentence.bunsetsu if unit.clause] == ["文末"]
