"""Reads the weights that BayesBeat's authors published. Only tensors are read, so the file runs no code."""

from pathlib import Path

import torch

from afiblab.errors import AfiblabError
from models.bayesbeat.network import Network

_NORMALISED = ("clbd1", "clbd2", "clbd3", "crbd1", "crbd2", "crbd3")
# Our names, and theirs.
_LAYERS = {
    **{f"blocks.{at}.convolution": f"convpool{at + 1}.0.conv" for at in range(3)},
    "blocks.2.norm": "bn1",
    **{f"blocks.{at}.convolution": f"{name}.0.conv" for at, name in enumerate(_NORMALISED, 3)},
    **{f"blocks.{at}.norm": f"{name}.2" for at, name in enumerate(_NORMALISED, 3)},
    "hidden": "linear1.0",
    "output": "rhythm_output.0",
}
_ARRAYS = {"weight.mu": "W_mu", "weight.rho": "W_rho", "bias.mu": "bias_mu", "bias.rho": "bias_rho"}


def load_authors_weights(network: Network, path: Path) -> None:
    try:
        theirs = torch.load(path, map_location="cpu", weights_only=True)["state_dict"]
        pairs = [
            (tensor, theirs[f"{name}.{_ARRAYS.get(key, key)}"].squeeze())
            for layer, name in _LAYERS.items()
            for key, tensor in network.get_submodule(layer).state_dict().items()
        ]
    except Exception as error:  # a file that is no checkpoint can raise nearly anything
        raise AfiblabError(f"{path} is not the .pt file that BayesBeat's authors published.") from error
    for ours, values in pairs:
        if ours.squeeze().shape != values.shape:
            raise AfiblabError(
                f"{path}: its layers have other sizes than this network's. It needs `preset: paper`, "
                "two classes, and windows of 800 samples."
            )
        ours.copy_(values.reshape(ours.shape))
