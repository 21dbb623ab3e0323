from dataclasses import replace

import lightgbm
import numpy as np
import pytest
from numpy.testing import assert_allclose

from features.support.errors import KugiriError
from sbd.detectors.boosted import columns
from sbd.detectors.boosted.detector import Forests
from sbd.detectors.boosted.forest import Forest, flatten

NAMES = (columns.STOP, columns.LINEAR, *columns.TEXT[:2])


def cases(count):
    random = np.random.default_rng(0)
    features = random.normal(size=(count, 4)).astype(np.float32)
    return features, features[:, 0] + 3 * (features[:, 1] > 0) * (features[:, 2] > 0) > 1


def test_the_arrays_answer_as_lightgbm_does():
    features, answers = cases(1500)
    settings = {"objective": "binary", "max_depth": 4, "num_threads": 1, "verbosity": -1}
    booster = lightgbm.train(settings, lightgbm.Dataset(features, answers), 30)
    trees = flatten(booster.dump_model()["tree_info"])
    forest = Forest(NAMES, np.zeros(1, np.float32), np.zeros(1, np.float32), *trees)
    assert_allclose(forest.logits(features), booster.predict(features, raw_score=True), atol=1e-4)


def test_the_trees_learn_what_the_scores_miss():
    features, answers = cases(4000)
    forest = Forest.fit(NAMES, features, 1, answers, np.ones(4000), trees=40, seed=0)
    assert ((features[:, 0] > 1) == answers).mean() < 0.85
    assert ((forest.logits(features) > 0) == answers).mean() > 0.95


def test_with_too_few_cases_the_first_score_stands():
    features, answers = cases(10)
    forest = Forest.fit(NAMES, features, 2, answers, np.ones(10), trees=40, seed=0)
    assert_allclose(forest.logits(features), features[:, 0])


def test_columns_are_stored_by_name_and_checked(tmp_path):
    features, answers = cases(1000)
    forest = Forest.fit(NAMES, features, 1, answers, np.ones(1000), trees=5, seed=0)
    Forests(forest, forest).save(tmp_path)
    assert Forests.load(tmp_path).second.columns == NAMES
    Forests(forest, replace(forest, columns=(*NAMES[:3], "pitch"))).save(tmp_path)
    with pytest.raises(KugiriError, match="its trees need pitch"):
        Forests.load(tmp_path)
