"""Learns from unlabelled windows, once for all the folds and experiments that name it."""

from dataclasses import asdict, dataclass
from pathlib import Path

import numpy as np

from afiblab.engine.checkpoints import checkpoint_folder
from afiblab.engine.component import Component
from afiblab.engine.curves import Curve
from afiblab.engine.devices import OnDevice
from afiblab.engine.dispatch import run_jobs
from afiblab.engine.lab import JOBS
from afiblab.files import hash_path, hash_values, write_json
from afiblab.model import FitContext
from afiblab.splits import make_split
from afiblab.window_store import open_windows


def run(
    model: Component, windows: list[Path], seed: int, device: str, precision: str, code: str, out: Path
) -> None:
    key = hash_values(asdict(model), [hash_path(folder) for folder in windows], seed, device, precision, code)
    work = OnDevice(device, _Pretrain(model, windows, seed, device, precision, key))
    run_jobs("fits", {"pretrained": (key, work)}, out, device)


@dataclass(frozen=True)
class _Pretrain:
    model: Component
    windows: list[Path]
    seed: int
    device: str
    precision: str
    key: str

    def __call__(self, out: Path) -> None:
        with checkpoint_folder(self.key) as checkpoints:
            self._fit_and_assess(checkpoints, out)

    def _fit_and_assess(self, checkpoints: Path, out: Path) -> None:
        train = validation = held_out = None
        seen: list[str] = []
        if self.windows:
            windows = open_windows(self.windows, None)
            # One label for all: rhythms do not even choose who is pretrained on.
            split = make_split(windows.table.assign(label=""), "subject", seed=self.seed, folds="resplit")
            train, validation, held_out = (windows.select(mask) for mask in split.masks(windows.table, "0"))
            train, validation = train.unlabelled(), validation.unlabelled()
            seen = sorted(split.parts["0"].train + split.parts["0"].validation)

        pretraining, curve = self.model.create(), Curve()
        context = FitContext(
            self.seed, JOBS / "mapped", curve.record, None, self.device, self.precision, checkpoints
        )
        pretraining.fit(train, validation, context)
        (out / "weights").mkdir()
        pretraining.save(out / "weights")
        summary = {
            "scores": {name: float(value) for name, value in pretraining.assess(held_out).items()},
            "held_out_subjects": held_out.table["person"].nunique() if held_out else 0,
            "seen": seen,
            "curve": curve.points,
            **context.used,
        }
        write_json(out / "summary.json", summary)
        examples = {
            name: np.asarray(waves).tolist() for name, waves in pretraining.examples(held_out).items()
        }
        write_json(out / "examples.json", examples)
