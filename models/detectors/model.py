"""The detectors of PPG, intervals and heart rate. Each varies the batches of a beat network its own way."""

from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np

from afiblab.errors import require_positive
from afiblab.views.ppg_waves import LENGTH_ROW, PULSE_ROWS
from afiblab.views.watch_slots import IN_SLOT
from afiblab.windows import Windows
from models.detectors import quality, variation
from models.detectors.base import Detector, Lesson, in_order, require_shares
from models.detectors.batches import Batch, beat_batches, window_odds, without_padding
from models.detectors.labels import AF, NOISE, NORMAL, OTHER, target_of, targets, window_losses
from models.training.batches import Batches, split

_SHORT_S = 15.0
_SINUS = ("normal", "ectopy", "trigeminy", "bradycardia")
_STEADY = ("normal", "tachycardia", "bradycardia")
_ARTEFACT_ODDS = 60.0  # of a window that is all jumps


@dataclass
class _BeatDetector(Detector):
    steps: int = 6000
    batch_size: int = 64
    width: int = 32
    learning_rate: float = 5e-3
    weight_decay: float = 0.05
    dropout: float = 0.1
    short_af_weight: float = 1.0  # below 1, a window of under 15 s must show more to be called AF
    af_weight: float = 1.0  # of AF windows in the loss: makes up for variation that only adds hard non-AF
    optimiser: Literal["adam", "muon"] = "adam"
    healthy_sets: list[str] = field(default_factory=list)  # in these, an uneven pulse is an artefact

    def __post_init__(self) -> None:
        super().__post_init__()
        require_positive(
            self, "steps", "batch_size", "width", "learning_rate", "short_af_weight", "af_weight"
        )
        require_shares(self, "dropout")

    @abstractmethod
    def _varied(self, x: np.ndarray, target: np.ndarray, about: dict[str, np.ndarray], rng: Any) -> Batch:
        """The targets and the windows. `about` says of each whether it is `sinus`, `steady` and `healthy`."""

    def _build(self, train: Windows) -> Any:
        from models.detectors.network import BeatNetwork

        return BeatNetwork(train.shape[1], self.width, self.dropout)

    def _lessons(self, network: Any, train: Windows, checked: Windows, seed: int) -> Iterator[Lesson]:
        def loss(target: Any, x: Any) -> Any:
            is_short = x[:, :, 0].sum(dim=1) < _SHORT_S
            of_af = self.af_weight * (1 + (self.short_af_weight - 1) * is_short)
            return (window_losses(network(x), target) * of_af.where(target[:, AF] > 0, 1.0)).mean()

        yield Lesson(
            network,
            loss,
            self._batches(train, seed),
            lambda: in_order(checked, targets(checked), lambda x: (self._beats(x),)),
            self.steps,
            self.learning_rate,
            self.weight_decay,
            self.optimiser,
        )

    def _batches(self, train: Windows, seed: int) -> Batches:
        x = np.concatenate([self._beats(batch).astype(np.float16) for batch in train.batches(4096)])
        target, about, lengths = targets(train), self._about(train), (x[:, :, 0] > 0).sum(axis=1)
        odds = window_odds(train.table, self.shares, self._favour(x, about))

        def make(few: np.ndarray, rng: np.random.Generator) -> list[Batch]:
            rows = few.ravel()
            beats = x[rows, : max(4, lengths[rows].max())].astype(np.float32)
            varied = self._varied(beats, target[rows], {name: of[rows] for name, of in about.items()}, rng)
            return [(wanted, without_padding(beats)) for wanted, beats in split(varied, self.batch_size)]

        return beat_batches(odds, lengths, self.batch_size, seed, make)

    def _about(self, train: Windows) -> dict[str, np.ndarray]:
        table = train.table
        healthy = (table["dataset"].isin(self.healthy_sets) & (table["rhythm"] == "non_af")).to_numpy(bool)
        is_real = np.asarray(table.get("contiguous", False), bool)
        return {
            "sinus": table["rhythm"].isin(_SINUS).to_numpy(bool),
            "steady": healthy | (is_real & table["rhythm"].isin(_STEADY).to_numpy(bool)),
            "healthy": healthy,
        }

    def _beats(self, x: np.ndarray) -> np.ndarray:
        return x

    def _favour(self, x: np.ndarray, about: dict[str, np.ndarray]) -> np.ndarray:
        return np.ones(len(x))

    @staticmethod
    def search_space(trial: Any) -> dict[str, Any]:
        return {
            "width": trial.suggest_int("width", 16, 64, step=16),
            "learning_rate": trial.suggest_float("learning_rate", 1e-3, 1e-2, log=True),
            "weight_decay": trial.suggest_float("weight_decay", 0.01, 0.3, log=True),
            "dropout": trial.suggest_float("dropout", 0, 0.3),
        }


