"""Puts another program's ONNX graph between the input and the output that a bundle has."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import onnx
from onnx import TensorProto, helper, numpy_helper

from afiblab.errors import AfiblabError, unknown

_OWN = "model/"  # before every name in the user's graph, so that none is also one of ours
_FLOATS = (TensorProto.FLOAT, TensorProto.DOUBLE, TensorProto.FLOAT16)
_ONLY_RESHAPING = {"Identity", "Cast", "Reshape", "Flatten", "Squeeze", "Unsqueeze", "Gather", "Slice"}


class Wrapping:
    """`scores()` gives the model's own output as windows × columns, and `probabilities()` a bundle's."""

    def __init__(self, model: onnx.ModelProto, shape: Sequence[int], output: str | None) -> None:
        self._model, self._shape = onnx.compose.add_prefix(model, _OWN), list(shape)
        graph = self._model.graph
        constants = {tensor.name for tensor in graph.initializer}
        inputs = [each for each in graph.input if each.name not in constants]
        if len(inputs) != 1 or inputs[0].type.tensor_type.elem_type not in _FLOATS:
            names = ", ".join(each.name.removeprefix(_OWN) for each in inputs)
            raise AfiblabError(f"it must have one input, of floating-point numbers, and it has: {names}.")
        self._input, self._output = inputs[0], _chosen_output(graph, output)
        self._sizes = [size.dim_value or None for size in self._input.type.tensor_type.shape.dim]

    @property
    def last_operator(self) -> str:
        makers = {name: node for node in self._model.graph.node for name in node.output}
        node = makers.get(self._output)
        while node and node.op_type in _ONLY_RESHAPING:
            node = makers.get(node.input[0])
        return node.op_type if node else ""

    def scores(self) -> onnx.ModelProto:
        return self._wrapped([], "scores", {})

    def probabilities(self, activation: str, column: int, columns: int) -> onnx.ModelProto:
        options: dict[str, Any] = {"axis": 1} if activation == "softmax" else {}
        operator = {"softmax": "Softmax", "sigmoid": "Sigmoid", "none": "Identity"}[activation]
        nodes = [
            helper.make_node(operator, ["scores"], ["activated"], **options),
            helper.make_node("MatMul", ["activated", "af_column"], ["p_af"]),
            helper.make_node("Sub", ["one", "p_af"], ["p_other"]),
            helper.make_node("Concat", ["p_other", "p_af"], ["probabilities"], axis=1),
        ]
        constants = {
            "af_column": np.eye(columns, dtype=np.float32)[:, [column]],
            "one": np.ones(1, np.float32),
        }
        return self._wrapped(nodes, "probabilities", constants)

    def layout(self) -> tuple[bool, list[int]]:
        """Whether a window's two axes must be swapped, and the shape that the model then takes."""
        shape, sizes = self._shape, self._sizes
        if sizes and sizes[0] not in (None, 1):
            raise AfiblabError(
                f"it takes exactly {sizes[0]} windows at once. Export it with a dynamic batch axis."
            )
        bare = [size for size in shape if size > 1]
        layouts = [(False, own) for own in (shape, bare, [1, *shape], [*shape, 1])]
        for swapped, own in layouts + [(True, shape[::-1])] * (len(shape) == 2):
            fits = len(own) == len(sizes) - 1 and all(
                a in (b, None) for a, b in zip(sizes[1:], own, strict=True)
            )
            if fits or not sizes:
                return swapped, own
        declared = " × ".join(str(size or "any") for size in sizes[1:])
        raise AfiblabError(
            f"it takes windows of {declared}, but the view gives {' × '.join(map(str, shape))}. "
            "Set the view's parameters with --option."
        )

    def _wrapped(self, tail: list[Any], output: str, constants: dict[str, np.ndarray]) -> onnx.ModelProto:
        (swapped, shape), own = self.layout(), self._model.graph
        head = [helper.make_node("Cast", ["x"], ["cast"], to=self._input.type.tensor_type.elem_type)]
        head += [helper.make_node("Transpose", ["cast"], ["swapped"], perm=[0, 2, 1])] * swapped
        if self._sizes[:1] == [1]:  # exported for one window at a time
            result = helper.make_empty_tensor_value_info(self._output)
            body = helper.make_graph(own.node, "one_window", [self._input], [result])
            given, shape = "windows", [1, *shape]
            middle = [helper.make_node("Scan", [given], ["results"], body=body, num_scan_inputs=1)]
        else:
            given, middle = (
                self._input.name,
                [*own.node, helper.make_node("Identity", [self._output], ["results"])],
            )
        nodes = [
            *head,
            helper.make_node("Reshape", [head[-1].output[0], "window_shape"], [given]),
            *middle,
            helper.make_node("Cast", ["results"], ["floats"], to=TensorProto.FLOAT),
            helper.make_node("Flatten", ["floats"], ["scores"], axis=1),
            *tail,
        ]
        constants = constants | {"window_shape": np.array([-1, *shape], np.int64)}
        graph = helper.make_graph(
            nodes,
            "imported",
            [helper.make_tensor_value_info("x", TensorProto.FLOAT, ["windows", *self._shape])],
            [helper.make_tensor_value_info(output, TensorProto.FLOAT, ["windows", None])],
            [*own.initializer, *(numpy_helper.from_array(value, name) for name, value in constants.items())],
        )
        opsets = {"": 17} | {each.domain: each.version for each in self._model.opset_import}
        return helper.make_model(
            graph,
            opset_imports=[helper.make_opsetid(*each) for each in opsets.items()],
            ir_version=max(self._model.ir_version, 4),  # before 4, constants had to be inputs too
            functions=self._model.functions,
        )


def _chosen_output(graph: onnx.GraphProto, wanted: str | None) -> str:
    """scikit-learn's converter gives labels too, and turns the probabilities into maps with ZipMap."""
    unzipped = {node.output[0]: node.input[0] for node in graph.node if node.op_type == "ZipMap"}
    usable = {
        each.name.removeprefix(_OWN): unzipped.get(each.name, each.name)
        for each in graph.output
        if each.name in unzipped or each.type.tensor_type.elem_type in _FLOATS
    }
    if wanted is None and len(usable) != 1:
        names = ", ".join(usable) or "none"
        raise AfiblabError(
            f"pick the output with the scores with --output. Its floating-point ones: {names}."
        )
    if wanted is not None and wanted not in usable:
        raise AfiblabError(unknown("output", wanted, usable))
    return usable[wanted or next(iter(usable))]
