"""A trained encoder's layers as an ONNX graph, with eight-bit weights."""

import numpy as np
from onnx import TensorProto, helper, numpy_helper

from features.encoder.shape import DIRECTIONS, Shape
from features.learning.layers import Weights
from features.support.arrays import Array

# One bit is left spare: without VNNI, x86 adds pairs of products in 16 bits, which could overflow.
_LARGEST_WEIGHT = 63
_CONTRIBUTED = "com.microsoft"


def to_onnx(weights: Weights, shape: Shape) -> bytes:
    """The graph takes `vectors` (words, 1, width), and gives each layer's states in that shape."""
    nodes, constants, outputs = [], {"flat": np.array([0, 1, -1])}, ["vectors"]
    for layer, (inputs, width) in enumerate(zip(shape.inputs, shape.layers, strict=True)):
        matrices = np.stack([np.hstack(list(weights[f"{d}{layer}"])) for d in DIRECTIONS])
        biases = np.stack([weights[f"{d}{layer}.bias"] for d in DIRECTIONS])
        w, r, bias, states = (f"{name}{layer}" for name in ("input", "recurrent", "bias", "states"))
        constants |= _quantised(w, matrices[:, :inputs]) | _quantised(r, matrices[:, inputs:])
        constants[bias] = np.hstack((biases, np.zeros_like(biases)))
        scaling = [f"{matrix}.{role}" for matrix in (w, r) for role in ("scale", "zero")]
        nodes += [
            helper.make_node(
                "DynamicQuantizeLSTM",
                [outputs[-1], w, r, bias, "", "", "", "", *scaling],
                [f"{states}.apart"],
                domain=_CONTRIBUTED,
                direction="bidirectional",
                hidden_size=width,
            ),
            helper.make_node("Reshape", [f"{states}.apart", "flat"], [states]),
        ]
        outputs.append(states)
    ends = [helper.make_tensor_value_info(name, TensorProto.FLOAT, None) for name in outputs]
    initial = [numpy_helper.from_array(value, name) for name, value in constants.items()]
    graph = helper.make_graph(nodes, "encoder", ends[:1], ends[1:], initial)
    operators = [helper.make_opsetid("", 17), helper.make_opsetid(_CONTRIBUTED, 1)]
    return helper.make_model(graph, opset_imports=operators, ir_version=8).SerializeToString()


def _quantised(name: str, matrices: Array) -> dict[str, Array]:
    scales = np.abs(matrices).max(axis=1) / np.float32(_LARGEST_WEIGHT)
    return {
        name: np.round(matrices / scales[:, None]).astype(np.int8),
        f"{name}.scale": scales,
        f"{name}.zero": np.zeros(scales.shape, dtype=np.int8),
    }
