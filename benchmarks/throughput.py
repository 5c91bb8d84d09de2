"""Each family's training throughput, against the same network in float32 with the framework's defaults.

    python -m benchmarks.throughput studies/papers/work/prepare [CASE...] [--before CHECKOUT]

Both sides run the model's own `fit` on the same batches with Adam, on one thread. On the plain side every
tuned part is swapped for its textbook form: see plain_keras.py and plain_torch.py. Speed is in examples for
each second of processor time, drawing the batches included, after a first epoch that pays for tracing.
The sides take turns, an epoch at a time, so that a busy machine slows both alike.
The `small` cases train long enough to be scored, on a third of the subjects that neither side trains on.

With `--before`, the other side is the models/ of that checkout, and the figures are the processor seconds of
each whole fit. That shows whether a change has slowed training on a CPU. Only then are the detectors run.
"""

# ruff: noqa: E402
from afiblab.engine.environment import prepare_process

prepare_process()

import multiprocessing
import pickle
import sys
import tempfile
import time
from argparse import ArgumentParser
from concurrent.futures import ProcessPoolExecutor
from contextlib import nullcontext
from dataclasses import dataclass, replace
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any

import numpy as np

from afiblab.evaluation.metrics import window_scores
from afiblab.evaluation.resampling import estimate, jackknife
from afiblab.labels import AF_INDEX
from afiblab.model import FitContext, Model
from afiblab.splits import make_split
from afiblab.window_store import open_windows
from afiblab.windows import Stored, Windows
from models.bayesbeat.model import BayesBeat
from models.cardiogram.model import Cardiogram
from models.deepbeat.denoiser import Denoiser
from models.deepbeat.model import DeepBeat
from models.deepheartbeat.autoencoder import Autoencoder
from models.deepheartbeat.model import DeepHeartBeat
from models.detectors.ecg import EcgDetector
from models.detectors.model import IntervalDetector, PpgDetector, WatchDetector
from models.training.ppg_batches import Augmentation


@dataclass(frozen=True)
class Case:
    data: str
    fits: list[Any]  # a model, a pretraining, or a pretraining and then its model
    scored: bool = False
    most_windows: int = 20_000


PPG, ECG, WATCH = "mimic_perform_af-ppg25", "cinc2017-beat_slices", "ltafdb-workout"
COSINE = {"decay": "cosine", "patience": None}
CYCLE = {"schedule": "one_cycle"}
# The papers' sizes and batches for a few steps, then sizes that suit a short training on a processor.
CASES = {
    "deepbeat": Case(PPG, [DeepBeat(epochs=13, steps_per_epoch=3, quality_examples=50)], most_windows=1500),
    "deepbeat_denoiser": Case(PPG, [Denoiser(epochs=7, windows_per_epoch=256, noise_factors=(0.25,))]),
    "bayesbeat": Case(PPG, [BayesBeat(epochs=5, steps_per_epoch=1)]),
    "deepheartbeat": Case(
        ECG,
        [Autoencoder(variant="pace", d=32, epochs=7, steps_per_epoch=1), DeepHeartBeat("lstm", epochs=6)],
        most_windows=200,
    ),
    "cardiogram": Case(WATCH, [Cardiogram(epochs=13, steps_per_epoch=5)]),
    "deepbeat_small": Case(
        PPG,
        [
            DeepBeat(
                **COSINE,
                epochs=8,
                steps_per_epoch=50,
                batch_size=32,
                learning_rate=0.003,
                balanced=True,
                augmentation=Augmentation(retime=0.4, stretch=0.3),
                bn_momentum=0.9,
                averaging_start=True,
                dropout_scale=0.1,
                l2_scale=0.01,
                quality_examples=200,
            )
        ],
        scored=True,
        most_windows=6000,
    ),
    "bayesbeat_small": Case(
        PPG,
        [
            BayesBeat(
                **CYCLE,
                epochs=10,
                steps_per_epoch=35,
                batch_size=32,
                learning_rate=0.005,
                standardise=True,
                stretch=0.4,
                retime=0.5,
                sharpness=10,
                level_start=True,
                warm_start=0.8,
                draws=5,
            )
        ],
        scored=True,
    ),
    "deepheartbeat_small": Case(
        ECG,
        [
            Autoencoder(
                **CYCLE,
                variant="pace",
                d=32,
                hidden=64,
                samples_per_step=12,
                harmonics=24,
                decoded_samples=20,
                guided_share=0.6,
                epochs=6,
                steps_per_epoch=50,
                learning_rate=0.004,
                clip_norm=1,
            ),
            DeepHeartBeat("lstm", 32, "mean", 24, epochs=12, batch_size=128, learning_rate=0.01, **CYCLE),
        ],
        scored=True,
        most_windows=2000,
    ),
    "cardiogram_small": Case(
        WATCH,
        [
            Cardiogram(
                **COSINE,
                units=32,
                lstm_layers=2,
                rate_scale_bpm=10,
                dropout=0,
                epochs=16,
                steps_per_epoch=25,
                learning_rate=0.004,
                rate_jitter=0.2,
            )
        ],
        scored=True,
    ),
}
# Their windows are as `benchmarks.loaders` stores them.
DETECTORS = {
    "ecg_detector": Case("ecg-cinc2017", [EcgDetector(beat_networks=1, steps=150, wave_steps=45)], True),
    "ppg_detector": Case("waves-mimic_perform_af", [PpgDetector(steps=150, wave_steps=60)], True),
    "interval_detector": Case("intervals-ltafdb", [IntervalDetector(steps=240)]),
    "watch_detector": Case("slots-ltafdb", [WatchDetector(steps=120, batch_size=48)]),
}


