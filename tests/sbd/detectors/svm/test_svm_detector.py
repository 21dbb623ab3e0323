"""The `svm` detector: its features, its left-to-right labelling, training and storage."""

import random
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from features.bunsetsu import Parse
from features.support.errors import KugiriError
from features.talk import Talk
from sbd.detectors.svm.candidates import Candidates
from sbd.detectors.svm.detector import SvmDetector
from sbd.detectors.svm.groups import ALL_GROUPS, parse_features, word_features
from sbd.detectors.svm.labels import END, INSIDE, OUTSIDE, label_features, labels_of
from sbd.detectors.svm.pauses import BREAK, NO_BREAK, UNTIMED, pause_classes
from sbd.pipeline.loop import decide
from sbd.training.examples import Examples
from sbd.training.svm import SvmSettings, fit_svm, train_svm
from sbd.training.svm_filter import fit_filter, with_recall
from tests.sbd.detectors.little_talks import (
    examples_of,
    invented_talks,
    timed,
    word_chain,
    words_in,
)


def telling_parse(examples: Examples) -> Parse:
    """Its arcs are improbable just where they leave a sentence."""
    return word_chain(examples.words, np.where(examples.ends_sentence, 0.2, 0.99))


def trained(examples: Examples, parse: Parse | None, groups=ALL_GROUPS) -> SvmDetector:
    random = np.random.default_rng(0)
    corpora = np.zeros(len(examples.words.talk_ends), dtype=int)
    gap_filter = with_recall(fit_filter(examples, random), examples, corpora)
    return fit_svm(examples, gap_filter, parse, SvmSettings(groups), random)


def mistakes(detector: SvmDetector, examples: Examples, parse: Parse | None = None) -> int:
    probabilities = detector.scorer(examples.words)(parse)
    found = decide(examples.words, probabilities, detector.threshold)
    return int((found != examples.ends_sentence).sum())


def ambiguous_talks(count: int, seed: int) -> list[Talk]:
    """Only the pauses tell where the sentences end."""
    choose = random.Random(seed).choice
    pieces = (("雨が降る。", 1.5), ("雨が降る", 0.1))
    return [timed(*(choose(pieces) for _ in range(12))) for _ in range(count)]


@pytest.fixture(scope="module")
def detector() -> SvmDetector:
    examples = examples_of(invented_talks(40, seed=0))
    return trained(examples, telling_parse(examples))


def test_ioe_labels() -> None:
    examples = examples_of(["はい。うん雨です。"])
    labels = labels_of(examples.words, examples.ends_sentence)
    assert labels.tolist() == [END, OUTSIDE, INSIDE, END]
    history = label_features(examples.words, np.array([0, 3]), labels)
    assert history.tolist() == [[END, END], [INSIDE, OUTSIDE]]


def test_it_segments_new_talks_with_and_without_a_parse(detector: SvmDetector) -> None:
    examples = examples_of(invented_talks(10, seed=1))
    assert mistakes(detector, examples, telling_parse(examples)) == 0
    # Whether はい is a sentence is all that the words leave open.
    assert mistakes(detector, examples) <= 2


def test_candidates_are_few_but_include_the_ends(detector: SvmDetector) -> None:
    examples = examples_of(invented_talks(10, seed=1))
    gaps = detector.filter.select(examples.words, use_pauses=True).gaps
    assert len(gaps) < len(examples.words) / 3
    assert set(np.flatnonzero(examples.ends_sentence & examples.words.undecided)) <= set(gaps)


