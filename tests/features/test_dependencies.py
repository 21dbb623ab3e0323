import numpy as np
from numpy.testing import assert_allclose

from features.bunsetsu import NO_HEAD, BunsetsuTable, Parse
from features.dependencies import dependency_features


def test_features_of_a_small_tree(words_of):
    bunsetsu = BunsetsuTable(words_of("朝昼晩夜"), np.arange(4), np.arange(1, 5), np.array([4]))
    parse = Parse(bunsetsu, np.array([3, 2, 3, NO_HEAD]), np.array([0.6, 0.9, 0.8, 1.0]))
    found = dependency_features(parse)
    assert_allclose(found.probability, [0.6, 0.9, 0.8, 0.5])
    assert found.dependents.tolist() == [0, 0, 1, 2]
    assert_allclose(found.dependents_total, [0, 0, 0.9, 1.4])
    assert found.crossing.tolist() == [0, 1, 1, 0]
