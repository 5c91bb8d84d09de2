"""The ECG detector: networks on beats and one on the waveform. It reads one lead, whichever that is."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from afiblab.errors import AfiblabError, require_positive
from afiblab.signals.qrs import FS
from afiblab.views.ecg_beats import BEAT_ROWS
from afiblab.windows import Windows
from models.detectors import ecg_batches
from models.detectors.base import Detector, Lesson, in_order, require_shares
from models.detectors.batches import Batch, beat_batches, count_pieces, draw_pieces, window_odds
from models.detectors.labels import AF, FLUTTER, NORMAL, OTHER, targets, window_losses
from models.training.batches import Batches

BEAT_BATCH = 64
_WAVE_PIECES = 96
_FLUTTER_ODDS = 6.0
_LOOK_ALIKE_ODDS = 2.0  # of the other arrhythmias of a loosely labelled set


@dataclass
class EcgDetector(Detector):
    views = ("ecg_beats",)
    outputs = ("probabilities", "p_noise", "p_flutter", "p_ectopy")

    beat_networks: int = 2
    steps: int = 2400  # of each beat network, as are the next four
    width: int = 32
    learning_rate: float = 5e-3
    weight_decay: float = 0.1
    dropout: float = 0.15
    wave_steps: int = 4800  # 0 leaves the waveform's network out
    wave_width: int = 72
    wave_share: float = 0.5  # of the vote
    normal_odds: float = 0.75  # below 1, normal windows are drawn less often
    af_odds: float = 1.3  # above 1, AF is drawn more often
    flutter_share: float = 0.05  # about this share of steady rhythms is given simulated flutter waves
    loose_sets: list[str] = field(default_factory=list)  # whose "normal" is not CinC 2017's

    def __post_init__(self) -> None:
        super().__post_init__()
        require_positive(
            self, "beat_networks", "steps", "width", "wave_width", "learning_rate", "normal_odds", "af_odds"
        )
        require_shares(self, "dropout", "wave_share", "flutter_share")
        if self.wave_steps < 0:
            raise AfiblabError(f"wave_steps must be 0 or more, not {self.wave_steps}.")

    def _build(self, train: Windows) -> Any:
        from models.detectors.ecg_network import BeatReader, Committee, WaveReader

        has_wave = self.wave_steps and ecg_batches.window_lengths(train)[1].any()
        beat_networks = [BeatReader(self.width, self.dropout) for _ in range(self.beat_networks)]
        return Committee(beat_networks, WaveReader(self.wave_width) if has_wave else None, self.wave_share)

    def _lessons(self, network: Any, train: Windows, checked: Windows, seed: int) -> Iterator[Lesson]:
        target, (beats, seconds) = targets(train, self.loose_sets), ecg_batches.window_lengths(train)
        favour = np.select(
            [target[:, AF] > 0, target[:, NORMAL] > 0, target[:, FLUTTER] > target[:, OTHER]],
            [self.af_odds, self.normal_odds, _FLUTTER_ODDS],
            np.where(train.table["dataset"].isin(self.loose_sets), _LOOK_ALIKE_ODDS, 1),
        )
        odds = window_odds(train.table, self.shares, favour)

        def of_beats(few: np.ndarray, _: np.random.Generator) -> list[Batch]:
            ends = BEAT_ROWS.start + beats[few].max(axis=1).clip(4)
            return [
                (target[rows], train.stored(rows, slice(end)), seconds[rows] > 0)
                for rows, end in zip(few, ends, strict=True)
            ]

        for number, member in enumerate(network.beat_networks):
            batches = beat_batches(odds, beats, BEAT_BATCH, (seed, 2 + number), of_beats)
            yield self._of_beats(member, batches, checked)
        if not network.wave_network:
            return
        edges, pieces = np.cumsum(odds * (seconds > 0)), count_pieces(seconds * FS, ecg_batches.PIECE)
        noises = ecg_batches.noise_pieces(train)

        def of_wave(_: int, rng: np.random.Generator) -> Batch:
            rows = draw_pieces(edges, pieces, _WAVE_PIECES, rng)
            return ecg_batches.wave_batch(train.stored(rows), target[rows], self.flutter_share, noises, rng)

        yield self._of_wave(network.wave_network, Batches(of_wave, (seed, 1)), checked)

    def _of_beats(self, network: Any, batches: Batches, checked: Windows) -> Lesson:
        from models.detectors.ecg_network import beat_inputs, vary_beats

        def loss(target: Any, x: Any, has_waveform: Any) -> Any:
            summary, beats = x[:, : BEAT_ROWS.start].float(), x[:, BEAT_ROWS].float()
            intervals = beats[..., 0]  # these stay true: the limits of a normal rate must stay sharp
            if network.training:
                summary, beats = vary_beats(summary, beats, has_waveform)
            return window_losses(network(*beat_inputs(summary, beats, intervals)), target).mean()

        return Lesson(
            network,
            loss,
            batches,
            lambda: in_order(checked, targets(checked, self.loose_sets), ecg_batches.beat_batch),
            self.steps,
            self.learning_rate,
            self.weight_decay,
            "adam",
        )

    def _of_wave(self, network: Any, batches: Batches, checked: Windows) -> Lesson:
        from models.detectors.ecg_network import rate_inputs

        def loss(target: Any, *batch: Any) -> Any:
            return window_losses(network(*batch[:-1], rate_inputs(batch[-1])), target).mean()

        if len(checked):
            checked = checked.select(ecg_batches.window_lengths(checked)[1] > 0)
        return Lesson(
            network,
            loss,
            batches,
            lambda: in_order(checked, targets(checked, self.loose_sets), ecg_batches.whole_waves),
            self.wave_steps,
            self.learning_rate * 0.6,
            self.weight_decay * 1.5,
            "muon",
        )

    @staticmethod
    def search_space(trial: Any) -> dict[str, Any]:
        return {
            "width": trial.suggest_int("width", 16, 64, step=16),
            "learning_rate": trial.suggest_float("learning_rate", 1e-3, 1e-2, log=True),
            "weight_decay": trial.suggest_float("weight_decay", 0.01, 0.3, log=True),
            "wave_share": trial.suggest_float("wave_share", 0.2, 0.7),
        }
