"""Calls a trained model and its export, and refuses answers that later steps would misread."""

from collections.abc import Mapping

import numpy as np

from afiblab.bundle import Bundle
from afiblab.errors import AfiblabError
from afiblab.model import DivergedError, Model
from afiblab.windows import Windows

_PREDICTED_AT_ONCE = 2**14
_EXPORT_TOLERANCE = 1e-3


def finite_probabilities(model: Model, windows: Windows) -> np.ndarray:
    return checked_predictions(model, windows, np.empty(0, int))["probabilities"]


def checked_predictions(model: Model, windows: Windows, embedded: np.ndarray) -> dict[str, np.ndarray]:
    """Probabilities, the outputs that are columns, and the embedding of the `embedded` rows alone.

    It goes in parts, since the wide outputs of all windows would outgrow the memory.
    """
    parts, unlabelled = [], windows.unlabelled()
    for rows in np.split(
        np.arange(len(windows)), range(_PREDICTED_AT_ONCE, len(windows), _PREDICTED_AT_ONCE)
    ):
        outputs = _checked_outputs(model, unlabelled.select(rows))
        parts.append(
            {name: values for name, values in outputs.items() if values.ndim == 1 or name == "probabilities"}
        )
        if "embedding" in outputs:
            parts[-1]["embedding"] = outputs["embedding"][np.isin(rows, embedded)]
    return {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}


def _checked_outputs(model: Model, windows: Windows) -> Mapping[str, np.ndarray]:
    outputs, shape = model.predict(windows), (len(windows), len(windows.classes))
    must = f"{type(model).__name__}.predict must give"
    if not isinstance(outputs, Mapping) or "probabilities" not in outputs:
        raise AfiblabError(f"{must} a dict with the key 'probabilities'.")
    found = np.asarray(outputs["probabilities"])
    if found.shape != shape:
        raise AfiblabError(f"{must} probabilities of windows × classes, here {shape}, not {found.shape}.")
    if not np.isfinite(found).all():
        raise DivergedError("the model's probabilities are not all numbers. Try a lower learning rate.")
    if (found < -_EXPORT_TOLERANCE).any() or not np.allclose(found.sum(axis=1), 1, atol=_EXPORT_TOLERANCE):
        raise AfiblabError(f"{must} probabilities from 0 to 1 that sum to 1 for each window, not logits.")
    return outputs


def check_export(bundle: Bundle, windows: Windows, expected: np.ndarray) -> None:
    """Scores come from the trained model, so the bundle must be shown to answer as it does."""
    rows = np.unique(np.linspace(0, len(windows) - 1, 8).astype(int))
    gap = np.abs(bundle.outputs(windows.x(rows))["probabilities"] - expected[rows]).max()
    if not gap <= _EXPORT_TOLERANCE:
        raise AfiblabError(f"the ONNX export differs from the trained model by {gap:.2g} in probability.")
