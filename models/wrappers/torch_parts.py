"""The PyTorch side of `torch_module`."""

import io
import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, Self

import numpy as np
import onnx
import torch
from torch import nn

from afiblab.errors import AfiblabError
from models.training.torch_export import OPSET
from models.wrappers.base import open_graph

_LEAST_PROBABILITY = 1e-7
_PLACES_OF_WEIGHTS = ("state_dict", "model_state_dict", "model")  # in a training checkpoint


class Classifier(nn.Module):
    """The user's network, made to give a logit for each class."""

    def __init__(
        self, network: nn.Module, frozen: list[nn.Module], probabilities: bool, single: bool
    ) -> None:
        super().__init__()
        self.network, self._frozen, self._probabilities, self._single = network, frozen, probabilities, single
        for layer in frozen:
            layer.requires_grad_(False)

    def train(self, mode: bool = True) -> Self:
        """A frozen layer's batch statistics stay as they are too."""
        super().train(mode)
        for layer in self._frozen:
            layer.eval()
        return self

    def forward(self, x: torch.Tensor) -> torch.Tensor:
        output = self.network(x).float()
        if self._single:
            output = output.reshape(-1, 1)
            output = torch.cat([1 - output if self._probabilities else torch.zeros_like(output), output], 1)
        return output.clamp(min=_LEAST_PROBABILITY).log() if self._probabilities else output


def load_weights(network: nn.Module, path: Path, reset: Sequence[str]) -> None:
    """Every tensor outside the layers in `reset` must be in the file, with the same shape, and no other."""
    try:
        saved = torch.load(path, "cpu", weights_only=True)
    except Exception as error:  # a damaged file raises nearly anything
        raise AfiblabError(
            f"{path}: not a file of plain tensors, and nothing else is loaded, since it could run code. "
            "Write it with torch.save(network.state_dict(), FILE)."
        ) from error
    if not isinstance(saved, Mapping):
        raise AfiblabError(f"{path}: it holds a {type(saved).__name__}, not a state dict.")
    saved = next((saved[key] for key in _PLACES_OF_WEIGHTS if isinstance(saved.get(key), Mapping)), saved)
    left_out = tuple(f"{layer}." for layer in reset)
    own, given = (
        {name: value for name, value in state.items() if not str(name).startswith(left_out)}
        for state in (network.state_dict(), saved)
    )
    for name in own | given:
        here, there = (tuple(np.shape(state[name])) if name in state else "absent" for state in (own, given))
        if here != there:
            raise AfiblabError(
                f"{path}: {name} is {there} in the file, and {here} in the network. "
                "To start a layer afresh, name it under `reset`."
            )
    network.load_state_dict(given, strict=False)


def unexportable_layer(network: nn.Module, x: np.ndarray) -> str | None:
    """Exports each layer alone, on the input that it gets. An inner layer ends, and so is tried, first."""
    names = {layer: name for name, layer in network.named_modules() if name}
    calls: list[tuple[nn.Module, tuple[Any, ...], dict[str, Any]]] = []

    def record(layer: nn.Module, args: tuple[Any, ...], kwargs: dict[str, Any], _: Any) -> None:
        calls.append((layer, args, kwargs))

    hooks = [layer.register_forward_hook(record, with_kwargs=True) for layer in names]
    with torch.no_grad():
        network(torch.as_tensor(x))
    for hook in hooks:
        hook.remove()
    for layer, args, kwargs in calls:
        try:
            with warnings.catch_warnings(action="ignore"):
                graph = io.BytesIO()
                torch.onnx.export(layer, args, graph, kwargs=kwargs, opset_version=OPSET, dynamo=False)
            open_graph(onnx.load_from_string(graph.getvalue()))
        except Exception:
            return f"{names[layer]} ({type(layer).__name__})"
    return None
