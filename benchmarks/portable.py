"""What `portable: true` costs, and whether it gives another processor's results, on simulated signals.

    python -m benchmarks.portable here [MODEL...]
    python -m benchmarks.portable Skylake-Client|EPYC-Rome|... [MODEL...]

`here` trains each model for 60 steps with the portable kernels and with the libraries' own choice, and with
oneDNN in TensorFlow, as newer processors get it. A processor's name trains for 2 steps with the portable
kernels, here and under `qemu-x86_64 -cpu NAME`. Times are processor times.
"""

import os
import pickle
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import numpy as np

from afiblab.datasets.simulated import Simulated
from afiblab.engine.environment import PORTABLE, portable_kernels, prepare_process
from afiblab.evaluation.metrics import observed_scores
from afiblab.labels import AF_INDEX
from afiblab.model import FitContext
from afiblab.settings import build, find_class
from afiblab.views import VIEWS
from afiblab.window_store import open_windows, write_windows
from models import MODELS, PRETRAININGS

_SIGNALS: dict[str, tuple[str, dict[str, Any], int]] = {  # the view, its parameters, and minutes a subject
    "ppg": ("ppg_windows", {}, 2),
    "hr": ("watch_sequences", {"minutes": 2}, 10),
    "ecg": ("ecg_slices", {"slicing": "beat", "window": "beats"}, 1),
}
_KERAS = {"patience": None, "learning_rate": 0.005}
_PACE = {"variant": "pace", "hidden": 64, "samples_per_step": 12, "harmonics": 24, "decoded_samples": 20}
CASES = {
    "deepbeat": ("ppg", {**_KERAS, "quality_examples": 16, "bn_momentum": 0.7, "averaging_start": True}),
    "cardiogram": ("hr", {**_KERAS, "units": 32, "lstm_layers": 2, "rate_scale_bpm": 10}),
    "bayesbeat": ("ppg", {"channels": [16] * 9, "optimiser": "muon", "standardise": True, "draws": 2}),
    "deepheartbeat_autoencoder": ("ecg", _PACE),
}


def _class_of(name: str) -> Any:
    return find_class(name, MODELS | PRETRAININGS, "model")


def fit(folder: Path, name: str, steps: int) -> dict[str, Any]:
    """Two epochs, of which the second is timed. Gives P(AF) of unseen subjects, or a pretraining's scores."""
    kind, params = CASES[name]
    windows, ends = open_windows([folder / kind], "af_vs_all"), []
    unseen = windows.table["subject"].isin(windows.table["subject"].unique()[::3]).to_numpy()
    test = windows.select(np.flatnonzero(unseen)[: 4 * steps])
    size = {"epochs": 2, "steps_per_epoch": steps, "batch_size": 32 if steps > 1 else 4}
    model = build(_class_of(name), params | size)
    context = FitContext(0, folder / "cache", lambda *_: ends.append(time.process_time()))
    model.fit(windows.select(~unseen), windows.select([]), context)
    result: dict[str, Any] = {"step_ms": 1000 * (ends[-1] - ends[0]) / steps, "auroc": np.nan}
    if name in PRETRAININGS:
        return result | {"values": np.array(list(model.assess(test).values()))}
    p_af = model.predict(test.unlabelled())["probabilities"][:, AF_INDEX]
    return result | {"values": p_af, "auroc": observed_scores(test.table.assign(p_af=p_af))["auroc"]}


def fit_apart(folder: Path, names: list[str], steps: int, switches: dict[str, str], cpu: str = "") -> Any:
    command = [
        sys.executable,
        "-X",
        "faulthandler",
        "-m",
        "benchmarks.portable",
        "fit",
        str(folder),
        str(steps),
        *names,
    ]
    emulator = ["qemu-x86_64", "-cpu", cpu] if cpu else []
    done = subprocess.run([*emulator, *command], env=os.environ | switches, stderr=subprocess.PIPE, text=True)
    if done.returncode:
        sys.exit("\n".join(line for line in done.stderr.splitlines() if "TCG doesn't support" not in line))
    return pickle.loads((folder / "results").read_bytes())


def compare(folder: Path, cpu: str, names: list[str]) -> None:
    steps = 30 if cpu == "here" else 1
    portable = portable_kernels() | {PORTABLE: "1"}
    ours = fit_apart(folder, names, steps, portable)
    if cpu == "here":
        others = fit_apart(folder, names, steps, {"TF_ENABLE_ONEDNN_OPTS": "1"})
    else:
        others = fit_apart(folder, names, steps, portable, cpu)
    for name, one, other in zip(names, ours, others, strict=True):
        gap = np.nanmax(np.abs(one["values"] - other["values"]))
        cells = [name, f"{gap:.2g}", *(f"{side['auroc']:.3f}" for side in (one, other))]
        print("|", " | ".join([*cells, f"{one['step_ms']:.1f}", f"{other['step_ms']:.1f}"]), "|", flush=True)


def main(cpu: str, *chosen: str) -> None:
    names = list(chosen or CASES)
    print("| Model | Largest difference | Portable AUROC | Other AUROC | Portable ms a step | Other ms |")
    print("|---" * 6 + "|", flush=True)
    with tempfile.TemporaryDirectory() as scratch:
        for kind in {CASES[name][0] for name in names}:
            view, params, minutes = _SIGNALS[kind]
            recordings = Simulated(kind=kind, subjects=24, minutes=minutes).read(Path())
            write_windows(
                Path(scratch, kind), "simulated", recordings, find_class(view, VIEWS, "view")(**params)
            )
        for framework in ("keras", "torch"):  # no process loads both
            if own := [name for name in names if _class_of(name).framework == framework]:
                compare(Path(scratch), cpu, own)


if __name__ == "__main__":
    prepare_process()  # for the children, which inherit it
    if sys.argv[1] == "fit":
        results = [fit(Path(sys.argv[2]), name, int(sys.argv[3])) for name in sys.argv[4:]]
        Path(sys.argv[2], "results").write_bytes(pickle.dumps(results))
    else:
        main(*sys.argv[1:])
