"""LightGBM's trees on top of a logistic regression, stored as arrays and run in NumPy.

Importing LightGBM takes longer than analysing an hour of speech, so only training does.
"""

from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any

import numpy as np

from features.support.arrays import Bools, Floats, Ints
from features.support.storage import load_arrays, save_arrays

_DEPTH = 4
_LEAST_OF_EACH_ANSWER = 20
_BLOCK = 512


@dataclass(frozen=True, eq=False)
class Forest:
    """The first `len(slopes)` of the named `columns` are scores to be weighed; trees may test any.

    Every tree is complete: the children of node `n` are `2n + 1` and `2n + 2`.
    """

    columns: tuple[str, ...]
    slopes: Floats
    intercept: Floats
    tested: Ints
    thresholds: Floats
    leaves: Floats

    def logits(self, features: Floats) -> Floats:
        """`features` has a row for each case."""
        logits = features[:, : len(self.slopes)] @ self.slopes + self.intercept
        for start in range(0, len(features), _BLOCK):
            logits[start : start + _BLOCK] += self._corrections(features[start : start + _BLOCK])
        return logits

    def _corrections(self, features: Floats) -> Floats:
        # Answering every node's test at once is faster than walking the trees. Then leaves are
        # knocked out in pairs: places (0, 1, 2, 3) and turns (left, right) leave (0, 3).
        right = np.ascontiguousarray(features.T)[self.tested.T] > self.thresholds.T[:, :, None]
        trees, leaves = self.leaves.shape
        places = np.arange(leaves, dtype=np.uint8)[:, None, None]
        while len(places) > 1:
            turns = right[len(places) // 2 - 1 : len(places) - 1]
            places = places[0::2] + turns * (places[1::2] - places[0::2])
        return self.leaves.take(places[0] + leaves * np.arange(trees)[:, None]).sum(axis=0)

    @classmethod
    def fit(
        cls,
        columns: tuple[str, ...],
        features: Floats,
        scores: int,
        answers: Bools,
        weights: Floats,
        trees: int,
        seed: int,
    ) -> "Forest":
        """With too few cases to learn from, the forest trusts the first score as it is."""
        import lightgbm
        from sklearn.linear_model import LogisticRegression

        if min(answers.sum(), (~answers).sum()) < _LEAST_OF_EACH_ANSWER:
            return cls(columns, np.ones(1, np.float32), np.zeros(1, np.float32), *flatten([]))
        weights = weights / weights.mean()
        line = LogisticRegression(max_iter=500).fit(features[:, :scores], answers, weights)
        base = line.decision_function(features[:, :scores])
        settings = {
            "objective": "binary",
            "learning_rate": 5 / trees,
            "max_depth": _DEPTH,
            "num_leaves": 2**_DEPTH,
            "min_sum_hessian_in_leaf": 15,
            "lambda_l2": 30,
            "feature_fraction": 0.7,
            "use_missing": False,
            "deterministic": True,
            "force_col_wise": True,
            "num_threads": 1,
            "seed": seed,
            "verbosity": -1,
        }
        cases = lightgbm.Dataset(
            features, answers, weight=weights, init_score=base, params=settings
        )
        grown = lightgbm.train(settings, cases, trees).dump_model()["tree_info"]
        slopes, intercept = line.coef_[0].astype(np.float32), line.intercept_.astype(np.float32)
        return cls(columns, slopes, intercept, *flatten(grown))

    def save(self, path: Path) -> None:
        save_arrays(
            path, {field.name: np.array(getattr(self, field.name)) for field in fields(self)}
        )

    @classmethod
    def load(cls, path: Path, unnamed: tuple[str, ...]) -> "Forest":
        """`unnamed` are the columns of a forest of version 1, which does not list its own."""
        arrays: dict[str, Any] = load_arrays(path)
        columns = tuple(arrays.pop("columns").tolist()) if "columns" in arrays else unnamed
        return cls(columns, **arrays)


def flatten(trees: list[dict[str, Any]]) -> tuple[Ints, Floats, Floats]:
    """LightGBM's nested trees as complete ones. Below an early leaf, every test goes left."""
    inner = 2**_DEPTH - 1
    tested = np.zeros((len(trees), inner), dtype=np.int32)
    thresholds = np.full((len(trees), inner), np.inf, dtype=np.float32)
    leaves = np.zeros((len(trees), inner + 1), dtype=np.float32)

    def place(tree: int, index: int, node: dict[str, Any]) -> None:
        if index >= inner:
            leaves[tree, index - inner] = node["leaf_value"]
        elif "leaf_value" in node:
            place(tree, 2 * index + 1, node)
        else:
            tested[tree, index], thresholds[tree, index] = node["split_feature"], node["threshold"]
            place(tree, 2 * index + 1, node["left_child"])
            place(tree, 2 * index + 2, node["right_child"])

    for number, tree in enumerate(trees):
        place(number, 0, tree["tree_structure"])
    return tested, thresholds, leaves
