"""The sizes of an encoder, and its weights before training."""

from typing import NamedTuple

import numpy as np

from features.learning.layers import Weights, initial

DIRECTIONS = ("forward", "backward")


class Shape(NamedTuple):
    """`layers` are the widths of one direction."""

    embedding: int
    layers: tuple[int, ...]
    prediction: int = 64  # the width of the space in which words are predicted

    @property
    def inputs(self) -> tuple[int, ...]:
        """The width of what each layer reads."""
        return (self.embedding, *(2 * width for width in self.layers[:-1]))


def initial_weights(shape: Shape, outputs: int, random: np.random.Generator) -> Weights:
    """All but the embedding. An LSTM's matrix is (gate, input and state, width)."""
    last = 2 * shape.layers[-1]
    weights = {
        "output": initial(random, last, outputs, scale=0.01),
        "output.bias": np.full(outputs, -3, dtype=np.float32),
        "masked": initial(random, last, shape.prediction),
    }
    for direction in DIRECTIONS:
        weights[direction] = initial(random, shape.layers[0], shape.prediction)
        for layer, (inputs, width) in enumerate(zip(shape.inputs, shape.layers, strict=True)):
            name, rows = f"{direction}{layer}", inputs + width
            weights[name] = initial(random, 4, rows, width, scale=rows**-0.5)
            weights[f"{name}.bias"] = np.repeat(np.array([0, 0, 1, 0], dtype=np.float32), width)
    return weights
