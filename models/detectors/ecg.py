"""The ECG detector: networks on beats and one on the waveform, fitted apart and exported as one graph."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import count
from typing import Any

import numpy as np

from afiblab.errors import AfiblabError, require_positive
from afiblab.model import FitContext, Model
from afiblab.windows import Windows
from models.detectors.batches import check_shares, drawn_rows, window_odds
from models.detectors.labels import NORMAL, exactness, log_likelihood

_EPOCHS = 3  # of each network
_CHECKED_WINDOWS = 256
BEAT_BATCH, _WAVE_BATCH = 64, 32


@dataclass
class EcgDetector(Model):
    framework = "torch"
    views = ("ecg_beats",)

    beat_networks: int = 2
    steps: int = 2400  # of each beat network, as are the next four
    width: int = 32
    learning_rate: float = 5e-3
    weight_decay: float = 0.1
    dropout: float = 0.15
    wave_steps: int = 4800  # 0 leaves the waveform's network out
    wave_share: float = 0.4  # of the vote
    normal_odds: float = 0.75  # below 1, windows of the first class are drawn less often
    shares: dict[str, float] = field(default_factory=dict)  # of all draws, for some of the data sets

    def __post_init__(self) -> None:
        require_positive(self, "beat_networks", "steps", "width", "learning_rate", "normal_odds")
        for name in ("dropout", "wave_share"):
            if not 0 <= getattr(self, name) < 1:
                raise AfiblabError(f"{name} must be from 0 to below 1, not {getattr(self, name)}.")
        if self.wave_steps < 0:
            raise AfiblabError(f"wave_steps must be 0 or more, not {self.wave_steps}.")
        check_shares(self.shares)

    def fit(self, train: Windows, validation: Windows, context: FitContext) -> None:
        from models.detectors.ecg_batches import window_lengths, without_waveform
        from models.detectors.ecg_network import Committee

        epochs, report = count(), context.report

        def report_in_turn(_: int, measures: Mapping[str, float]) -> None:
            report(next(epochs), measures)

        def context_of(member: int) -> FitContext:
            return replace(context, seed=context.seed + member, report=report_in_turn)

        checked = validation.select(
            np.random.default_rng(context.seed).permutation(len(validation))[:_CHECKED_WINDOWS]
        )
        odds = window_odds(train.table, self.shares) * np.where(train.y == NORMAL, self.normal_odds, 1)
        beats, seconds = window_lengths(train)
        beat_networks = [
            self._fit_beats(_Draws(without_waveform(train), odds, beats), checked, context_of(member))
            for member in range(self.beat_networks)
        ]
        wave_network = None
        if self.wave_steps and seconds.any():
            draws = _Draws(train, odds * (seconds > 0), seconds)
            wave_network = self._fit_wave(draws, checked, context_of(self.beat_networks))
        self._network, self._shape = Committee(beat_networks, wave_network, self.wave_share), train.shape

    def _fit_beats(self, draws: "_Draws", checked: Windows, context: FitContext) -> Any:
        from models.detectors.ecg_batches import beat_batch
        from models.detectors.ecg_network import BeatReader, beat_inputs
        from models.training import torch_loop

        torch_loop.seed_torch(context.seed)
        network = BeatReader(len(checked.classes), self.width, self.dropout)
        torch_loop.train(
            network,
            lambda *batch: _loss(network(*beat_inputs(*batch[:-2])), *batch[-2:]),
            draws.batches(beat_batch, BEAT_BATCH, context.seed),
            lambda: _in_order(checked, beat_batch),
            _plan(self.steps, learning_rate=self.learning_rate, weight_decay=self.weight_decay),
            context,
        )
        return network

    def _fit_wave(self, draws: "_Draws", checked: Windows, context: FitContext) -> Any:
        from models.detectors.ecg_batches import wave_batch, window_lengths
        from models.detectors.ecg_network import WaveReader, rate_inputs
        from models.training import torch_loop

        torch_loop.seed_torch(context.seed)
        network = WaveReader(len(checked.classes))
        checked = checked.select(window_lengths(checked)[1] > 0)

        def loss(wave: Any, seconds: Any, intervals: Any, y: Any, exact: Any) -> Any:
            return _loss(network(wave, seconds, rate_inputs(intervals)), y, exact)

        torch_loop.train(
            network,
            loss,
            draws.batches(wave_batch, _WAVE_BATCH, context.seed),
            lambda: _in_order(checked, wave_batch),
            _plan(self.wave_steps, learning_rate=3e-3, weight_decay=0.15, optimiser="muon"),
            context,
        )
        return network

    def predict(self, windows: Windows) -> dict[str, np.ndarray]:
        from models.training import torch_loop

        return torch_loop.predict(self._network, windows.batches(_WAVE_BATCH), ["probabilities"])

    def export(self) -> Any:
        from models.training.torch_export import export_onnx

        return export_onnx(self._network, self._shape, ["probabilities"])

    @staticmethod
    def search_space(trial: Any) -> dict[str, Any]:
        return {
            "width": trial.suggest_int("width", 16, 64, step=16),
            "learning_rate": trial.suggest_float("learning_rate", 1e-3, 1e-2, log=True),
            "weight_decay": trial.suggest_float("weight_decay", 0.01, 0.3, log=True),
            "wave_share": trial.suggest_float("wave_share", 0.2, 0.7),
        }


_Inputs = Callable[[np.ndarray, np.random.Generator | None], tuple[np.ndarray, ...]]


@dataclass(frozen=True)
class _Draws:
    windows: Windows
    odds: np.ndarray
    lengths: np.ndarray

    def batches(self, inputs: _Inputs, size: int, seed: int) -> Iterator[tuple[np.ndarray, ...]]:
        rng, y, exact = np.random.default_rng(seed), self.windows.y, exactness(self.windows)
        for rows in drawn_rows(self.odds, self.lengths, size, rng):
            yield *inputs(self.windows.x(rows), rng), y[rows], exact[rows]


def _in_order(windows: Windows, inputs: _Inputs) -> Iterator[tuple[np.ndarray, ...]]:
    y, exact = windows.y, exactness(windows)
    for at in range(0, len(windows), BEAT_BATCH):
        rows = slice(at, at + BEAT_BATCH)
        yield *inputs(windows.x(rows), None), y[rows], exact[rows]


def _plan(steps: int, **settings: Any) -> Any:
    from models.training.torch_loop import Plan

    steps_per_epoch = -(-steps // _EPOCHS)
    return Plan(
        epochs=_EPOCHS, steps_per_epoch=steps_per_epoch, schedule="one_cycle", keep_best=False, **settings
    )


def _loss(logits: Any, y: Any, exact: Any) -> Any:
    return -log_likelihood(logits, y, exact).mean()
