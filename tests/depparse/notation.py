"""Treebanks written as `私は:2 パンを:2 食べた`, and the checks that every parse must pass."""

from dataclasses import replace
from functools import cache
from itertools import combinations

import numpy as np

from features.bunsetsu import NO_HEAD, BunsetsuTable
from features.morphology import Tokenizer
from features.support.arrays import owners
from features.talk import Talk
from sbd.analysis import Analysis, Bunsetsu, Sentence
from sbd.training.treebank import Treebank

tokenizer = cache(Tokenizer)

EVERYDAY = (
    "私は:2 パンを:2 食べた",
    "姉は:3 古い:2 本を:3 読んだ",
    "雨が:1 降ったので、:4 兄は:4 傘を:4 買った",
    "母が:1 作った:2 料理を:3 食べて、:5 父は:5 出かけた",
    "駅まで:1 歩いて:2 疲れた:3 人が:5 椅子に:5 座った",
    "風は:1 強いが、:3 空は:3 青い",
    "猫が:2 魚を:2 取って:3 逃げたと:5 弟が:5 言った",
    "友達の:1 家で:3 映画を:3 見た",
)


def analysis_of(line):
    units, start = [], 0
    for item in line.split():
        text, _, head = item.partition(":")
        units.append(Bunsetsu(text, start, start + len(text), int(head) if head else None))
        start += len(text)
    text = "".join(unit.text for unit in units)
    return Analysis(Talk(text), (Sentence(text, 0, start, bunsetsu=tuple(units)),))


def treebank_of(*lines):
    return Treebank.of(list(map(analysis_of, lines)), tokenizer())


def punctuated(gold):
    return replace(
        gold.parse.bunsetsu, words=replace(gold.examples.words, gap_flags=gold.examples.marks)
    )


def word_salad(lengths, seed=0):
    """Sentences of these lengths, made of everyday bunsetsu in any order."""
    source = treebank_of(*EVERYDAY).parse.bunsetsu
    rows = np.random.default_rng(seed).integers(len(source), size=sum(lengths))
    ends = np.cumsum(lengths, dtype=np.intp)
    return BunsetsuTable(source.words, source.starts[rows], source.ends[rows], ends).compact()[0]


def crosses(heads):
    spans = sorted(sorted(arc) for arc in enumerate(heads) if arc[1] != NO_HEAD)
    return any(a < c < b < d for (a, b), (c, d) in combinations(spans, 2))


def has_cycle(heads):
    for unit in range(len(heads)):
        for _ in heads:
            if (unit := heads[unit]) == NO_HEAD:
                break
        else:
            return True
    return False


def assert_well_formed(parse):
    sentence, attached = owners(parse.bunsetsu.sentence_ends), parse.heads != NO_HEAD
    assert (sentence[parse.heads[attached]] == sentence[attached]).all()
    assert not crosses(parse.heads.tolist())
    assert not has_cycle(parse.heads.tolist())
    assert ((parse.probabilities >= 0) & (parse.probabilities <= 1)).all()
