from collections import Counter
from itertools import combinations
from random import Random

from sbd.training.augmentation.trees import as_speech, with_conjunctions_apart
from tests.depparse.notation import analysis_of

WRITTEN = analysis_of("姉は:4 駅前の:2 店で:4 雑誌を:4 買った。")


def arcs(sentence):
    units = sentence.bunsetsu
    return [(unit, units[unit.head]) for unit in units if unit.head is not None]


def test_speech_keeps_the_tree_and_adds_what_speech_has():
    seen = Counter()
    for seed in range(400):
        spoken = as_speech(WRITTEN, Random(seed))
        (sentence,) = spoken.sentences
        units = sentence.bunsetsu
        assert [spoken.talk.text[u.start : u.end] for u in units] == [u.text for u in units]
        kept = {(a.text[0], b.text[0]) for a, b in arcs(sentence) if a.label == "D"}
        assert kept >= {("姉", "買"), ("駅", "店"), ("店", "買"), ("雑", "買")}
        assert not any(a.filler or b.filler for a, b in arcs(sentence))
        spans = sorted(sorted((a.start, b.start)) for a, b in arcs(sentence))
        assert not any(a < c < b < d for (a, b), (c, d) in combinations(spans, 2))
        seen["filler"] += any(unit.filler for unit in units)
        seen["repair"] += any(a.label == "A" and a.text[0] == b.text[0] for a, b in arcs(sentence))
        seen["afterthought"] += any(b.start < a.start for a, b in arcs(sentence))
        seen["dropped particle"] += "雑誌買" in sentence.text
        seen["interjection"] += "でですね" in sentence.text
    assert len(seen) == 5 and min(seen.values()) > 0


def test_a_conjunction_is_parted_from_the_clause_before_but_not_from_a_noun():
    gold = analysis_of("雨が:1 降り、また:4 風および:3 雷も:4 強かった。")
    (sentence,) = with_conjunctions_apart(gold).sentences
    assert [(unit.text, unit.head) for unit in sentence.bunsetsu] == [
        ("雨が", 1),
        ("降り、", 5),
        ("また", 5),
        ("風および", 4),
        ("雷も", 5),
        ("強かった。", None),
    ]