_FORK = multiprocessing.get_context("fork")
_TURN, _EPOCH_END = _FORK.Lock(), _FORK.Barrier(2)


def sides_of(case: Case, prepared: Path) -> tuple[Windows, Windows]:
    windows = open_windows([prepared / case.data], "af_vs_all")
    chosen = windows.select(np.sort(np.random.default_rng(0).permutation(len(windows))[: case.most_windows]))
    # A store of their own, so that a frozen encoder runs over these windows alone.
    labels = None if windows.stores[0].step_labels is None else chosen.step_labels()
    chosen = replace(
        chosen, table=chosen.table.assign(row=range(len(chosen))), stores=[Stored(chosen.x(), "", labels)]
    )
    train, more, held_out = make_split(chosen.table, "subject", seed=0, folds=3).masks(chosen.table, "0")
    return chosen.select(train | more), chosen.select(held_out)


def examples_per_epoch(fit: Any, train: Windows) -> int:
    if isinstance(fit, Denoiser):
        return fit.windows_per_epoch
    return getattr(fit, "steps_per_epoch", -(-len(train) // fit.batch_size)) * fit.batch_size


def run_case(case: Case, prepared: Path, precision: str, whole: bool = False) -> list[tuple[float, str]]:
    """Each fit's examples a second, or the seconds of the `whole` of it, and its AUROC if it is scored."""
    (train, held_out), results, ends, pretrained = sides_of(case, prepared), [], [], None

    def end_turn(*_: Any) -> None:
        ends.append(time.process_time())
        _TURN.release()
        try:
            _EPOCH_END.wait()
        finally:
            _TURN.acquire()

    with tempfile.TemporaryDirectory() as folder:
        for fit in case.fits:
            ends.clear()
            started = time.process_time()
            fit.fit(
                train, train.select([]), FitContext(0, Path(folder), end_turn, pretrained, "cpu", precision)
            )
            if whole:
                figure = ends[-1] - started
            else:
                figure = (len(ends) - 1) * examples_per_epoch(fit, train) / (ends[-1] - ends[0])
            results.append((figure, auroc(fit, held_out) if case.scored and isinstance(fit, Model) else ""))
            if not isinstance(fit, Model):
                (pretrained := Path(folder, "weights")).mkdir()
                fit.save(pretrained)
    return results


def auroc(model: Model, held_out: Windows) -> str:
    table = held_out.table.assign(p_af=model.predict(held_out.unlabelled())["probabilities"][:, AF_INDEX])
    return "{:.3f} ({:.3f}-{:.3f})".format(
        *estimate(window_scores(table, jackknife(table["person"]))["auroc"])
    )


@cache
def use_models_of(checkout: Path) -> None:
    for module in [module for module in sys.modules if module.partition(".")[0] == "models"]:
        del sys.modules[module]
    sys.path.insert(0, str(checkout))


def run_side(case: bytes, prepared: Path, other: bool, before: Path | None) -> list[tuple[float, str]]:
    """The case is pickled, so that its models are those of the checkout that is in use by then."""
    try:
        if before and other:
            use_models_of(before)
        own, plain = pickle.loads(case), other and not before
        framework = own.fits[0].framework
        import_module(f"models.training.{framework}_loop")  # before any clock starts
        with _TURN, import_module(f"benchmarks.plain_{framework}").plain() if plain else nullcontext():
            return run_case(own, prepared, "float32" if plain else "mixed", whole=bool(before))
    except BaseException:
        _EPOCH_END.abort()
        raise


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("prepared", type=Path)
    parser.add_argument("names", nargs="*")
    parser.add_argument("--before", type=Path, metavar="CHECKOUT")
    args = parser.parse_args()
    cases = CASES | DETECTORS if args.before else CASES
    other_side, form = ("Before", ".1f") if args.before else ("Plain", ",.0f")
    print(f"| Case | Network | Batch | Ours | {other_side} | Ratio | Our AUROC | {other_side} AUROC |")
    print("|---" * 8 + "|", flush=True)
    for framework in ("keras", "torch"):  # no process loads both
        with ProcessPoolExecutor(1, _FORK) as one, ProcessPoolExecutor(1, _FORK) as other:
            for name in (name for name in args.names or cases if cases[name].fits[0].framework == framework):
                sides = [
                    process.submit(
                        run_side, pickle.dumps(cases[name]), args.prepared, process is other, args.before
                    )
                    for process in (one, other)
                ]
                if errors := [side.exception() for side in sides if side.exception()]:
                    raise ExceptionGroup(name, errors)
                rows = zip(cases[name].fits, *(side.result() for side in sides), strict=True)
                for fit, (ours, our_score), (theirs, their_score) in rows:
                    size = getattr(fit, "batch_size", "")
                    figures = f"{size} | {ours:{form}} | {theirs:{form}} | {ours / theirs:.2f}"
                    print(
                        f"| {name} | {type(fit).__name__} | {figures} | {our_score} | {their_score} |",
                        flush=True,
                    )


if __name__ == "__main__":
    main()
