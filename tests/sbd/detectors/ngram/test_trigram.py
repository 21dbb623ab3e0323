"""Training, storing and querying the trigram, and reading a user's own."""

import math
from pathlib import Path

import kenlm
import numpy as np
import pytest

from features.support.errors import KugiriError
from sbd.detectors.ngram.trigram import Trigram
from tests.sbd.detectors.little_talks import examples_of, invented_talks, words_in


def trained(talks: list[str]) -> Trigram:
    examples = examples_of(talks)
    return Trigram.train(examples.words, examples.ends_sentence)


@pytest.fixture(scope="module")
def trigram() -> Trigram:
    return trained(invented_talks(40, seed=0))


def test_a_gain_is_the_difference_between_the_scores_of_the_whole_talk(
    trigram: Trigram, tmp_path: Path
) -> None:
    trigram.save(tmp_path)
    score = kenlm.Model(str(tmp_path / "trigram.arpa")).score
    words = words_in("私は本を読みました象も歌います。はい駅で")
    tokens = [words[row].surface + " 。" * end for row, end in enumerate(words.known_ends.tolist())]

    def with_token(row: int, token: str) -> float:
        return score(" ".join([*tokens[:row], token, *tokens[row + 1 :]])) * math.log(10)

    expected = [
        with_token(row, f"{words[row].surface} 。") - with_token(row, words[row].surface)
        for row in range(len(words))
    ]
    assert trigram.gains(words, np.arange(len(words))) == pytest.approx(expected, abs=1e-3)


def test_gains_do_not_depend_on_the_other_talks(trigram: Trigram) -> None:
    alone, among = words_in("読みました私は"), words_in("駅で", "", "読みました私は", "歌")
    rows = np.arange(len(alone))
    assert (trigram.gains(alone, rows) == trigram.gains(among, rows + among.talk_ends[0])).all()


def test_it_is_saved_and_loaded_in_silence(
    tmp_path: Path, capfd: pytest.CaptureFixture[str]
) -> None:
    trigram = trained(invented_talks(5, seed=0))
    (folder := tmp_path / "模型").mkdir()
    trigram.save(folder)
    words = words_in("今日はお茶を飲みます先生も")
    gaps = np.arange(len(words))
    assert (Trigram.load(folder).gains(words, gaps) == trigram.gains(words, gaps)).all()
    assert capfd.readouterr() == ("", "")


def test_one_word_is_enough_to_train_on() -> None:
    gains = trained(["", "雨。"]).gains(words_in("雨が降る"), np.arange(3))
    assert np.isfinite(gains).all()
    assert gains[0] > gains[1]


def test_no_words_are_not() -> None:
    with pytest.raises(KugiriError, match="no words"):
        trained(["……"])


def arpa(*orders: list[str]) -> str:
    counts = [f"ngram {n}={len(lines)}" for n, lines in enumerate(orders, 1)]
    sections = [f"\n\\{n}-grams:\n" + "\n".join(lines) for n, lines in enumerate(orders, 1)]
    return "\n".join(["\\data\\", *counts, *sections, "\n\\end\\\n"])


UNIGRAMS = ["-2\t<unk>", "-99\t<s>\t-0.1", "-1\t</s>", "-1\t雨\t-0.5", "-1\t雪"]


@pytest.mark.parametrize(
    ("unigrams", "bigrams", "with_period"),
    [
        ([], ["-0.2\t雨 </s>"], -0.2 - 0.3),
        (["-1\t。"], ["-0.2\t雨 。", "-0.01\t。 </s>"], -0.2 - 0.01 - 0.3),
        (["-1\t。"], ["-0.2\t雨 。", "-0.4\t。 雪"], -0.2 - 0.4),
    ],
    ids=["a sentence a line", "a sentence a line, with its period", "running text"],
)
def test_a_users_model_ends_sentences_in_its_own_way(
    unigrams: list[str], bigrams: list[str], with_period: float, tmp_path: Path
) -> None:
    path = tmp_path / "own.arpa"
    path.write_text(arpa(UNIGRAMS + unigrams, ["-0.3\t<s> 雪", *bigrams]), encoding="utf-8")
    gains = Trigram.from_file(path).gains(words_in("雨 雪"), np.array([0]))
    assert gains / math.log(10) == pytest.approx([with_period - (-0.5 - 1)], abs=1e-4)


@pytest.mark.parametrize(
    "content", [b"", b"\xff\xfe\x00 not a model\n", b"\\data\\\nngram 1=3\nngram 2=1\n\n", None]
)
def test_a_bad_model_is_named(content: bytes | None, tmp_path: Path) -> None:
    path = tmp_path / "bad.arpa"
    if content is not None:
        path.write_bytes(content)
    with pytest.raises(KugiriError, match=r"bad\.arpa: no"):
        Trigram.from_file(path)
