from itertools import combinations, product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from depparse.backward import decode
from depparse.candidates import Candidates
from features.bunsetsu import NO_HEAD, BunsetsuTable


def problem(lengths, window, seed):
    rows = np.arange(sum(lengths))
    bunsetsu = BunsetsuTable(None, rows, rows + 1, np.cumsum(lengths))
    candidates = Candidates.within_sentences(bunsetsu, window)
    scores = np.random.default_rng(seed).normal(size=len(candidates)) * 2
    return bunsetsu, candidates, candidates.softmax(scores)


def crosses(heads):
    return any(b < heads[a] < heads[b] for a, b in combinations(range(len(heads)), 2))


@given(st.lists(st.integers(1, 12), min_size=1, max_size=4), st.integers(2, 8), st.integers(0, 99))
def test_trees_are_well_formed_whatever_the_beam(lengths, window, seed):
    bunsetsu, candidates, probabilities = problem(lengths, window, seed)
    remaining = bunsetsu.margins[1]
    for beam in (1, 3):
        heads = decode(bunsetsu, candidates, probabilities, beam).heads
        distances = heads - np.arange(len(heads))
        assert ((heads == NO_HEAD) == (remaining == 0)).all()
        assert ((distances > 0) & (distances <= remaining))[remaining > 0].all()
        assert not crosses(heads)


@given(st.integers(2, 6), st.integers(0, 99))
def test_a_wide_beam_finds_the_best_tree(length, seed):
    bunsetsu, candidates, probabilities = problem([length], 9, seed)
    choices = map(range, candidates.starts[:-1], candidates.ends[:-1])
    trees = [list(t) for t in product(*choices) if not crosses(candidates.heads[list(t)])]
    best = max(probabilities[tree].prod() for tree in trees)
    found = decode(bunsetsu, candidates, probabilities, beam=100)
    assert found.probabilities.prod() == pytest.approx(best, rel=1e-4)


@given(st.integers(2, 12), st.integers(0, 99))
def test_width_one_takes_the_likeliest_open_head_from_the_right(length, seed):
    bunsetsu, candidates, probabilities = problem([length], 20, seed)
    heads = [NO_HEAD] * length
    for unit in reversed(range(length - 1)):
        chain = [unit + 1]
        while heads[chain[-1]] != NO_HEAD:
            chain.append(heads[chain[-1]])
        own = probabilities[candidates.starts[unit] :]
        heads[unit] = chain[np.argmax(own[np.array(chain) - unit - 1])]
    assert decode(bunsetsu, candidates, probabilities).heads.tolist() == heads
