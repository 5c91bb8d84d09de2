"""Trains a family for a few steps on simulated recordings, to try a device. Call in a lab's root."""

import tempfile
import time
from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from pathlib import Path
from typing import Any

import numpy as np

from afiblab.datasets.simulated import Simulated
from afiblab.model import FitContext, Model
from afiblab.settings import build, find_class
from afiblab.training.presets import load_preset
from afiblab.views import VIEWS
from afiblab.window_store import open_windows, write_windows
from afiblab.windows import Windows

_EPOCHS, _STEPS = 3, 4  # the first epoch pays for tracing, and is not timed
_COMPARED_WINDOWS = 16


@dataclass(frozen=True)
class Family:
    pretraining: str | None
    recordings: dict[str, Any]
    view: str
    view_params: dict[str, Any] = field(default_factory=dict)


FAMILIES = {
    "deepbeat": Family("deepbeat_denoiser", {"kind": "ppg", "minutes": 5}, "ppg_windows"),
    "bayesbeat": Family(None, {"kind": "ppg", "minutes": 5}, "ppg_windows"),
    "deepheartbeat": Family(
        "deepheartbeat_autoencoder",
        {"kind": "ecg", "minutes": 2},
        "ecg_slices",
        {"slicing": "beat", "window": "beats"},
    ),
    "cardiogram": Family("cardiogram_heuristic", {"kind": "hr", "minutes": 60}, "watch_sequences"),
}


@dataclass(frozen=True)
class Outcome:
    loss: float  # the mean over the epochs
    examples_per_s: float
    used: dict[str, str]  # the device and the precision
    export_gap: float | None = (
        None  # the most that a probability differs from ONNX Runtime's, on the processor
    )


def find_model(name: str) -> Any:
    registry = find_class("models:MODELS", {}, "model") | find_class("models:PRETRAININGS", {}, "model")
    return find_class(name, registry, "model")


def make_windows(name: str, folder: Path) -> None:
    family = FAMILIES[name]
    view = build(find_class(family.view, VIEWS, "view"), family.view_params)
    write_windows(folder, "simulated", Simulated(subjects=8, **family.recordings).read(Path()), view)


def train_briefly(name: str, folder: Path, preset: str, device: str, precision: str) -> dict[str, Outcome]:
    """For the family's pretraining, and then its model. `folder` is from `make_windows`."""
    windows, outcomes, pretrained = open_windows([folder], "af_vs_all"), {}, None
    with tempfile.TemporaryDirectory() as scratch:
        for part in filter(None, [FAMILIES[name].pretraining, name]):
            model = _shortened(part, preset)
            context = FitContext(0, Path(scratch), pretrained=pretrained, device=device, precision=precision)
            outcomes[part] = _fit(model, windows, context)
            if not isinstance(model, Model):
                (pretrained := Path(scratch, "weights")).mkdir()
                model.save(pretrained)
    return outcomes


def _shortened(name: str, preset: str) -> Any:
    model = build(find_model(name), load_preset(preset, name)[0])
    short = {"epochs": _EPOCHS, "steps_per_epoch": _STEPS, "windows_per_epoch": _STEPS * model.batch_size}
    short["quality_examples"] = model.batch_size
    return replace(model, **{own.name: short[own.name] for own in fields(model) if own.name in short})


def _fit(model: Any, windows: Windows, context: FitContext) -> Outcome:
    losses, ends = [], []

    def report(_epoch: int, measures: Mapping[str, float]) -> None:
        losses.append(measures["loss"])
        ends.append(time.perf_counter())

    context = replace(context, report=report)
    train = windows if isinstance(model, Model) else windows.unlabelled()
    model.fit(*((train, train.select([])) if model.views else (None, None)), context)
    stepped = hasattr(model, "steps_per_epoch") or hasattr(model, "windows_per_epoch")
    examples = _STEPS * model.batch_size if stepped else len(windows)
    gap = _export_gap(model, windows) if isinstance(model, Model) else None
    return Outcome(float(np.mean(losses)), examples / float(np.diff(ends).min()), context.used, gap)


def _export_gap(model: Model, windows: Windows) -> float:
    import onnxruntime

    some = windows.select(np.unique(np.linspace(0, len(windows) - 1, _COMPARED_WINDOWS).astype(int)))
    own = model.predict(some.unlabelled())["probabilities"]
    session = onnxruntime.InferenceSession(
        model.export().SerializeToString(), providers=["CPUExecutionProvider"]
    )
    return float(np.abs(session.run(["probabilities"], {"x": some.x()})[0] - own).max())
