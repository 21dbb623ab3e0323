"""Network layers with their gradients.

A layer is a function of named weights. Given a `Tape`, it is training: it applies dropout and
records how to carry a gradient back through itself.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import numpy as np

from features.support.arrays import Floats, Ints

Weights = dict[str, Floats]
Backward = Callable[[Floats], Floats]


@dataclass
class Tape:
    """One training step. `rows` says which rows of a table its entry in `gradients` is for."""

    random: np.random.Generator
    dropout: float = 0.0
    gradients: Weights = field(default_factory=dict)
    rows: dict[str, Ints] = field(default_factory=dict)
    steps: list[Backward] = field(default_factory=list)

    def backward(self, gradient: Floats) -> None:
        # Steps refer to the tape, so they are dropped here rather than left to the collector.
        while self.steps:
            gradient = self.steps.pop()(gradient)


def initial(random: np.random.Generator, *shape: int, scale: float | None = None) -> Floats:
    return random.standard_normal(shape, dtype=np.float32) * np.float32(scale or shape[0] ** -0.5)


def scatter(rows: Ints, values: Floats, size: int) -> Floats:
    """The transpose of a lookup: add `values[i]` to each of the rows `rows[i]`."""
    from scipy.sparse import csc_array  # slow to import, and only training needs it

    ones = np.ones(rows.size, dtype=values.dtype)
    pointers = np.arange(len(rows) + 1) * (rows.size // max(len(rows), 1))
    return csc_array((ones, rows.ravel(), pointers), shape=(size, len(rows))) @ values


def lookup(table: Floats, rows: Ints) -> Floats:
    """The sum of the table's rows that each row of `rows` names."""
    total = table.take(rows[:, 0], axis=0)
    for column in rows.T[1:]:
        total += table.take(column, axis=0)
    return total


def record_lookup(name: str, rows: Ints, gradient: Floats, tape: Tape) -> Floats:
    tape.rows[name], places = np.unique(rows, return_inverse=True)
    tape.gradients[name] = scatter(places.reshape(rows.shape), gradient, len(tape.rows[name]))
    return gradient


def dropout(x: Floats, tape: Tape | None) -> Floats:
    if tape is None or not tape.dropout:
        return x
    kept = np.frombuffer(tape.random.bytes(x.size), np.uint8) >= round(256 * tape.dropout)
    mask = kept.reshape(x.shape) * np.float32(1 / (1 - tape.dropout))
    tape.steps.append(lambda gradient: gradient * mask)
    return x * mask


def linear(weights: Weights, name: str, x: Floats, tape: Tape | None) -> Floats:
    if tape:

        def backward(gradient: Floats) -> Floats:
            tape.gradients[name] = x.T @ gradient
            tape.gradients[f"{name}.bias"] = gradient.sum(axis=0)
            return gradient @ weights[name].T

        tape.steps.append(backward)
    y = x @ weights[name]
    y += weights[f"{name}.bias"]
    return y


def side_input(weights: Weights, name: str, x: Floats, tape: Tape | None) -> Floats:
    """`x @ weights[name]`, to be added to the main path. No gradient flows back into `x`."""
    if tape:
        x = dropout(x, Tape(tape.random, tape.dropout))

        def backward(gradient: Floats) -> Floats:
            tape.gradients[name] = x.T @ gradient
            return gradient

        tape.steps.append(backward)
    return x @ weights[name]


def initial_linear(random: np.random.Generator, name: str, inputs: int, outputs: int) -> Weights:
    return {name: initial(random, inputs, outputs), f"{name}.bias": np.zeros(outputs, np.float32)}


def convolve(
    weights: Weights,
    dilations: Sequence[int],
    x: Floats,
    margins: tuple[Ints, Ints],
    tape: Tape | None,
) -> Floats:
    """Residual layers, each mixing a row with the two that lie `dilation` rows away in its run.

    A layer adds relu(convolution(x)) * (1 + tanh(x @ gate)) to x.
    """
    for layer, dilation in enumerate(dilations):
        x = _convolve_once(weights, f"convolution{layer}", dilation, x, margins, tape)
    return x


def initial_convolutions(random: np.random.Generator, layers: int, width: int) -> Weights:
    weights = {}
    for layer in range(layers):
        scale = 0.5 * (3 * width) ** -0.5
        weights[f"convolution{layer}"] = initial(random, 3, width, width, scale=scale)
        weights[f"convolution{layer}.gate"] = initial(random, width, width, scale=0.02)
        weights[f"convolution{layer}.bias"] = np.zeros(width, dtype=np.float32)
    return weights


def _convolve_once(
    weights: Weights,
    name: str,
    dilation: int,
    x: Floats,
    margins: tuple[Ints, Ints],
    tape: Tape | None,
) -> Floats:
    left, centre, right = weights[name]
    # Row i of either product links rows i and i + reach, unless a run ends between them.
    severed = np.flatnonzero(margins[1][:-dilation] < dilation)
    y = x @ centre
    y += weights[f"{name}.bias"]
    for source, kernel, target in (
        (x[:-dilation], left, y[dilation:]),
        (x[dilation:], right, y[:-dilation]),
    ):
        message = source @ kernel
        message[severed] = 0
        target += message
    np.maximum(y, np.zeros(y.shape[1], dtype=y.dtype), out=y)
    gate = x @ weights[f"{name}.gate"]
    np.tanh(gate, out=gate)
    gate += 1
    y *= gate
    if not tape:
        y += x
        return y

    def backward(gradient: Floats) -> Floats:
        inner, at_gate = gradient * gate * (y > 0), gradient * y * (2 - gate)
        later, earlier = inner[dilation:].copy(), inner[:-dilation].copy()
        later[severed] = earlier[severed] = 0
        tape.gradients[name] = np.stack(
            (x[:-dilation].T @ later, x.T @ inner, x[dilation:].T @ earlier)
        )
        tape.gradients[f"{name}.bias"] = inner.sum(axis=0)
        tape.gradients[f"{name}.gate"] = x.T @ at_gate
        gradient = gradient + inner @ centre.T + at_gate @ weights[f"{name}.gate"].T
        gradient[:-dilation] += later @ left.T
        gradient[dilation:] += earlier @ right.T
        return gradient

    tape.steps.append(backward)
    return x + y