def test_labelling_in_waves_is_labelling_from_left_to_right(detector: SvmDetector) -> None:
    examples, unlimited = examples_of(invented_talks(10, 0)), replace(detector.filter, lowest=-99)
    detector = fit_svm(examples, unlimited, None, SvmSettings(), np.random.default_rng(0))
    words = words_in("はいうんはい私は歌いますねはい駅で。読みましたうん", "飲みますねはい家で")
    gaps = np.delete(np.flatnonzero(words.undecided), [4, 5, 9])
    candidates = Candidates(gaps, detector.filter.scores(words, False)[gaps])
    features, machine = word_features(words, candidates, ALL_GROUPS), detector.first.machine
    labels, margins = labels_of(words, words.known_ends), []
    for gap, row in zip(gaps, features, strict=True):
        case = np.hstack((row[None], label_features(words, np.array([gap]), labels)))
        inside, outside, end = votes = machine.votes(case)[0]
        labels[gap] = machine.classes[votes.argmax()]
        margins.append((end - max(inside, outside)) / 2)
    expected = 1 / (1 + np.exp(-detector.first.slope * np.array(margins)))
    found = detector.first.probabilities(words, gaps, features)[gaps]
    assert found == pytest.approx(expected, abs=1e-6)
    assert ((found >= 0.5) == (labels[gaps] == END)).all()


def test_a_talk_does_not_depend_on_the_others(detector: SvmDetector) -> None:
    text = "本を読みましたはい私は駅で歌いますね"
    alone, among = words_in(text), words_in("はい家で飲みます", "", text, "うん")
    found = detector.scorer(among)(None)[among.talk_ends[1] : among.talk_ends[2]]
    assert (found == detector.scorer(alone)(None)).all()


def test_pauses_decide_what_words_cannot() -> None:
    training, test = examples_of(ambiguous_talks(15, 0)), examples_of(ambiguous_talks(5, 1))
    assert mistakes(trained(training, None), test) == 0
    deaf = trained(training, None, groups=("morphology", "clause"))
    assert mistakes(deaf, test) > 10


def test_times_of_captions_and_of_words_give_the_same_breaks() -> None:
    captions = timed(("今日は雨が降る", 0.6), ("傘を持つ", 0))
    single = timed(
        *((w, 0.6 * (w == "降る")) for w in ["今日", "は", "雨", "が", "降る", "傘", "を", "持つ"])
    )
    expected = [NO_BREAK] * 4 + [BREAK + 2] + [NO_BREAK] * 3
    assert pause_classes(words_in(captions, single, "雨です")).tolist() == [
        *expected,
        *expected,
        *[UNTIMED] * 2,
    ]


def test_the_edge_of_a_caption_is_a_break_even_with_no_silence() -> None:
    assert pause_classes(words_in(timed(("今日は雨が降る", 0), ("傘を持つ", 0))))[4] == BREAK


def test_trained_on_timed_talks_it_still_works_without_times() -> None:
    def talks(count: int, seed: int) -> Examples:
        sentences = (text.split("。")[:-1] for text in invented_talks(count, seed))
        return examples_of([timed(*((f"{s}。", 1.0) for s in each)) for each in sentences])

    random, test = np.random.default_rng(0), talks(10, seed=2)
    gap_filter = replace(fit_filter(talks(30, seed=0), random), lowest=-4)
    parsed = []

    def parse(words, ends_sentence):
        parsed.append(ends_sentence)
        return word_chain(words, np.ones(len(words)))

    held_out = talks(30, seed=1)
    detector = train_svm(held_out, gap_filter, parse, SvmSettings(), random)
    untimed = replace(test.words, pauses=np.full(len(test.words), np.nan))
    assert mistakes(detector, test) == 0
    assert mistakes(detector, replace(test, words=untimed)) <= 2
    assert (parsed[0] == held_out.ends_sentence).mean() > 0.98


def test_the_filter_keeps_the_ends_of_the_corpus_that_it_knows_least() -> None:
    unlimited = fit_filter(examples_of(invented_talks(40, seed=0)), np.random.default_rng(0))
    usual, broken = invented_talks(40, seed=1), ["私は本を。読みました。お茶を。飲みます。"] * 100
    held_out = examples_of([*usual, *broken])
    ends = set(np.flatnonzero(held_out.ends_sentence & held_out.words.undecided))

    def kept(examples: Examples, corpora: list[int]) -> set[int]:
        chosen = with_recall(unlimited, examples, np.array(corpora))
        return set(chosen.select(held_out.words, False).gaps)

    assert not ends <= kept(examples_of(usual), [0] * 40)
    assert ends <= kept(held_out, [0] * 40 + [1] * 100)


