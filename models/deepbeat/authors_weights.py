"""Reads the weights that DeepBeat's authors published, which are whole models of Keras 2 in HDF5.

Only arrays and layers' names are read. Keras's own loader would run any code that such a file holds.
"""

import json
from pathlib import Path

import h5py
import keras
import numpy as np

from afiblab.errors import AfiblabError

_HEADS = {"rhythm": "rhythm_output", "quality": "qa_output"}  # ours, and theirs


def load_authors_weights(network: keras.Model, path: Path) -> None:
    """Each head is one chain of layers from the input, in our network as in theirs."""
    chains = _read_chains(path)
    if chains.keys() != _HEADS.keys() & network.output.keys():
        raise AfiblabError(f"{path}: this file needs `multitask: {str('quality' in chains).lower()}`.")
    for head, arrays in chains.items():
        layers = keras.Model(network.input, network.output[head]).layers
        weights = [weight for layer in layers for weight in layer.weights]
        if [tuple(weight.shape) for weight in weights] != [array.shape for array in arrays]:
            raise AfiblabError(
                f"{path}: its layers have other sizes than this network's. It needs `preset: paper`, "
                "two classes, and windows of 800 samples."
            )
        for weight, array in zip(weights, arrays, strict=True):
            weight.assign(array)


def _read_chains(path: Path) -> dict[str, list[np.ndarray]]:
    try:
        with h5py.File(path) as file:
            layers = json.loads(file.attrs["model_config"])["config"]["layers"]
            inbound = {layer["name"]: layer["inbound_nodes"] for layer in layers}

            def chain(name: str) -> list[np.ndarray]:
                group = file["model_weights"][name]
                own = [group[weight][()] for weight in group.attrs["weight_names"]]
                return chain(inbound[name][0][0][0]) + own if inbound[name] else own

            return {ours: chain(name) for ours, name in _HEADS.items() if ours == "rhythm" or name in inbound}
    except (OSError, LookupError, TypeError, ValueError, RecursionError) as error:
        raise AfiblabError(
            f"{path} is not one of the .h5 files that DeepBeat's authors published."
        ) from error
