from functools import cache
from itertools import product

import numpy as np
import pytest

from depparse.spoken.forest import best_forests
from features.bunsetsu import NO_HEAD
from tests.depparse.notation import crosses, has_cycle


@cache
def all_forests(size):
    """As rows of heads, in which a headless bunsetsu is its own head."""

    def is_forest(choices):
        heads = [NO_HEAD if head == unit else head for unit, head in enumerate(choices)]
        return not crosses(heads) and not has_cycle(heads)

    return np.array(list(filter(is_forest, product(range(size), repeat=size))))


@pytest.mark.parametrize("size", range(1, 7))
def test_the_chart_agrees_with_brute_force(size):
    logs = np.random.default_rng(size).normal(size=(size, size, 200))
    forests = all_forests(size)
    best = logs[np.arange(size), forests].sum(axis=1).argmax(axis=0)
    assert np.array_equal(best_forests(logs).T, forests[best])


def test_every_forest_can_be_found():
    forests = all_forests(6)
    logs = np.eye(6)[forests].transpose(1, 2, 0)
    assert np.array_equal(best_forests(logs).T, forests)


def test_ties_still_give_a_forest():
    logs = np.random.default_rng(0).integers(2, size=(6, 6, 300)).astype(np.float32)
    assert set(map(tuple, best_forests(logs).T)) <= set(map(tuple, all_forests(6)))
