"""The encoder's loss and its gradient, in JAX. Analysis never needs this module.

Besides placing marks, the network predicts words (Rei, 2017): each direction of the first layer
the word that comes next, and the last layer the words that were masked.
"""

from typing import NamedTuple

import jax
import jax.numpy as jnp

from features.encoder.lstm import lstm
from features.encoder.shape import DIRECTIONS, Shape
from features.learning.layers import Weights
from features.support.arrays import Array, Floats

Tensors = dict[str, jax.Array]

# A word is to be picked from among this many others of the batch.
_NEGATIVES = 192


class Batch(NamedTuple):
    """Arrays over (position, sequence), but for `masked`, which indexes them flattened."""

    masked: Array
    answers: Array
    importance: Array
    kept: list[Array]  # for each layer, the bytes that decide its dropout
    dropout: float
    prediction_weight: float


def _loss(
    weights: Tensors,
    vectors: jax.Array,
    targets: jax.Array,
    batch: Batch,
    shape: Shape,
    precision: str,
) -> tuple[jax.Array, jax.Array]:
    states, layers = vectors, []
    for layer in range(len(shape.layers)):
        layers.append([_direction(weights, name, layer, states, precision) for name in DIRECTIONS])
        kept = (batch.kept[layer] >= 256 * batch.dropout) / (1 - batch.dropout)
        states = jnp.concatenate(layers[-1], axis=-1) * kept
    logits = states @ weights["output"] + weights["output.bias"]
    marks = ((jax.nn.softplus(logits) - logits * batch.answers) * batch.importance).sum()

    flat = targets.reshape(-1, targets.shape[-1])
    negatives = flat[:: len(flat) // _NEGATIVES - 1][:_NEGATIVES]
    forward, backward = layers[0]
    masked = states.reshape(len(flat), -1)[batch.masked]
    words = [
        _contrast((forward @ weights["forward"])[:-1], targets[1:], negatives),
        _contrast((backward @ weights["backward"])[1:], targets[:-1], negatives),
        _contrast(masked @ weights["masked"], flat[batch.masked], negatives),
    ]
    total = marks + batch.prediction_weight * len(flat) * (words[0] + words[1] + words[2] / 2)
    return total, jnp.array([marks / len(flat), *words])


_derived = jax.jit(jax.grad(_loss, (0, 1, 2), has_aux=True), static_argnums=(4, 5))


def gradients(
    weights: Weights, vectors: Floats, targets: Floats, batch: Batch, shape: Shape
) -> tuple[tuple[Weights, Floats, Floats], Floats]:
    """The gradients of the first three arguments, and the terms of the loss.

    `vectors` are the words as they are read, and `targets` as they are predicted.
    """
    try:
        return jax.device_get(_derived(weights, vectors, targets, batch, shape, "bfloat16"))
    except jax.errors.JaxRuntimeError:  # XLA has no such product for this processor or shape
        return jax.device_get(_derived(weights, vectors, targets, batch, shape, "float32"))


def _direction(
    weights: Tensors, direction: str, layer: int, inputs: jax.Array, precision: str
) -> jax.Array:
    name = f"{direction}{layer}"
    matrix = jnp.concatenate(list(weights[name]), axis=-1)
    return lstm(direction == "backward", precision, matrix, weights[f"{name}.bias"], inputs)


def _contrast(predictions: jax.Array, targets: jax.Array, negatives: jax.Array) -> jax.Array:
    """The mean cross-entropy of picking each target from among the negatives."""
    right = (predictions * targets).sum(axis=-1)
    wrong = jax.nn.logsumexp(predictions @ negatives.T, axis=-1)
    return jax.nn.softplus(wrong - right).mean()
