"""From a PyTorch network to the ONNX graph of a bundle."""

import copy
import io
import warnings
from collections.abc import Sequence

import onnx
import torch

from afiblab.training.loops import renumber

OPSET = 17


def export_onnx(network: torch.nn.Module, shape: Sequence[int], names: Sequence[str]) -> onnx.ModelProto:
    """A graph from float32 `x`, any number of windows of `shape`, to the network's outputs under `names`.

    The network is traced, so its `forward` must not branch on values or on the batch size.
    """
    graph = io.BytesIO()
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # the tracing exporter is deprecated, but needs no compiler
        torch.onnx.export(
            copy.deepcopy(network).cpu().eval(),
            (torch.zeros(2, *shape),),
            graph,
            input_names=["x"],
            output_names=list(names),
            dynamic_axes={name: {0: "windows"} for name in ("x", *names)},
            opset_version=OPSET,
            dynamo=False,
        )
    model = onnx.load_from_string(graph.getvalue())
    renumber(model.graph)
    return model