@dataclass
class PpgDetector(_BeatDetector):
    """Under the view `ppg_waves`, a network on the waveform votes too."""

    views = ("ppg_pulses", "ppg_waves")

    wave_steps: int = 2400
    wave_share: float = 0.5  # of the vote

    def __post_init__(self) -> None:
        super().__post_init__()
        require_positive(self, "wave_steps")
        require_shares(self, "wave_share")

    def _build(self, train: Windows) -> Any:
        from models.detectors.ppg_network import PulsesAndWave

        pulses = super()._build(train)
        return PulsesAndWave(pulses, self.wave_share) if train.shape[0] > LENGTH_ROW else pulses

    def _lessons(self, network: Any, train: Windows, checked: Windows, seed: int) -> Iterator[Lesson]:
        from models.detectors.ppg_batches import wave_batches, whole_waves

        yield from super()._lessons(getattr(network, "pulses", network), train, checked, seed)
        if not hasattr(network, "wave"):
            return

        def loss(target: Any, *batch: Any) -> Any:
            return (
                window_losses(network.wave(*batch), target) * (1 + (self.af_weight - 1) / 2 * target[:, AF])
            ).mean()

        odds = window_odds(train.table, self.shares)
        yield Lesson(
            network.wave,
            loss,
            wave_batches(train, odds, self._about(train)["steady"], (seed, 1)),
            lambda: in_order(checked, targets(checked), whole_waves),
            self.wave_steps,
            self.learning_rate,
            3 * self.weight_decay,
            "muon",
        )

    def _beats(self, x: np.ndarray) -> np.ndarray:
        return x[:, PULSE_ROWS]

    def _varied(self, x: np.ndarray, target: np.ndarray, about: dict[str, np.ndarray], rng: Any) -> Batch:
        if rng.random() < 0.6:
            x = variation.cropped(x, rng)
        target = quality.label_pulses(x, target, about["steady"])
        x = variation.vary_ppg(x, about["sinus"], rng)
        return target, variation.partly_spoiled(x, target[:, NOISE] > target[:, NORMAL], rng)


@dataclass
class IntervalDetector(_BeatDetector):
    views = ("beat_intervals",)

    def _favour(self, x: np.ndarray, about: dict[str, np.ndarray]) -> np.ndarray:
        favour = np.ones(len(x))
        favour[about["healthy"]] += _ARTEFACT_ODDS * quality.jump_share(x[about["healthy"]]) ** 2
        return favour

    def _varied(self, x: np.ndarray, target: np.ndarray, about: dict[str, np.ndarray], rng: Any) -> Batch:
        if rng.random() < 0.2:
            x = variation.cropped(x, rng)
        target = quality.label_intervals(x, target, about["healthy"])
        draws = np.where(about["healthy"], rng.random(len(x)), 1)
        slipping, loose = draws < 0.15, (draws >= 0.15) & (draws < 0.3)
        x = variation.vary_intervals(x, about["sinus"], rng)
        variation.slip_strap(x[..., 0], slipping, rng)
        variation.loosen_strap(x[..., 0], loose, rng)
        target[slipping], target[loose] = target_of(NORMAL, OTHER, NOISE), target_of(NOISE)
        return target, x


@dataclass
class WatchDetector(_BeatDetector):
    views = ("watch_rates", "watch_slots")
    outputs = ("probabilities",)

    steady_share: float = 0.0  # of the windows, whose rate is held steady

    def __post_init__(self) -> None:
        super().__post_init__()
        require_shares(self, "steady_share")

    def _build(self, train: Windows) -> Any:
        from models.detectors.network import BeatNetwork

        channels = train.shape[1]
        return BeatNetwork(channels, self.width, self.dropout, IN_SLOT if channels > IN_SLOT else None)

    def _varied(self, x: np.ndarray, target: np.ndarray, about: dict[str, np.ndarray], rng: Any) -> Batch:
        if self.steady_share:
            variation.hold_steady(x[..., 0], rng.random(len(x)) < self.steady_share, rng)
        return target, variation.vary_watch(x, rng)
