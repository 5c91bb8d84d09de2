"""ONNX export of scikit-learn classifiers, with a column for every class even if training lacked one."""

from typing import Any

import numpy as np
import onnx
from onnx import TensorProto, helper, numpy_helper


def class_probabilities(estimator: Any, x: np.ndarray, n_classes: int) -> np.ndarray:
    seen = len(estimator.classes_)
    return estimator.predict_proba(x)[:, :seen].astype(np.float32) @ _spread(estimator, n_classes)


def export_classifier(estimator: Any, n_features: int, n_classes: int = 2) -> onnx.ModelProto:
    if len(estimator.classes_) == 1:
        return _constant(n_features, _spread(estimator, n_classes)[0])
    from skl2onnx import convert_sklearn
    from skl2onnx.common.data_types import FloatTensorType

    model = convert_sklearn(
        estimator,
        "classifier",
        initial_types=[("x", FloatTensorType([None, n_features]))],
        options={id(estimator): {"zipmap": False}},
        target_opset={"": 17, "ai.onnx.ml": 3},
    )
    # The converter's own output already has the name that the bundle needs.
    for node in model.graph.node:
        for names in (node.input, node.output):
            names[:] = ["seen_probabilities" if name == "probabilities" else name for name in names]
    model.graph.initializer.append(numpy_helper.from_array(_spread(estimator, n_classes), "spread"))
    model.graph.node.append(helper.make_node("MatMul", ["seen_probabilities", "spread"], ["probabilities"]))
    del model.graph.output[:]
    model.graph.output.append(_matrix("probabilities", n_classes))
    opsets = sorted({(opset.domain, opset.version) for opset in model.opset_import})  # listed from a set
    del model.opset_import[:]
    model.opset_import.extend(helper.make_opsetid(*opset) for opset in opsets)
    return model


def _spread(estimator: Any, n_classes: int) -> np.ndarray:
    return np.eye(n_classes, dtype=np.float32)[estimator.classes_]


def _matrix(name: str, columns: int) -> onnx.ValueInfoProto:
    return helper.make_tensor_value_info(name, TensorProto.FLOAT, [None, columns])


def _constant(n_features: int, probabilities: np.ndarray) -> onnx.ModelProto:
    nodes = [
        helper.make_node("Shape", ["x"], ["rows"], end=1),
        helper.make_node("Concat", ["rows", "one"], ["shape"], axis=0),
        helper.make_node("Expand", ["row", "shape"], ["probabilities"]),
    ]
    constants = [
        numpy_helper.from_array(probabilities, "row"),
        numpy_helper.from_array(np.ones(1, np.int64), "one"),
    ]
    inputs, outputs = [_matrix("x", n_features)], [_matrix("probabilities", len(probabilities))]
    graph = helper.make_graph(nodes, "constant", inputs, outputs, constants)
    return helper.make_model(graph, opset_imports=[helper.make_opsetid("", 17)], ir_version=8)
