"""How many examples a second each network's batches can deliver, which is the ceiling on any GPU.

    python -m benchmarks.loaders DATA WORK [CASE...]

DATA holds the unpacked sets, and the windows are stored in WORK for the next run. Each case runs the model's
own `fit`, with its training loop replaced by two measurements in processor time on one core: making batches
and nothing else, and training on batches that are already made. The two take turns, so that a busy machine
slows both alike, and each figure is the median of its turns. No process loads both frameworks.
"""

# ruff: noqa: E402
from afiblab.engine.environment import prepare_process

prepare_process()

import multiprocessing
import sys
import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field, replace
from importlib import import_module
from itertools import cycle, islice
from pathlib import Path
from typing import Any
from unittest.mock import patch

import numpy as np

from afiblab.datasets import DATASETS
from afiblab.model import FitContext, Model
from afiblab.settings import build, find_class
from afiblab.training.presets import load_preset
from afiblab.views import VIEWS
from afiblab.window_store import open_windows, write_windows
from afiblab.windows import Windows
from models import MODELS, PRETRAININGS

_TURNS, _TURN_S = 5, 0.2
_BATCHES_AT_ONCE = 32  # the most that are made as one group

# The view, its options, and the number of recordings that are taken from each set.
WINDOWS: dict[str, tuple[str, dict[str, Any], dict[str, int]]] = {
    "ppg": ("ppg_windows", {"stride_s": 5}, {"mimic_perform_af": 35}),
    "slices": ("ecg_slices", {"slicing": "beat"}, {"cinc2017": 400}),
    "workout": ("watch_sequences", {"steps": False}, {"ltafdb": 4}),
    "ecg": ("ecg_beats", {"short_copies": True}, {"cinc2017": 600, "mitdb": 4, "nstdb": 15}),
    "waves": ("ppg_waves", {"seconds": 25}, {"mimic_perform_af": 35, "e4_stress": 4}),
    "intervals": ("beat_intervals", {"beats": 30}, {"ltafdb": 4, "mmash": 2, "cinc2017": 300}),
    "leads": ("waveform", {"signal": "ecg", "fs": 100, "seconds": 10}, {"cinc2017": 400}),
    "slots": ("watch_slots", {}, {"ltafdb": 4, "mmash": 2}),
}


@dataclass(frozen=True)
class Case:
    model: str
    windows: str
    preset: str | None = None
    params: dict[str, Any] = field(default_factory=dict)


_FAMILIES = {
    "deepbeat_denoiser": "ppg",
    "deepbeat": "ppg",
    "vgg16": "ppg",
    "cardiogram_heuristic": "workout",
    "cardiogram": "workout",
    "bayesbeat": "ppg",
    "resnext": "ppg",
    "simple_network": "ppg",
    "deepheartbeat_autoencoder": "slices",
    "deepheartbeat": "slices",
}
_RELEASED = {"width": 48, "optimiser": "muon"}  # the detectors are as in the study named release
_TORCH = {"build": "benchmarks.user_networks:in_torch"}
_KERAS = {"build": "benchmarks.user_networks:in_keras", "channels_last": True}
_AUGMENTED = {"augmentation": dict.fromkeys(("stretch", "shift", "gain", "invert", "wander", "noise"), 0.2)}
CASES = {
    f"{model}-{preset}": Case(model, windows, preset)
    for model, windows in _FAMILIES.items()
    for preset in ("paper", "small")
} | {
    # Smaller batches than their papers', of which one takes a core up to half a minute.
    "vgg16-paper": Case("vgg16", "ppg", "paper", {"batch_size": 8}),
    "resnext-paper": Case("resnext", "ppg", "paper", {"batch_size": 8}),
    "ecg_detector": Case("ecg_detector", "ecg", params={"beat_networks": 1}),
    "ppg_detector": Case("ppg_detector", "waves", params=_RELEASED | {"healthy_sets": ["e4_stress"]}),
    "interval_detector": Case(
        "interval_detector",
        "intervals",
        params=_RELEASED | {"healthy_sets": ["mmash"], "shares": {"mmash": 0.14, "cinc2017": 0.13}},
    ),
    "watch_detector": Case("watch_detector", "slots", params={"batch_size": 48, "optimiser": "muon"}),
    "torch_module": Case("torch_module", "leads", params=_TORCH),
    "torch_module-augmented": Case("torch_module", "leads", params=_TORCH | _AUGMENTED),
    "keras_model": Case("keras_model", "leads", params=_KERAS),
    "keras_model-augmented": Case("keras_model", "leads", params=_KERAS | _AUGMENTED),
}


