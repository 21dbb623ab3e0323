from itertools import product

import numpy as np
import pytest

from depparse import clausewise
from depparse.candidates import Candidates
from depparse.chart import best_tree
from features.bunsetsu import NO_HEAD
from tests.depparse.notation import crosses, word_salad


def brute_force(choices, table):
    trees = (heads for heads in product(*choices) if not crosses(heads))
    return max(trees, key=lambda heads: np.prod(table[np.arange(len(heads)), heads]))


def random_table(size, random):
    """The spare last column is what NO_HEAD indexes."""
    return np.column_stack((random.random((size, size)) ** 3, np.ones(size)))


@pytest.mark.parametrize("window", [2, 3, 20])
@pytest.mark.parametrize("seed", range(8))
def test_the_chart_finds_the_best_tree_of_each_sentence(window, seed):
    lengths = [7, 1, 2, 5]
    bunsetsu = word_salad(lengths)
    pairs = Candidates.within_sentences(bunsetsu, window)
    table = random_table(len(bunsetsu), np.random.default_rng(seed))
    arcs = pairs.dependents, pairs.heads
    heads, probabilities = best_tree(bunsetsu.sentence_ends, *arcs, table[arcs])

    for length, end in zip(lengths, bunsetsu.sentence_ends, strict=True):
        start = end - length
        choices = [pairs.heads[pairs.dependents == row] - start for row in range(start, end - 1)]
        expected = brute_force(choices, table[start:, start:])
        assert heads[start:end].tolist() == [*(head + start for head in expected), NO_HEAD]
    assert probabilities == pytest.approx(table[np.arange(len(heads)), heads])


@pytest.mark.parametrize("seed", range(40))
def test_each_stage_of_the_clause_decoder_is_the_best_given_the_one_before(seed):
    size, random = 8, np.random.default_rng(seed)
    closes = np.append(random.random(size - 1) < 0.35, True)
    within, between = random_table(size, random), random_table(size, random)
    parse = clausewise.decode(
        word_salad([size]), closes, lambda *arcs: within[arcs], lambda *arcs: between[arcs], 20
    )

    unit_ends = [row + closes[row:].argmax() for row in range(size)]
    inner = [range(row + 1, end + 1) or [NO_HEAD] for row, end in enumerate(unit_ends)]
    first_stage = brute_force(inner, within)
    outer = [
        range(row + 1, size) or [NO_HEAD] if head == NO_HEAD else [head]
        for row, head in enumerate(first_stage)
    ]
    assert tuple(parse.heads) == brute_force(outer, between)
    tables = np.where(closes[:, None], between, within)
    assert parse.probabilities == pytest.approx(tables[np.arange(size), parse.heads])


def test_a_distribution_serves_as_a_scorer():
    pairs = Candidates.within_sentences(word_salad([5]), window=2)
    score = clausewise.scorer_of(pairs, pairs.heads / 10)
    assert score(np.zeros(4, dtype=int), np.arange(1, 5)).tolist() == [0.1, 0, 0, 0.4]
