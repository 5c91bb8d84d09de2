"""A bundle with its view: from a recording to a probability for each window."""

import tempfile
from contextlib import suppress
from dataclasses import fields, replace
from functools import cache
from pathlib import Path
from typing import Any, Literal, get_args, get_origin, get_type_hints

import numpy as np

from afiblab.bundle import Bundle
from afiblab.errors import AfiblabError, unknown
from afiblab.prediction.answer import Timeline
from afiblab.readers.request import naming
from afiblab.recording import Kind, Recording
from afiblab.settings import find_class
from afiblab.signals.stretches import live_stretches
from afiblab.views import VIEWS, View

SHIPPED = Path(__file__).parents[1] / "detectors"
_MLFLOW_SCHEMES = ("runs:/", "models:/")
_FOR_TRAINING_ONLY = ("stride_s", "short_copies")
_LARGEST_PARAMETER = 10_000
_WINDOWS_AT_ONCE = 2048
_WATCH_WINDOW_S = 600.0


class Detector:
    """`own_gate` is for our detectors alone: they say for themselves which waveform is readable."""

    def __init__(self, folder: Path, name: str, own_gate: bool = False) -> None:
        self.name, self.own_gate = name, own_gate
        try:
            self._bundle = Bundle(folder)
            self.view = _build_view(**self._bundle.manifest["view"])
            self._bundle.predict(np.zeros((1, *self._bundle.manifest["input_shape"]), np.float32))
        except AfiblabError as error:
            raise AfiblabError(f"{name}: {str(error).removeprefix(f'{folder}: ')}") from error
        except Exception as error:  # ONNX Runtime's errors share no base class but this
            raise AfiblabError(f"{name}: not a usable bundle: {str(error)[:200]!r}") from error

    def score(self, recording: Recording) -> Timeline:
        with np.errstate(all="ignore"):  # what overflows gives no probability, and so is not read
            cut = self.view.cut(_with_room(recording) if recording.kind == "hr" else recording)
        rows = np.arange(len(cut.x)) if cut.overlap is None else np.flatnonzero(~cut.overlap)
        p_af, score = np.zeros((2, len(rows)))
        readable = cut.columns.get("readable", np.ones(len(cut.x), bool))[rows]
        for at in range(0, len(rows), _WINDOWS_AT_ONCE):
            some = slice(at, at + _WINDOWS_AT_ONCE)
            outputs = self._bundle.predict(cut.x[rows[some]])
            p_af[some], score[some] = outputs["p_calibrated"], outputs["p_af"]
            readable[some] &= np.isfinite(p_af[some]) & ~is_noise(outputs)
        start, end = cut.start_s[rows], cut.end_s[rows]
        seconds = overlap_s(live_stretches(recording), start, end)
        if recording.kind == "hr":
            end = start + seconds
        return Timeline(start, end, seconds, p_af, readable & (seconds > 0), score)


@cache
def shipped_detector(kind: Kind) -> Detector:
    return Detector(SHIPPED / kind, f"afiblab-{kind}", own_gate=True)


def load_detector(model: str) -> Detector:
    if not model.startswith(_MLFLOW_SCHEMES):
        path = Path(model)
        with naming(path), suppress(RuntimeError):  # ~ before a name that is no user's
            path = path.expanduser()
        return Detector(_bundle_in(path, model), model)
    from afiblab.prediction.registry import download

    with tempfile.TemporaryDirectory() as folder:
        return Detector(_bundle_in(download(model, folder), model), model)


def overlap_s(spans: np.ndarray, start_s: np.ndarray, end_s: np.ndarray) -> np.ndarray:
    """How much of each window lies in `spans`, which are rows of start and end, in order and disjoint."""
    if not len(spans):
        return np.zeros(len(start_s))
    totals = np.cumsum(np.column_stack([np.zeros(len(spans)), np.diff(spans)]))
    return np.interp(end_s, spans.ravel(), totals) - np.interp(start_s, spans.ravel(), totals)


def _with_room(recording: Recording) -> Recording:
    """Lengthens each stretch, so that its last readings get a window too, if there are enough of them."""
    gaps = recording.gaps + np.array([_WATCH_WINDOW_S, 0])
    return replace(recording, duration_s=recording.duration_s + _WATCH_WINDOW_S, gaps=gaps)


def _bundle_in(path: Path, model: str) -> Path:
    """Of an MLflow model, only the bundle is read: its Python code is never run."""
    folder = path.parent if path.is_file() else path
    for place in (folder, folder / "artifacts/bundle", folder / "bundle"):
        if (place / "manifest.json").is_file():
            return place
    raise AfiblabError(
        f"{model}: no bundle there. --model takes a folder with manifest.json and model.onnx, "
        "runs:/ID/bundle, runs:/ID/model, models:/NAME/VERSION or models:/NAME@ALIAS."
    )


def is_noise(outputs: dict[str, np.ndarray]) -> np.ndarray:
    if "p_noise" not in outputs:
        return np.zeros(len(outputs["p_af"]), bool)
    return outputs["p_noise"] >= np.maximum(outputs["p_af"], 1 - outputs["p_af"] - outputs["p_noise"])


def _build_view(name: str, params: dict[str, Any]) -> View:
    """By its registered name only: an import string would let a bundle choose code to run."""
    if name not in VIEWS:
        raise AfiblabError(unknown("view", name, VIEWS))
    cls = find_class(name, VIEWS, "view")
    types, allowed = get_type_hints(cls), [field.name for field in fields(cls)]
    for key, value in params.items():
        if key not in allowed:
            raise AfiblabError(unknown("parameter", key, allowed))
        if key not in _FOR_TRAINING_ONLY and not _fits(value, types[key]):
            raise AfiblabError(f"its view cannot have {key} = {value!r}.")
    return cls(**{key: value for key, value in params.items() if key not in _FOR_TRAINING_ONLY})


def _fits(value: Any, annotation: Any) -> bool:
    if get_origin(annotation) is Literal:
        return value in get_args(annotation)
    if isinstance(value, int | float) and not abs(value) <= _LARGEST_PARAMETER:
        return False
    options = get_args(annotation) or (annotation,)
    return type(value) in options or (type(value) is int and float in options)
