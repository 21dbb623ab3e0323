"""The fast kernel and classifier, against scikit-learn's own polynomial SVM."""

import numpy as np
import pytest
from sklearn.metrics.pairwise import polynomial_kernel
from sklearn.svm import SVC

from features.support.arrays import Floats, Ints
from sbd.detectors.svm.kernel import ABSENT, GAMMA, Kernel
from sbd.detectors.svm.labels import END, INSIDE
from sbd.detectors.svm.machine import Machine
from sbd.training.svm_fitting import COST, fit_machine, fit_tagger

# The last column has too many values for a byte.
VALUES = (3, 3, 3, 4, 6, 20, 2000)


def random_cases(count: int, seed: int) -> Ints:
    return np.random.default_rng(seed).integers(VALUES, size=(count, len(VALUES)), dtype=np.uint32)


def one_hot(cases: Ints) -> Floats:
    columns = zip(cases.T, VALUES, strict=True)
    return np.hstack([np.delete(np.eye(size), ABSENT, axis=1)[codes] for codes, size in columns])


def test_the_kernel_is_the_cubic_one_on_binary_vectors() -> None:
    vectors, cases = random_cases(700, seed=0), random_cases(500, seed=1)
    expected = polynomial_kernel(one_hot(cases), one_hot(vectors), degree=3, gamma=GAMMA, coef0=1)
    np.testing.assert_allclose(Kernel(vectors).matrix(cases), expected, rtol=1e-6)


@pytest.mark.parametrize("classes", [2, 3])
def test_margins_are_scikit_learns_decision_function(classes: int) -> None:
    cases, new = random_cases(300, seed=0), random_cases(200, seed=1)
    labels = (cases[:, 0] + (cases[:, 1] == cases[:, 2])) % classes
    machine, _ = fit_machine(cases, labels, tolerance=1e-6)
    svc = SVC(kernel="poly", degree=3, gamma=GAMMA, coef0=1, C=COST, tol=1e-6)
    svc.set_params(decision_function_shape="ovo").fit(one_hot(cases), labels)

    expected = svc.decision_function(one_hot(new))
    expected = -expected[:, None] if classes == 2 else expected
    np.testing.assert_allclose(machine.margins(new), expected, atol=1e-3)
    votes = machine.votes(new)
    decided = votes.max(axis=1) > 1e-3
    assert decided.mean() > 0.9
    assert (machine.classes[votes.argmax(axis=1)] == svc.predict(one_hot(new)))[decided].all()


def test_stages_learn_rare_patterns_that_one_sample_of_the_cap_misses() -> None:
    kinds = np.minimum(np.random.default_rng(0).geometric(0.3, 6000), 16).astype(np.uint32)
    cases, labels = np.tile(kinds[:, None], 40), np.where(kinds % 2, END, INSIDE)
    staged = fit_tagger(cases, labels, 100, np.random.default_rng(0)).machine
    sampled, _ = fit_machine(cases[:100], labels[:100])

    def errors(machine: Machine) -> int:
        return (machine.classes[machine.votes(cases).argmax(axis=1)] != labels).sum()

    assert len(staged.vectors) <= 100
    assert errors(staged) < errors(sampled) / 2
