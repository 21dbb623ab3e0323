"""The `svm` detector: its features, its left-to-right labelling, training and storage."""

import random
from pathlib import Path

import numpy as np
import pytest

from features.bunsetsu import Parse
from features.support.errors import KugiriError
from features.talk import Talk
from sbd.detectors.svm.detector import SvmDetector
from sbd.detectors.svm.groups import ALL_GROUPS, parse_features, word_features
from sbd.detectors.svm.labels import END, INSIDE, OUTSIDE, label_features, labels_of
from sbd.pipeline.loop import decide
from sbd.training.examples import Examples
from sbd.training.svm import fit_svm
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
    return fit_svm(examples, telling_parse(examples))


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
    gaps = detector.candidates.gaps(examples.words, use_pauses=True)
    assert len(gaps) < len(examples.words) / 3
    assert set(np.flatnonzero(examples.ends_sentence & examples.words.undecided)) <= set(gaps)


def test_labelling_in_waves_is_labelling_from_left_to_right(detector: SvmDetector) -> None:
    words = words_in("はいうんはい私は歌いますねはい駅で。読みましたうん", "飲みますねはい家で")
    gaps = np.delete(np.flatnonzero(words.undecided), [4, 5, 9])
    features, machine = word_features(words, gaps, ALL_GROUPS), detector.first.machine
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
    assert mistakes(fit_svm(training, None), test) == 0
    deaf = fit_svm(training, None, groups=("morphology", "clause"))
    assert mistakes(deaf, test) > 10


def test_so_does_the_parse() -> None:
    training, test = examples_of(ambiguous_talks(15, 0)), examples_of(ambiguous_talks(5, 1))
    groups = ("morphology", "dependency")
    detector = fit_svm(training, telling_parse(training), groups=groups)
    assert mistakes(detector, test, telling_parse(test)) == 0 < mistakes(detector, test)


def test_so_does_the_register_of_the_talk() -> None:
    # The same seven words stand around the gap after 歌う.
    talks = [
        "今日も私は駅で歌う。人が店に来て本を読む。",
        "今日も私は駅で歌う人が店に来て本を読みます。",
    ]
    training, test = examples_of(talks * 20), examples_of(talks)
    assert mistakes(fit_svm(training, None), test) == 0
    assert mistakes(fit_svm(training, None, groups=("morphology", "clause")), test) == 1


@pytest.mark.parametrize("group", ALL_GROUPS)
def test_each_group_works_alone(group: str) -> None:
    examples = examples_of(ambiguous_talks(3, seed=0))
    words, parse, gaps = examples.words, telling_parse(examples), np.arange(5)
    assert word_features(words, gaps, [group]).any() != parse_features(parse, gaps, [group]).any()
    detector = fit_svm(examples, parse, groups=[group])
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
    probabilities = fit_svm(examples, None).scorer(examples.words)(None)
    assert probabilities.argmax() == 1


@pytest.mark.parametrize("talks", [["雨が降ります。", "傘です。"], ["雨。"], [""]])
def test_lone_sentences_are_not(talks: list[str]) -> None:
    with pytest.raises(KugiriError, match="more than one sentence"):
        fit_svm(examples_of(talks), None)


@pytest.mark.parametrize(("groups", "message"), [(["pitch"], "'pitch'"), ([], "at least one")])
def test_groups_are_checked(groups: list[str], message: str) -> None:
    with pytest.raises(KugiriError, match=message):
        fit_svm(examples_of(["雨です。傘です。"]), None, groups=groups)


@pytest.mark.parametrize("text", ["", "雨"])
def test_talks_with_nothing_to_decide(detector: SvmDetector, text: str) -> None:
    words = words_in(text)
    assert detector.scorer(words)(None).tolist() == [0] * len(words)
