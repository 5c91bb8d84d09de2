"""Teaches tf2onnx to write the fused kernel, as BidirectionalLstm calls it, as an ONNX LSTM."""

from typing import Any

import numpy as np
from tf2onnx.graph_builder import GraphBuilder
from tf2onnx.handler import tf_op

_X, _WEIGHTS, _BIAS = 1, 4, 8  # among the kernel's inputs
_HIDDEN = 6  # among its outputs


def register() -> None:
    tf_op("BlockLSTM").register_compat_handler(_convert, 1)


def _convert(graph: Any, node: Any, **_: Any) -> None:
    weights, bias = (
        _in_onnx_order(node.inputs[i].get_tensor_value(as_list=False)) for i in (_WEIGHTS, _BIAS)
    )
    units = len(bias) // 4
    values = {
        "kernel": weights[:-units].T,
        "recurrent_kernel": weights[-units:].T,
        "biases": np.concatenate([bias, np.zeros_like(bias)]),  # ONNX has two for each gate
    }
    constants = [
        graph.make_const(f"{node.name}/{name}", value[None]).output[0] for name, value in values.items()
    ]
    lstm = graph.make_node("LSTM", [node.input[_X], *constants], attr={"hidden_size": units})
    hidden = GraphBuilder(graph).make_squeeze({"data": lstm.output[0], "axes": [1]})
    graph.replace_all_inputs(node.output[_HIDDEN], hidden)
    graph.remove_node(node.name)


def _in_onnx_order(weights: np.ndarray) -> np.ndarray:
    input_gate, cell, forget_gate, output_gate = np.split(weights, 4, axis=-1)
    return np.concatenate([input_gate, output_gate, forget_gate, cell], axis=-1)
