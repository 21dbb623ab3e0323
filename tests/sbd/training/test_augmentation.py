from random import Random

import numpy as np
import pytest

from features.language import letters_of
from sbd.training.augmentation.noise import garble
from sbd.training.augmentation.plain import to_plain
from sbd.training.augmentation.variants import Mix, vary
from sbd.training.examples import Examples
from sbd.training.passages import talk_of


@pytest.mark.parametrize(
    ("polite", "plain"),
    [
        ("駅に行きました", "駅に行った"),
        ("本を読みましたが眠いです", "本を読んだが眠い"),
        ("海で泳ぎまして", "海で泳いで"),
        ("傘は買いません", "傘は買わない"),
        ("時間がありませんでした", "時間がなかった"),
        ("昼を食べましょう", "昼を食べよう"),
        ("勉強します", "勉強する"),
        ("そう考えております", "そう考えている"),
        ("雨でしたね", "雨だったね"),
        ("雨ですので", "雨なので"),
        ("帰るんですか", "帰るのか"),
    ],
)
def test_polite_to_plain(words_of, polite, plain):
    words = words_of(polite)
    rewritten = to_plain([words[index] for index in range(len(words))], Random(0))
    assert "".join(word.surface for word in rewritten) == plain


def test_garbling_hits_the_rate_and_spares_the_marks():
    sentences = ["あいうえおかきくけこ。"] * 400
    garbled = garble(sentences, 0.1, Random(0))
    assert all(sentence.endswith("。") for sentence in garbled)
    untouched = np.mean([sentence == sentences[0] for sentence in garbled])
    assert untouched == pytest.approx(0.9**10, abs=0.07)


def test_spoken_variants_differ_but_keep_their_sentences(tokenizer):
    sentences = ["私は、昨日駅で本を買いました。", "それは高いですか？"]
    examples = Examples.of([talk_of(sentences)], tokenizer)
    variants = list(vary(examples, np.zeros(40, dtype=int), Mix(plain=0.5, spoken=1), Random(0)))
    assert all([s.text[-1] for s in talk.sentences] == ["。", "？"] for talk in variants)
    assert len({letters_of(talk.talk.text) for talk in variants}) > 25


def test_a_sentence_may_trail_off_and_resume_with_で(tokenizer):
    examples = Examples.of([talk_of(["昨日は駅まで歩いたんですけど、疲れました。"])], tokenizer)
    variants = vary(examples, np.zeros(60, dtype=int), Mix(spoken=1), Random(0))
    pairs = [talk.sentences for talk in variants if len(talk.sentences) > 1]
    assert pairs and all("けど" in first.text and "で" in second.text for first, second in pairs)
