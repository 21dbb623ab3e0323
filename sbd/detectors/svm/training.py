"""Fitting a tagger to more cases than an SVM can take at once."""

import numpy as np

from features.arrays import Bools, Floats, Ints, sigmoid
from sbd.detectors.svm.labels import END
from sbd.detectors.svm.machine import Machine
from sbd.detectors.svm.tagger import SvmTagger, lead

# The size of each fit, as a share of the cap.
STAGES = (0.25, 0.5, 1.0)
# A case that leads by more than 1 would not change the machine; the rest allows for the next one.
_SAFE_LEAD = 1.1
_SCREENED_AT_A_TIME = 2000
_HELD_OUT, _LEAST_HELD_OUT, _USUAL_SLOPE = 3000, 200, 3.0


def fit_tagger(cases: Ints, labels: Ints, cap: int, random: np.random.Generator) -> SvmTagger:
    """No fit sees more than `cap` cases. `labels` must hold `END` and another."""
    order = random.permutation(len(cases))
    # One case of each class goes first, so that no sample lacks a class.
    firsts = np.unique(labels[order], return_index=True)[1]
    order = np.concatenate((order[firsts], np.delete(order, firsts)))
    held = min(_HELD_OUT, len(order) // 10)
    if held < _LEAST_HELD_OUT:
        return SvmTagger(_fit_in_stages(cases[order], labels[order], cap), _USUAL_SLOPE)
    pool, held_out = order[:-held], order[-held:]
    machine = _fit_in_stages(cases[pool], labels[pool], cap)
    leads = lead(machine.votes(cases[held_out]), machine.classes == END)
    return SvmTagger(machine, _platt_slope(leads, labels[held_out] == END))


def _fit_in_stages(cases: Ints, labels: Ints, cap: int) -> Machine:
    """Read on through the cases, and spend the cap on those that the last fit was unsure of."""
    if len(cases) <= cap:
        return Machine.fit(cases, labels)
    first, *sizes = (int(cap * share) for share in STAGES)
    chosen, read = np.arange(first), first
    machine = Machine.fit(cases[chosen], labels[chosen])
    for size in sizes:
        while len(chosen) < size and read < len(cases):
            rows = np.arange(read, min(read + _SCREENED_AT_A_TIME, len(cases)))
            leads = lead(machine.votes(cases[rows]), machine.classes == labels[rows, None])
            chosen = np.append(chosen, rows[leads < _SAFE_LEAD])[:size]
            read += len(rows)
        machine = Machine.fit(cases[chosen], labels[chosen])
        if read == len(cases):
            break
    return machine


def _platt_slope(leads: Floats, ends: Bools) -> float:
    """Platt scaling with no intercept, so that even odds stay where the vote turns."""
    slopes = np.geomspace(0.5, 10, 60)
    chances = sigmoid(np.outer(slopes, np.where(ends, leads, -leads)))
    return float(slopes[np.log(np.maximum(chances, 1e-9)).sum(axis=1).argmax()])
