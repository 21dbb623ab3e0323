"""Kneser-Ney estimation, pruning and ARPA output, checked through KenLM."""

import tempfile
from collections import Counter
from itertools import product
from pathlib import Path
from typing import Any

import kenlm
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sbd.detectors.ngram.arpa import line_sizes, write_arpa
from sbd.detectors.ngram.kneser_ney import RESERVED, START, STOP, Ngrams, discounts, estimate
from sbd.detectors.ngram.pruning import prune

Texts = list[list[int]]

VOCABULARY = [*RESERVED, "あ", "い", "う", "えお"]
PREDICTED = [word for word in range(len(VOCABULARY)) if word != START]
INNER = [word for word in PREDICTED if word != STOP]
HISTORIES = [(START,), *product([START, *INNER], INNER)]
ROUNDING = 1e-3  # the file has four decimals of each logarithm

texts = st.lists(st.lists(st.sampled_from(INNER), min_size=1, max_size=30), min_size=1, max_size=6)
quickly = settings(max_examples=25, derandomize=True, deadline=None, database=None)


def model_of(corpus: Texts, size: int = len(VOCABULARY)) -> list[Ngrams]:
    return estimate(np.concatenate([[START, *text, STOP] for text in corpus]), size)


def read_back(model: list[Ngrams], vocabulary: list[str] = VOCABULARY) -> Any:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "model.arpa").write_bytes(write_arpa(model, vocabulary))
        return kenlm.Model(str(Path(folder, "model.arpa")))


def probability(model: Any, ngram: tuple[int, ...], vocabulary: list[str] = VOCABULARY) -> float:
    text = " ".join(vocabulary[word] for word in ngram)
    *_, (log, _, _) = model.full_scores(text, bos=False, eos=False)
    return 10**log


class Textbook:
    """The same estimator, one n-gram at a time, straight from its recursive definition."""

    def __init__(self, corpus: Texts, size: int = len(VOCABULARY)) -> None:
        padded = [(START, *text, STOP) for text in corpus]
        self.size = size
        self.counts = Counter(text[i : i + 3] for text in padded for i in range(len(text) - 2))
        self.counts.update([trigram[1:] for trigram in self.counts] + [t[:2] for t in padded])
        self.counts.update([bigram[1:] for bigram in self.counts if len(bigram) == 2])
        self.discounts = {
            n: discounts(np.array([c for ngram, c in self.counts.items() if len(ngram) == n]))
            for n in (1, 2, 3)
        }

    def probability(self, ngram: tuple[int, ...]) -> float:
        if not ngram:
            return 1 / (self.size - 1)
        counts = [self.counts[(*ngram[:-1], word)] for word in range(self.size)]
        if not any(counts):
            return self.probability(ngram[1:])
        taken = [self.discounts[len(ngram)][min(count, 3)] for count in counts]
        own = counts[ngram[-1]] - taken[ngram[-1]]
        return (own + sum(taken) * self.probability(ngram[1:])) / sum(counts)


def zipfian_corpus(size: int) -> Texts:
    ranks = np.random.default_rng(0).zipf(1.4, (60, 40))
    return (len(RESERVED) + ranks % (size - len(RESERVED))).tolist()


@quickly
@given(texts)
def test_kenlm_reads_back_the_textbook_probabilities(corpus: Texts) -> None:
    model, textbook = read_back(model_of(corpus)), Textbook(corpus)
    for history, word in product(HISTORIES, PREDICTED):
        expected = textbook.probability((*history, word))
        assert probability(model, (*history, word)) == pytest.approx(expected, rel=ROUNDING)


def test_so_it_does_where_the_discounts_are_estimated() -> None:
    vocabulary = [*RESERVED, *map(str, range(200))]
    corpus = zipfian_corpus(len(vocabulary))
    model = read_back(model_of(corpus, len(vocabulary)), vocabulary)
    textbook = Textbook(corpus, len(vocabulary))
    assert len({textbook.discounts[n][1] for n in (2, 3)} - {0.5}) == 2
    for ngram in product([4, 5, 9, 150], repeat=3):
        expected = textbook.probability(ngram)
        assert probability(model, ngram, vocabulary) == pytest.approx(expected, rel=ROUNDING)


@quickly
@given(texts, st.integers(0, 2000))
def test_probabilities_sum_to_one_however_hard_it_is_pruned(corpus: Texts, budget: int) -> None:
    whole = model_of(corpus)
    model = read_back(prune(whole, line_sizes(whole, VOCABULARY), budget))
    for history in HISTORIES:
        total = sum(probability(model, (*history, word)) for word in PREDICTED)
        assert total == pytest.approx(1, abs=ROUNDING)


def test_discounts_follow_chen_and_goodman() -> None:
    counts = np.repeat([1, 2, 3, 4, 9], [100, 50, 20, 10, 7])  # Y = 1/2
    assert discounts(counts) == pytest.approx([0, 0.5, 1.4, 2.0])


def test_pruning_meets_its_budget_and_keeps_what_matters() -> None:
    vocabulary = [*RESERVED, *map(str, range(200))]
    telling = (100, 101, 102)
    corpus = zipfian_corpus(len(vocabulary)) + [list(telling), [103, 101, 104]] * 30
    whole = model_of(corpus, len(vocabulary))
    pruned = prune(whole, line_sizes(whole, vocabulary), 8000)
    assert len(write_arpa(pruned, vocabulary)) <= 8000 < len(write_arpa(whole, vocabulary)) / 4
    assert probability(read_back(pruned, vocabulary), telling, vocabulary) > 0.9
