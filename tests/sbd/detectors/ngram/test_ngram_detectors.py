"""Candidates, the search among them, and the two detectors."""

from itertools import product
from pathlib import Path

import numpy as np
import pytest

from features.bunsetsu import NO_HEAD, Parse
from features.support.arrays import flags_at
from sbd.detectors.ngram.candidates import dependency_candidates, expression_candidates
from sbd.detectors.ngram.detector import (
    EveryGapDetector,
    NgramDependencyDetector,
    NgramDetector,
    Thresholds,
)
from sbd.detectors.ngram.search import period_probabilities
from sbd.detectors.ngram.trigram import Trigram
from sbd.pipeline.loop import decide
from sbd.training.ngram import tune_thresholds
from tests.sbd.detectors.little_talks import (
    examples_of,
    invented_talks,
    marked,
    timed,
    word_chain,
    words_in,
)

NOUN_FINAL = "明日は晴れ。週末は雨。" * 3


@pytest.fixture(scope="module")
def trigram() -> Trigram:
    examples = examples_of([*invented_talks(40, seed=0), NOUN_FINAL])
    return Trigram.train(examples.words, examples.ends_sentence)


@pytest.mark.parametrize(
    "expected",
    [
        "雨が降りますが|傘はありません|困ります",
        "昨日買った|本を読んだ|しかし難しい",
        "行ったので疲れました",
        "犬と猫を駅で見ます",
    ],
)
def test_without_times_expressions_propose(expected: str) -> None:
    words = words_in(expected.replace("|", ""))
    assert marked(words, expression_candidates(words)) == expected


@pytest.mark.parametrize("before", ["駅に行くと", "時間がない", "昨日買った"])
def test_a_doubtful_ending_needs_a_long_pause(before: str) -> None:
    for pause, proposed in ((0.1, False), (2.0, True)):
        words = words_in(timed(("私は", 0.5), ("今", 0.5), (before, pause), ("人が来る", 0)))
        assert (f"{before}|人" in marked(words, expression_candidates(words))) == proposed


def test_so_does_the_gap_before_de() -> None:
    for pause, proposed in ((0.1, False), (2.0, True)):
        words = words_in(timed(("私は", 0.5), ("行きます", pause), ("で次に帰る", 0)))
        assert ("ます|で" in marked(words, expression_candidates(words))) == proposed


def test_a_polite_ending_needs_no_pause() -> None:
    words = words_in(timed(("私は", 1.0), ("読みました", 0.0), ("本は", 0)))
    assert marked(words, expression_candidates(words)) == "私は読みました|本は"


def test_times_without_any_pause_count_as_none() -> None:
    words = words_in(timed(("昨日", 0.0), ("買った", 0.0), ("本", 0)))
    assert marked(words, expression_candidates(words)) == "昨日買った|本"


def candidates(heads: list[int], probabilities: list[float], p: float, q: float) -> list[int]:
    words = words_in("雨と" * len(heads)).take(np.arange(len(heads)), np.array([len(heads)]))
    chain = word_chain(words, np.array(probabilities))
    parse = Parse(chain.bunsetsu, np.array(heads), chain.probabilities)
    return np.flatnonzero(dependency_candidates(parse, p, q)).tolist()


def test_the_three_assumptions() -> None:
    heads, probabilities = [1, 2, 5, 4, 5, NO_HEAD], [0.1, 0.6, 0.3, 0.9, 0.1, 1]
    # Nothing depends on 0 or 3, the arc from 2 passes over 4, and a root counts as 0.5.
    assert candidates(heads, probabilities, p=0, q=0.9) == [1, 2, 5]
    assert candidates(heads, probabilities, p=0.4, q=0.9) == [1, 2, 4, 5]
    assert candidates(heads, probabilities, p=0, q=0.4) == [2]


@pytest.mark.parametrize(("span", "blocks"), [(50, True), (51, False)])
def test_an_arc_of_more_than_fifty_bunsetsu_is_ignored(span: int, blocks: bool) -> None:
    heads = [span, *range(2, span + 1), NO_HEAD]
    assert (10 not in candidates(heads, [0.5] * len(heads), p=0, q=0.9)) == blocks


