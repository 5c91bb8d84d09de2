"""The detectors of PPG, intervals and heart rate. They differ only in view and in how batches are varied."""

from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np

from afiblab.errors import AfiblabError, require_positive
from afiblab.labels import AF_INDEX
from afiblab.model import FitContext, Model
from afiblab.windows import Windows
from models.detectors import variation
from models.detectors.batches import check_shares, drawn_rows, window_odds
from models.detectors.labels import NOISE, exactness, log_likelihood

_CHECKS = 3  # times that a fit reports its loss
_CHECKED_WINDOWS = 2048
_PREDICTED_AT_ONCE = 128
_SHORT_S = 15.0
_SINUS = ("normal", "ectopy", "trigeminy", "bradycardia")


@dataclass
class _Detector(Model):
    framework = "torch"

    steps: int = 6000
    batch_size: int = 64
    width: int = 32
    learning_rate: float = 5e-3
    weight_decay: float = 0.05
    dropout: float = 0.1
    short_af_weight: float = 1.0  # below 1, a window of under 15 s must show more to be called AF
    shares: dict[str, float] = field(default_factory=dict)  # of all draws, for some of the data sets
    af_weight: float = 1.0  # of AF windows in the loss: makes up for variation that only adds hard non-AF
    optimiser: Literal["adam", "muon"] = "adam"

    def __post_init__(self) -> None:
        require_positive(
            self, "steps", "batch_size", "width", "learning_rate", "short_af_weight", "af_weight"
        )
        if not 0 <= self.dropout < 1:
            raise AfiblabError(f"dropout must be from 0 to below 1, not {self.dropout}.")
        check_shares(self.shares)

    @abstractmethod
    def _varied(self, x: np.ndarray, is_sinus: np.ndarray, rng: np.random.Generator) -> np.ndarray: ...

    def fit(self, train: Windows, validation: Windows, context: FitContext) -> None:
        from models.detectors.network import BeatNetwork
        from models.training import torch_loop

        torch_loop.seed_torch(context.seed)
        rng, self._shape = np.random.default_rng(context.seed), train.shape
        self._network = BeatNetwork(train.shape[1], len(train.classes), self.width, self.dropout)
        checked = validation.select(np.sort(rng.permutation(len(validation))[:_CHECKED_WINDOWS]))
        x, y, exact = checked.x(), checked.y, exactness(checked)
        parts = [slice(at, at + _PREDICTED_AT_ONCE) for at in range(0, len(x), _PREDICTED_AT_ONCE)]
        plan = torch_loop.Plan(
            epochs=_CHECKS,
            steps_per_epoch=-(-self.steps // _CHECKS),
            learning_rate=self.learning_rate,
            schedule="one_cycle",
            optimiser=self.optimiser,
            weight_decay=self.weight_decay,
            keep_best=False,
        )
        batches, checks = self._batches(train, rng), [(x[part], y[part], exact[part]) for part in parts]
        torch_loop.train(self._network, self._loss, batches, lambda: checks, plan, context)

    def _batches(self, train: Windows, rng: np.random.Generator) -> Iterator[tuple[np.ndarray, ...]]:
        x = np.concatenate([batch.astype(np.float16) for batch in train.batches(4096)])
        y, exact, is_sinus = train.y, exactness(train), train.table["rhythm"].isin(_SINUS).to_numpy(bool)
        lengths = (x[:, :, 0] > 0).sum(axis=1)
        for rows in drawn_rows(window_odds(train.table, self.shares), lengths, self.batch_size, rng):
            batch = x[rows, : max(4, lengths[rows].max())].astype(np.float32)
            yield self._varied(batch, is_sinus[rows], rng), y[rows], exact[rows]

    def _loss(self, x: Any, y: Any, exact: Any) -> Any:
        right = log_likelihood(self._network.logits(x), y, exact)
        is_short = x[:, :, 0].sum(dim=1) < _SHORT_S
        of_af = self.af_weight * (1 + (self.short_af_weight - 1) * is_short)
        return -(right * of_af.where(y == AF_INDEX, 1.0)).mean()

    def predict(self, windows: Windows) -> dict[str, np.ndarray]:
        from models.training import torch_loop

        return torch_loop.predict(self._network, windows.batches(_PREDICTED_AT_ONCE), ["probabilities"])

    def export(self) -> Any:
        from models.training.torch_export import export_onnx

        return export_onnx(self._network, self._shape, ["probabilities"])

    @staticmethod
    def search_space(trial: Any) -> dict[str, Any]:
        return {
            "width": trial.suggest_int("width", 16, 64, step=16),
            "learning_rate": trial.suggest_float("learning_rate", 1e-3, 1e-2, log=True),
            "weight_decay": trial.suggest_float("weight_decay", 0.01, 0.3, log=True),
            "dropout": trial.suggest_float("dropout", 0, 0.3),
        }


@dataclass
class PpgDetector(_Detector):
    views = ("ppg_pulses",)

    def _varied(self, x: np.ndarray, is_sinus: np.ndarray, rng: np.random.Generator) -> np.ndarray:
        return variation.vary_ppg(x, is_sinus, rng)

    def _batches(self, train: Windows, rng: np.random.Generator) -> Iterator[tuple[np.ndarray, ...]]:
        for x, y, exact in super()._batches(train, rng):
            yield variation.partly_spoiled(x, y == NOISE, rng), y, exact


@dataclass
class IntervalDetector(_Detector):
    views = ("beat_intervals",)

    def _varied(self, x: np.ndarray, is_sinus: np.ndarray, rng: np.random.Generator) -> np.ndarray:
        return variation.vary_intervals(x, is_sinus, rng)


@dataclass
class WatchDetector(_Detector):
    views = ("watch_rates",)

    def _varied(self, x: np.ndarray, is_sinus: np.ndarray, rng: np.random.Generator) -> np.ndarray:
        return variation.vary_watch(x, rng)
