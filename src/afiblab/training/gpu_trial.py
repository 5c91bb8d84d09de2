"""Trains a family for a few steps on simulated recordings, to try a device. Call in a lab's root.

It must run on a bare GPU host, so it needs neither Parquet nor ONNX Runtime.
"""

import pickle
import tempfile
import time
from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from afiblab.datasets.simulated import Simulated
from afiblab.engine.devices import visible_gpus
from afiblab.labels import CLASSES, class_labels, labels_of_steps, window_rhythms
from afiblab.model import EpochTiming, FitContext, Model
from afiblab.settings import build, find_class
from afiblab.training.presets import load_preset
from afiblab.views import VIEWS
from afiblab.windows import Stored, Windows

_EPOCHS, _STEPS = 3, 4  # the first epoch pays for tracing, and is not timed
_MOST_STEPS = 5000  # of a timed epoch
_COMPARED_WINDOWS = 4


@dataclass(frozen=True)
class Family:
    pretraining: str | None
    recordings: dict[str, Any]
    view: str
    view_params: dict[str, Any] = field(default_factory=dict)
    params: dict[str, Any] | None = None  # for a detector, which has no presets: its shipped size
    networks: tuple[str, ...] = ()  # their names, where the model trains several in turn


_WIDE = {"width": 48, "optimiser": "muon"}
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
    "ecg_detector": Family(
        None, {"kind": "ecg", "minutes": 2}, "ecg_beats", {}, {"beat_networks": 1}, ("beats", "waveform")
    ),
    "ppg_detector": Family(
        None, {"kind": "ppg", "minutes": 2}, "ppg_waves", {}, _WIDE, ("pulses", "waveform")
    ),
    "interval_detector": Family(None, {"kind": "rr", "minutes": 10}, "beat_intervals", {}, _WIDE),
    "watch_detector": Family(
        None, {"kind": "hr", "minutes": 30}, "watch_slots", {}, {"batch_size": 48, "optimiser": "muon"}
    ),
    "ecg_sequence_detector": Family(None, {"kind": "ecg", "minutes": 2}, "ecg_sequences", {}, {}),
    "interval_sequence_detector": Family(None, {"kind": "rr", "minutes": 10}, "interval_sequences", {}, {}),
}


@dataclass(frozen=True)
class Outcome:
    loss: float  # the mean over the epochs
    examples_per_s: float
    used: dict[str, str]  # the device and the precision
    export_gap: float | None = None  # the most that a probability differs from its export's, on the CPU
    waiting_share: float | None = None  # of the timed steps' time, spent waiting for batches
    span: tuple[float, float] = (0, 0)  # when those steps began and ended, as from `time.time`
    gpu: str | None = None  # its UUID


def registered_models() -> dict[str, str]:
    return find_class("models:MODELS", {}, "model") | find_class("models:PRETRAININGS", {}, "model")


def find_model(name: str) -> Any:
    return find_class(name, registered_models(), "model")


def make_windows(name: str, folder: Path) -> None:
    family = FAMILIES[name]
    view = build(find_class(family.view, VIEWS, "view"), family.view_params)
    tables, values, steps = [], [], []
    for recording in Simulated(subjects=8, **family.recordings).read(Path()):
        cut = view.cut(recording)
        about = {
            "dataset": "simulated",
            "subject": recording.subject,
            "person": recording.subject,
            "store": 0,
            "contiguous": True,
        }
        rhythms, overlap = window_rhythms(recording, cut, view), False if cut.overlap is None else cut.overlap
        tables.append(pd.DataFrame({**about, "rhythm": rhythms, "overlap": overlap, **cut.columns}))
        values.append(cut.x)
        steps += [labels_of_steps(recording, cut, view)] if view.labels_steps else []
    table = pd.concat(tables, ignore_index=True)
    table = table.assign(row=table.index, label=class_labels(table["rhythm"], "af_vs_all", "non_af"))
    stored = Stored(np.concatenate(values), name, np.concatenate(steps) if steps else None)
    windows = Windows(table, [stored], CLASSES["af_vs_all"]).select(table["label"] != "")
    folder.mkdir()
    (folder / "windows").write_bytes(pickle.dumps(windows))


