"""A detector's graph carries its trainable weights too, so that a study can start from its bundle.

The graph's own are of no use for that: exporting folds layers together.
"""

import base64
import json
from pathlib import Path

import numpy as np
import onnx
import torch

from afiblab.errors import AfiblabError

_SHAPES, _VALUES = "afiblab.weights.1.shapes", "afiblab.weights.1.float32"


def add_weights(graph: onnx.ModelProto, network: torch.nn.Module) -> onnx.ModelProto:
    values = b"".join(value.cpu().numpy().astype("<f4").tobytes() for value in network.state_dict().values())
    graph.metadata_props.add(key=_SHAPES, value=json.dumps(_shapes(network)))
    graph.metadata_props.add(key=_VALUES, value=base64.b64encode(values).decode())
    return graph


def load_weights(network: torch.nn.Module, bundle: Path) -> None:
    graph = onnx.load_from_string((bundle / "model.onnx").read_bytes())
    metadata = {entry.key: entry.value for entry in graph.metadata_props}
    if _SHAPES not in metadata:
        raise AfiblabError(f"{bundle}: it holds no trainable weights, so no study can start from it.")
    shapes = json.loads(metadata[_SHAPES])
    if shapes != _shapes(network):
        made = json.loads((bundle / "manifest.json").read_text(encoding="utf-8"))
        raise AfiblabError(
            f"{bundle}: its networks are not this experiment's. Use the same view, {made['view']['name']}, "
            f"and the same model and sizes: {made['model']['name']} with {made['model']['params']}."
        )
    values = np.frombuffer(base64.b64decode(metadata[_VALUES]), "<f4")
    parts = np.split(values, np.cumsum([int(np.prod(shape)) for shape in shapes.values()])[:-1])
    network.load_state_dict(
        {name: torch.tensor(part).reshape(shapes[name]) for name, part in zip(shapes, parts, strict=True)}
    )


def _shapes(network: torch.nn.Module) -> dict[str, list[int]]:
    return {name: list(value.shape) for name, value in network.state_dict().items()}
