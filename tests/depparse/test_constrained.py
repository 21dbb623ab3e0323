from itertools import combinations

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from depparse import backward, constrained
from depparse.candidates import Candidates
from features.bunsetsu import NO_HEAD, BunsetsuTable
from features.support.arrays import starts_of

seeded = settings(max_examples=150, derandomize=True, deadline=None, database=None)


def scored(lengths, seed, window=4):
    """Sentences with random arc probabilities. Decoding never looks at their words."""
    starts = np.arange(sum(lengths))
    bunsetsu = BunsetsuTable(None, starts, starts + 1, np.cumsum(lengths))
    candidates = Candidates.within_sentences(bunsetsu, window)
    return bunsetsu, candidates, np.random.default_rng(seed).random(len(candidates))


def preferring(favourites):
    bunsetsu, candidates, _ = scored([len(favourites)], seed=0, window=10)
    wanted = np.array(favourites)[candidates.dependents]
    return bunsetsu, candidates, 1 / (1 + abs(candidates.heads - wanted))


def heads(problem, fixed):
    bunsetsu, *arcs = problem
    sentences = map(range, starts_of(bunsetsu.sentence_ends), bunsetsu.sentence_ends)
    return [head for rows in sentences for head in constrained.decode(rows, *arcs, fixed)]


@st.composite
def fixed_forests(draw):
    order = draw(st.permutations(range(draw(st.integers(2, 10)))))
    forest = {
        unit: draw(st.sampled_from([NO_HEAD, *order[:rank]])) for rank, unit in enumerate(order)
    }
    return len(order), {unit: head for unit, head in forest.items() if draw(st.booleans())}


@seeded
@given(st.lists(st.integers(1, 12), min_size=1, max_size=3), st.integers(0, 10_000))
def test_with_nothing_fixed_it_is_the_greedy_search(lengths, seed):
    problem = scored(lengths, seed)
    assert heads(problem, {}) == backward.decode(*problem).heads.tolist()


@seeded
@given(fixed_forests(), st.integers(0, 10_000))
def test_fixed_arcs_stay_and_the_others_neither_cross_nor_loop(forest, seed):
    size, fixed = forest
    found = heads(scored([size], seed), fixed)
    assert {unit: found[unit] for unit in fixed} == fixed
    for unit in range(size):
        for _ in range(size):
            unit = NO_HEAD if unit == NO_HEAD else found[unit]
        assert unit == NO_HEAD
    arcs = [(*sorted((n, head)), n in fixed) for n, head in enumerate(found) if head != NO_HEAD]
    for (a, b, first_fixed), (c, d, second_fixed) in combinations(sorted(arcs), 2):
        assert not a < c < b < d or (first_fixed and second_fixed)


def test_a_free_arc_gives_way_to_a_fixed_one():
    problem = preferring([1, 3, 3, NO_HEAD])
    assert heads(problem, {}) == [1, 3, 3, NO_HEAD]
    assert heads(problem, {0: 2}) == [2, 2, 3, NO_HEAD]


def test_the_predicate_before_an_afterthought_becomes_the_root():
    # 私は 行きました 東京へ
    assert heads(preferring([2, 2, NO_HEAD]), {2: 1}) == [1, NO_HEAD, 1]


def test_arcs_pass_over_a_bunsetsu_with_no_head():
    assert heads(preferring([2, 2, NO_HEAD]), {1: NO_HEAD}) == [2, NO_HEAD, NO_HEAD]