def train_briefly(
    name: str, folder: Path, preset: str, device: str, precision: str, seconds: float = 0
) -> dict[str, Outcome]:
    """For each network of the family, its pretraining's first. `folder` is from `make_windows`.

    Twelve steps give the loss. With `seconds`, a second fit is timed for about that long.
    """
    family, windows = FAMILIES[name], pickle.loads((folder / "windows").read_bytes())
    outcomes: dict[str, Outcome] = {}
    with tempfile.TemporaryDirectory() as scratch:
        context = FitContext(0, Path(scratch), device=device, precision=precision)
        for part in filter(None, [family.pretraining, name]):
            params = load_preset(preset, part)[0] if family.params is None else family.params
            model = _shortened(build(find_model(part), params), _STEPS)
            found = _fit(model, windows, _STEPS, context)
            gap = _export_gap(model, windows) if isinstance(model, Model) else None
            timed, shortest_s = found, min(one.span[1] - one.span[0] for one in found)
            if (steps := min(int(_STEPS * seconds / shortest_s), _MOST_STEPS)) > _STEPS:
                timed = _fit(_shortened(model, steps), windows, steps, context)
            names = [f"{part}/{network}" for network in family.networks] or [part]
            for network, brief, longer in zip(names, found, timed, strict=True):
                outcomes[network] = replace(longer, loss=brief.loss, export_gap=gap)
            if not isinstance(model, Model):
                (weights := Path(scratch, "weights")).mkdir()
                model.save(weights)
                context = replace(context, pretrained=weights)
    return outcomes


def _shortened(model: Any, steps: int) -> Any:
    size = getattr(model, "batch_size", 0)
    short = {"epochs": _EPOCHS, "steps_per_epoch": steps, "windows_per_epoch": steps * size}
    short |= {"quality_examples": size, "steps": _EPOCHS * steps, "wave_steps": _EPOCHS * steps}
    return replace(model, **{own.name: short[own.name] for own in fields(model) if own.name in short})


def _fit(model: Any, windows: Windows, steps: int, context: FitContext) -> list[Outcome]:
    """An outcome for each of the model's training loops."""
    losses, ends = [], []

    def report(_epoch: int, measures: Mapping[str, float]) -> None:
        losses.append(measures["loss"])
        ends.append(time.time())

    context = replace(context, report=report, timings=[], used={})
    if not any(hasattr(model, name) for name in ("steps_per_epoch", "windows_per_epoch", "steps")):
        windows = windows.select(np.resize(np.arange(len(windows)), steps * model.batch_size))
    train = windows if isinstance(model, Model) else windows.unlabelled()
    model.fit(*((train, train.select([])) if model.views else (None, None)), context)
    gpu = next(iter(visible_gpus().values()), None) if context.used["device"] == "cuda" else None
    outcomes = []
    for first in range(0, len(losses), _EPOCHS):
        start, end = ends[first], ends[first + _EPOCHS - 1]
        timed: list[EpochTiming] = context.timings[first + 1 : first + _EPOCHS]
        # The loops of a released lab record no timings.
        examples = sum(one.examples for one in timed) or (_EPOCHS - 1) * steps * getattr(
            model, "batch_size", 0
        )
        waiting = sum(one.waiting_s for one in timed) / (end - start) if timed else None
        loss = float(np.mean(losses[first : first + _EPOCHS]))
        outcomes.append(
            Outcome(loss, examples / (end - start), context.used, None, waiting, (start, end), gpu)
        )
    return outcomes


def _export_gap(model: Model, windows: Windows) -> float:
    some = windows.select(np.unique(np.linspace(0, len(windows) - 1, _COMPARED_WINDOWS).astype(int)))
    own = model.predict(some.unlabelled())["probabilities"]
    if find_spec("onnxruntime"):
        from onnxruntime import InferenceSession

        session = InferenceSession(model.export().SerializeToString(), providers=["CPUExecutionProvider"])
    else:
        from onnx.reference import ReferenceEvaluator

        session = ReferenceEvaluator(model.export())
    return float(np.abs(session.run(["probabilities"], {"x": some.x()})[0] - own).max())
