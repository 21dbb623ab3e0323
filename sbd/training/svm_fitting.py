"""Fitting a tagger to more cases than an SVM can take at once."""

from itertools import combinations

import numpy as np

from features.support.arrays import Bools, Floats, Ints, sigmoid
from sbd.detectors.svm.kernel import Kernel
from sbd.detectors.svm.labels import END
from sbd.detectors.svm.machine import Machine
from sbd.detectors.svm.tagger import SvmTagger, lead

# The highest C of an SVM.
COST = 0.3
# Looser than scikit-learn's default: margins are compared with 0 and 1, not to three decimals.
TOLERANCE = 0.05
REFITS = 3
# With this share of the cap taken by support vectors, another fit would add too little.
_FULL = 0.85
# A case that leads by more than 1 would not change the machine; the rest allows for the next one.
_SAFE_LEAD = 1.3
_SCREENED_AT_A_TIME = 2000
_HELD_OUT, _LEAST_HELD_OUT, _USUAL_SLOPE = 3000, 200, 3.0


def fit_tagger(
    cases: Ints, labels: Ints, cap: int, random: np.random.Generator, total_cost: float = np.inf
) -> SvmTagger:
    """No fit sees more than `cap` cases. `labels` must hold `END` and another.

    The C of a fit is the `total_cost` shared out among its cases, and at most `COST`.
    """
    order = random.permutation(len(cases))
    # One case of each class goes first, so that no sample lacks a class.
    firsts = np.unique(labels[order], return_index=True)[1]
    order = np.concatenate((order[firsts], np.delete(order, firsts)))
    held = min(_HELD_OUT, len(order) // 10)
    if held < _LEAST_HELD_OUT:
        return SvmTagger(
            _fit_incrementally(cases[order], labels[order], cap, total_cost), _USUAL_SLOPE
        )
    pool, held_out = order[:-held], order[-held:]
    machine = _fit_incrementally(cases[pool], labels[pool], cap, total_cost)
    leads = lead(machine.votes(cases[held_out]), machine.classes == END)
    return SvmTagger(machine, _platt_slope(leads, labels[held_out] == END))


def fit_machine(
    cases: Ints, labels: Ints, total_cost: float = np.inf, tolerance: float = TOLERANCE
) -> tuple[Machine, Ints]:
    """The machine, and the rows that are its support vectors. It takes 8 n² bytes."""
    from sklearn.svm import SVC

    # The same problem as `SVC(kernel="poly")`, which spends nearly all its time on the kernel.
    svc = SVC(kernel="precomputed", C=min(COST, total_cost / len(cases)), tol=tolerance)
    svc.fit(Kernel(cases).matrix(cases), labels)
    duals, biases = svc.dual_coef_, svc.intercept_
    if len(svc.classes_) == 2:  # scikit-learn turns the signs of a lone pair round
        duals, biases = -duals, -biases
    owners = np.repeat(np.arange(len(svc.classes_)), svc.n_support_)
    weights = [
        np.select((owners == first, owners == second), (duals[second - 1], duals[first]))
        for first, second in combinations(range(len(svc.classes_)), 2)
    ]
    vectors = cases[svc.support_]
    return Machine(svc.classes_, vectors, np.array(weights, np.float32), biases), svc.support_


def _fit_incrementally(cases: Ints, labels: Ints, cap: int, total_cost: float) -> Machine:
    """Keep each fit's support vectors, and fill up with further cases that it is unsure of.

    That comes close to one fit to all the cases read, as the others would have no weight in it.
    """
    read = len(cases) if len(cases) <= cap else cap // 2
    chosen = np.arange(read)
    machine, support = fit_machine(cases[chosen], labels[chosen], total_cost)
    for _ in range(REFITS):
        if read == len(cases) or len(support) > _FULL * cap:
            break
        chosen = chosen[support]
        while len(chosen) < cap and read < len(cases):
            rows = np.arange(read, min(read + _SCREENED_AT_A_TIME, len(cases)))
            leads = lead(machine.votes(cases[rows]), machine.classes == labels[rows, None])
            chosen = np.append(chosen, rows[leads < _SAFE_LEAD])[:cap]
            read += len(rows)
        machine, support = fit_machine(cases[chosen], labels[chosen], total_cost)
    return machine


def _platt_slope(leads: Floats, ends: Bools) -> float:
    """Platt scaling with no intercept, so that even odds stay where the vote turns."""
    slopes = np.geomspace(0.5, 10, 60)
    chances = sigmoid(np.outer(slopes, np.where(ends, leads, -leads)))
    return float(slopes[np.log(np.maximum(chances, 1e-9)).sum(axis=1).argmax()])