def test_so_does_the_parse() -> None:
    training, test = examples_of(ambiguous_talks(15, 0)), examples_of(ambiguous_talks(5, 1))
    groups = ("morphology", "dependency")
    detector = trained(training, telling_parse(training), groups=groups)
    assert mistakes(detector, test, telling_parse(test)) == 0 < mistakes(detector, test)


def test_the_parse_revises_only_what_was_in_doubt(detector: SvmDetector) -> None:
    words = words_in(*(text.replace("。", "") for text in invented_talks(10, seed=1)))
    parse = word_chain(words, np.full(len(words), 0.2))
    first = detector.scorer(words)(None)
    doubts = np.minimum(first, 1 - first)
    least = np.median(doubts[doubts > 0])
    revised = replace(detector, least_doubt=least).scorer(words)(parse) != first
    assert revised.any() and (doubts[revised] >= least).all()


def test_so_does_the_register_of_the_talk() -> None:
    # The same seven words stand around the gap after 歌う.
    talks = [
        "今日も私は駅で歌う。人が店に来て本を読む。",
        "今日も私は駅で歌う人が店に来て本を読みます。",
    ]
    training, test = examples_of(talks * 20), examples_of(talks)
    assert mistakes(trained(training, None), test) == 0
    assert mistakes(trained(training, None, groups=("morphology", "clause")), test) == 1


@pytest.mark.parametrize("group", ALL_GROUPS)
def test_each_group_works_alone(group: str) -> None:
    examples = examples_of(ambiguous_talks(3, seed=0))
    words, parse, gaps = examples.words, telling_parse(examples), np.arange(5)
    from_words = word_features(words, Candidates(gaps, np.zeros(5)), [group])
    assert from_words.any() != parse_features(parse, gaps, [group]).any()
    detector = trained(examples, parse, groups=[group])
    assert detector.uses_parse == group.startswith("depend")
    probabilities = detector.scorer(words)(parse)
    assert ((probabilities >= 0) & (probabilities <= 1)).all()


def test_it_is_saved_and_loaded(detector: SvmDetector, tmp_path: Path) -> None:
    detector.save(tmp_path)
    loaded, examples = SvmDetector.load(tmp_path), examples_of(invented_talks(3, seed=2))
    for parse in (None, telling_parse(examples)):
        expected = detector.scorer(examples.words)(parse)
        assert (loaded.scorer(examples.words)(parse) == expected).all()


def test_two_sentences_are_enough_to_train_on() -> None:
    examples = examples_of(["雨です。傘です。"])
    probabilities = trained(examples, None).scorer(examples.words)(None)
    assert probabilities.argmax() == 1


@pytest.mark.parametrize("talks", [["雨が降ります。", "傘です。"], ["雨。"], [""]])
def test_lone_sentences_are_not(talks: list[str]) -> None:
    with pytest.raises(KugiriError, match="more than one sentence"):
        trained(examples_of(talks), None)


@pytest.mark.parametrize(("groups", "message"), [(["pitch"], "'pitch'"), ([], "at least one")])
def test_groups_are_checked(groups: list[str], message: str) -> None:
    with pytest.raises(KugiriError, match=message):
        trained(examples_of(["雨です。傘です。"]), None, groups=groups)


@pytest.mark.parametrize("text", ["", "雨"])
def test_talks_with_nothing_to_decide(detector: SvmDetector, text: str) -> None:
    words = words_in(text)
    assert detector.scorer(words)(None).tolist() == [0] * len(words)
