"""Answers the requests that reach a served model: a raw recording, or windows of the bundle's view."""

from collections.abc import Mapping
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from afiblab.bundle import Bundle
from afiblab.errors import AfiblabError, unknown

if TYPE_CHECKING:
    from afiblab.prediction.detector import Detector

MOST_VALUES = 5_000_000  # five hours of ECG at 250 Hz; MLflow holds a request in memory, as Python numbers
_KEYS = ("samples", "rate", "kind", "times_s")
_SHAPE = 'Send {"inputs": {"samples": [...], "rate": 250, "kind": "ecg"}}, or {"inputs": [window, ...]}.'


class ServedModel:
    def __init__(self, folder: Path | str) -> None:
        self._bundle = Bundle(folder)

    def answer(self, request: Any) -> dict[str, Any] | pd.DataFrame:
        """`predict`'s answer for a recording, or a row for each window. Bad input raises `AfiblabError`."""
        if isinstance(request, pd.DataFrame) and "samples" in request:
            request = request.to_dict("records")
        if isinstance(request, list) and any(isinstance(item, Mapping) for item in request[:1]):
            if len(request) > 1:
                raise AfiblabError(f"a request holds one recording, not {len(request)}.")
            request = request[0]
        return self._for_recording(request) if isinstance(request, Mapping) else self._for_windows(request)

    @cached_property
    def _detector(self) -> "Detector":
        """Loaded only for recordings, since windows may be of a view that the library does not know."""
        from afiblab.prediction.detector import Detector

        return Detector(self._bundle.folder, self._bundle.manifest["model"]["name"])

    def _for_recording(self, request: Mapping[str, Any]) -> dict[str, Any]:
        from afiblab.prediction.samples import predict_samples

        for key in request:
            if key not in _KEYS:
                raise AfiblabError(unknown("key", str(key)[:40], _KEYS))
        if missing := [key for key in ("samples", "kind") if key not in request]:
            raise AfiblabError(f"the request lacks {' and '.join(missing)}. {_SHAPE}")
        samples, rate, kind = _numbers(request["samples"]), _one(request, "rate"), str(_one(request, "kind"))
        return predict_samples(samples, rate, kind[:40], self._detector, request.get("times_s")).as_json()

    def _for_windows(self, request: Any) -> pd.DataFrame:
        shape = self._bundle.manifest["input_shape"]
        if isinstance(request, pd.DataFrame) and request.shape[1] == 1 and len(request):
            x = _numbers(request.iloc[:, 0].tolist())  # each cell is a whole window, perhaps flattened
            x = x.reshape(-1, *shape) if x[0].size == np.prod(shape) else x
        else:
            x = _numbers(request)
        if list(x.shape[1:]) != shape or not len(x):
            raise AfiblabError(f"windows must be one or more of shape {shape}, not {x.shape}. {_SHAPE}")
        return pd.DataFrame(self._bundle.predict(x))


def _numbers(values: Any) -> np.ndarray:
    try:
        numbers = np.asarray(values, float)
    except (ValueError, TypeError, OverflowError):
        raise AfiblabError(f"the request's values must be numbers. {_SHAPE}") from None
    if numbers.size > MOST_VALUES:
        raise AfiblabError(
            f"the request has {numbers.size:,} values, and may have {MOST_VALUES:,}. Send it in parts, or "
            "give its file to `afiblab predict`."
        )
    return numbers


def _one(request: Mapping[str, Any], key: str) -> Any:
    """MLflow makes an array of every value in a request."""
    value = np.asarray(request.get(key), object)
    if value.size != 1:
        raise AfiblabError(f"{key} must be one value. {_SHAPE}")
    return value.item()