@pytest.mark.parametrize("text", ["歌いますねはい私は", "飲みますはいはいうん今日"])
def test_the_search_finds_the_best_of_all_patterns(trigram: Trigram, text: str) -> None:
    words = words_in(text)
    gaps = np.flatnonzero(words.undecided)

    def score(pattern: tuple[bool, ...]) -> float:
        cuts = gaps[list(pattern)]
        return sum(
            trigram.gains(words, cuts[[n]], words.known_ends | flags_at(cuts[:n], len(words)))[0]
            for n in range(len(cuts))
        )

    best = max(product((False, True), repeat=len(gaps)), key=score)
    assert tuple(period_probabilities(trigram, words, words.undecided)[gaps] >= 0.5) == best
    assert sum(best) > 1


def test_ngram_segments_new_talks(trigram: Trigram) -> None:
    examples = examples_of(invented_talks(5, seed=1))
    words, detector = examples.words, NgramDetector(trigram)
    found = decide(words, detector.scorer(words)(None), detector.threshold)
    # No expression proposes the gap after はい.
    assert marked(words, found) == marked(words, examples.ends_sentence).replace("はい|", "はい")


def test_the_parse_adds_the_ends_that_no_expression_shows(trigram: Trigram) -> None:
    examples = examples_of([NOUN_FINAL])
    words = examples.words
    score = NgramDependencyDetector(trigram, Thresholds()).scorer(words)
    assert (score(None) == NgramDetector(trigram).scorer(words)(None)).all()
    assert not decide(words, score(None), 0.5)[:-1].any()
    unsure = word_chain(words, np.full(len(words), 0.6))
    assert (decide(words, score(unsure), 0.5) == examples.ends_sentence).all()


def test_asked_at_every_gap_the_trigram_finds_them_with_no_parse(trigram: Trigram) -> None:
    examples = examples_of([NOUN_FINAL])
    probabilities = EveryGapDetector(trigram).scorer(examples.words)(None)
    assert (decide(examples.words, probabilities, 0.5) == examples.ends_sentence).all()


def test_a_new_word_is_scored_as_the_rare_words_of_its_class(monkeypatch) -> None:
    monkeypatch.setattr("sbd.detectors.ngram.trigram.VOCABULARY", 3)
    pairs = (("読む", "猫"), ("書く", "犬"), ("歩く", "鳥"), ("泳ぐ", "魚"))
    examples = examples_of([f"私は{verb}。私は{noun}と私は" for verb, noun in pairs] * 5)
    words = words_in("私は走る私は", "私は馬私は")
    trigram = Trigram.train(examples.words, examples.ends_sentence)
    after_verb, after_noun = trigram.gains(words, np.array([2, 7]))
    assert after_verb > 0 > after_noun


def test_thresholds_are_tuned_and_stored(trigram: Trigram, tmp_path: Path) -> None:
    examples = examples_of([NOUN_FINAL])
    confident = word_chain(examples.words, np.full(len(examples.words), 0.95))
    tuned = tune_thresholds(trigram, examples, confident)
    assert tuned.q > 0.95
    tuned.save(tmp_path)
    assert Thresholds.load(tmp_path) == tuned


@pytest.mark.parametrize("text", ["", "雨", "はい。はい。"])
def test_talks_with_nothing_to_decide(trigram: Trigram, text: str) -> None:
    words = words_in(text)
    assert NgramDetector(trigram).scorer(words)(None).tolist() == [0] * len(words)


@pytest.mark.parametrize("talks", [[], [""], ["雨。"]])
def test_with_nothing_to_tune_on_the_papers_thresholds_stay(
    trigram: Trigram, talks: list[str]
) -> None:
    examples = examples_of(talks)
    parse = word_chain(examples.words, np.ones(len(examples.words)))
    assert tune_thresholds(trigram, examples, parse) == Thresholds(p=0, q=0.9)
