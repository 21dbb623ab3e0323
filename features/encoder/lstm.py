"""One direction of an LSTM layer in JAX, with its products in a lower `precision`.

Recent processors multiply bfloat16 twice as fast, but XLA does so only for operands that are not
transposed, and derived gradients are full of those. So the gradient is written out here.
"""

from functools import partial
from typing import Any

import jax
import jax.numpy as jnp
from jax import Array


def _flat(x: Array) -> Array:
    return x.reshape(-1, x.shape[-1])


def _transposed(x: Array) -> Array:
    # Without the barrier, XLA would fold the transposition back into the product.
    copy = jax.lax.optimization_barrier(_flat(x).T.ravel())  # type: ignore[no-untyped-call]
    return copy.reshape(x.shape[-1], -1)


def _product(x: Array, matrix: Array, precision: str) -> Array:
    rounded = x.astype(precision), matrix.astype(precision)
    return jnp.dot(*rounded, preferred_element_type=jnp.float32)


def _cell(gates: Array, memory: Array) -> tuple[Array, Array]:
    """The next state and memory. The gates are in ONNX's order: input, output, forget, cell."""
    *switches, content = jnp.split(gates, 4, axis=-1)
    write, read, keep = (0.5 + 0.5 * jnp.tanh(0.5 * switch) for switch in switches)
    memory = keep * memory + write * jnp.tanh(content)
    return read * jnp.tanh(memory), memory


def _forward(
    reverse: bool, precision: str, weights: Array, bias: Array, inputs: Array
) -> tuple[Array, Any]:
    rounded = weights.astype(precision)

    def step(carried: tuple[Array, Array], incoming: Array) -> tuple[Any, Any]:
        state, memory = carried
        both = jnp.concatenate((incoming, state), axis=-1)
        gates = _product(both, rounded, precision) + bias
        carried = _cell(gates, memory)
        return carried, (carried[0], both, gates, memory)

    empty = jnp.zeros((inputs.shape[1], len(bias) // 4))
    states, *saved = jax.lax.scan(step, (empty, empty), inputs, reverse=reverse)[1]
    return states, (weights, *saved)


def _backward(
    reverse: bool, precision: str, saved: Any, gradient: Array
) -> tuple[Array, Array, Array]:
    weights, both, gates, memories = saved
    transposed, width = _transposed(weights).astype(precision), gradient.shape[-1]

    def step(carried: tuple[Array, Array], now: tuple[Array, Array, Array]) -> tuple[Any, Any]:
        (at_state, at_memory), (incoming, gates, memory) = carried, now
        at_gates, at_memory = jax.vjp(_cell, gates, memory)[1]((at_state + incoming, at_memory))
        at_both = _product(at_gates, transposed, precision)
        return (at_both[:, -width:], at_memory), (at_both[:, :-width], at_gates)

    empty = jnp.zeros_like(gradient[0])
    steps = (gradient, gates, memories)
    at_inputs, at_gates = jax.lax.scan(step, (empty, empty), steps, reverse=not reverse)[1]
    at_gates = _flat(at_gates)
    return _product(_transposed(both), at_gates, precision), at_gates.sum(axis=0), at_inputs


@partial(jax.custom_vjp, nondiff_argnums=(0, 1))
def lstm(reverse: bool, precision: str, weights: Array, bias: Array, inputs: Array) -> Array:
    """The states for `inputs` (position, sequence, width). `weights` read input, then state."""
    return _forward(reverse, precision, weights, bias, inputs)[0]


lstm.defvjp(_forward, _backward)
