"""From a Keras network to ONNX. It loads TensorFlow, so import it inside `export`."""

import logging
from collections.abc import Callable, Mapping
from typing import Any
from unittest.mock import patch

import onnx
import tensorflow as tf
from tf2onnx import convert, optimizer

from afiblab.training.loops import renumber

_OPSET = 17
# tf2onnx visits nodes in the order of their addresses. Its other passes then give different graphs from run
# to run, which is worse than a slower graph. `from_function` has no argument to choose passes.
_PASSES = {
    "fold_constants": optimizer.ConstFoldOptimizer,
    "merge_duplication": optimizer.MergeDuplicatedNodesOptimizer,
    "remove_identity": optimizer.IdentityOptimizer,
}


def export(network: Callable[..., Mapping[str, Any]], shape: tuple[int, ...]) -> onnx.ModelProto:
    """A graph from float32 `x`, of any number of windows of `shape`, to the network's named outputs."""
    logging.getLogger("tf2onnx").setLevel(logging.ERROR)
    signature = [tf.TensorSpec((None, *shape), tf.float32, name="x")]
    forward = tf.function(lambda x: dict(network(x, training=False)), signature, autograph=False)
    with patch.dict(optimizer._optimizers, _PASSES, clear=True):
        model, _ = convert.from_function(forward, signature, opset=_OPSET)
    for end in (*model.graph.input, *model.graph.output):
        for axis, size in enumerate(end.type.tensor_type.shape.dim):
            if axis == 0 or size.dim_param:
                size.dim_param = "windows" if axis == 0 else f"{end.name}_{axis}"
    renumber(model.graph)
    imports = sorted((item.domain, item.version) for item in model.opset_import)
    model.ClearField("opset_import")
    model.opset_import.extend(onnx.helper.make_opsetid(*item) for item in imports)
    return model