def windows_of(name: str, data: Path, work: Path) -> Windows:
    view, options, sets = WINDOWS[name]
    for source, count in sets.items():
        if not (folder := work / f"{name}-{source}").exists():
            recordings = islice(find_class(source, DATASETS, "source")().read(data / source), count)
            write_windows(folder, source, recordings, build(find_class(view, VIEWS, "view"), options))
    return open_windows([work / f"{name}-{source}" for source in sets], "af_vs_all")


def create(case: Case) -> Any:
    preset = load_preset(case.preset, case.model)[0] if case.preset else {}
    return build(find_class(case.model, MODELS | PRETRAININGS, "model"), preset | case.params)


def delivered(batches: Iterator[Any]) -> float:
    """Examples a second, over one turn."""
    started, examples = time.process_time(), 0
    while (spent := time.process_time() - started) < _TURN_S:
        examples += sum(len(batch[0]) for batch in islice(batches, _BATCHES_AT_ONCE))
    return examples / spent


def measure(name: str, data: Path, work: Path) -> None:
    case = CASES[name]
    model, windows = create(case), windows_of(case.windows, data, work)
    loop = import_module(f"models.training.{model.framework}_loop")
    train = loop.train

    def train_in_turns(network: Any, loss: Any, given: Any, _: Any, *rest: Any, **options: Any) -> None:
        batches = iter(given() if callable(given) else given)
        ready, made, trained, clock = list(islice(batches, _BATCHES_AT_ONCE)), [], [], time.process_time
        endless = cycle(ready)

        def turns() -> Iterator[Any]:
            yield from islice(endless, 2)  # these pay for tracing
            for _ in range(_TURNS):
                made.append(delivered(batches))
                started, examples = clock(), 0
                while (spent := clock() - started) < _TURN_S:
                    yield (batch := next(endless))
                    examples += len(batch[0])
                trained.append(examples / spent)

        one_epoch = {"epochs": 1, "steps_per_epoch": 10**6}
        if model.framework == "torch":
            train(network, loss, turns(), list, replace(rest[0], **one_epoch), *rest[1:], **options)
        else:
            train(network, loss, turns, list, *rest, **options | one_epoch)
        rates = (
            f"{np.median(made):,.0f} | {np.median(trained):,.0f} | {np.median(np.divide(made, trained)):.1f}"
        )
        print(f"| {name} | {type(network).__name__} | {rates} |", flush=True)

    with tempfile.TemporaryDirectory() as scratch:
        context, none = FitContext(0, Path(scratch), precision="mixed"), windows.select([])
        if isinstance(model, Model) and model.needs_pretraining:
            # The head's speed depends on the size of the codes, and not on the encoder that made them.
            encoder = create(
                Case("deepheartbeat_autoencoder", "", "small", {"epochs": 1, "steps_per_epoch": 1})
            )
            encoder.fit(windows, none, context)
            encoder.save(weights := Path(scratch, "weights"))
            context = replace(context, pretrained=weights)
        with patch.object(loop, "train", train_in_turns):
            model.fit(windows, none, context)


def main(data: str, work: str, *names: str) -> None:
    print("| Case | Network | Batches alone | Training alone | Ratio |\n" + "|---" * 5 + "|", flush=True)
    for framework in ("keras", "torch"):
        with ProcessPoolExecutor(1, multiprocessing.get_context("fork")) as process:
            for name in names or CASES:
                if create(CASES[name]).framework == framework:
                    process.submit(measure, name, Path(data), Path(work)).result()


if __name__ == "__main__":
    main(*sys.argv[1:])
